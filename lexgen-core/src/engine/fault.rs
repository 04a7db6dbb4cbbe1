//! The errors that the engine finds.

use crate::error::Reason;

/// A [`Reason`] is so large that it would slow every token down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Unmatched,
    Unclosed,
    RecursionLimit,
    ModeStackEmpty,
    ModeStackFull,
}

impl Fault {
    #[inline]
    pub fn reason(self) -> Reason {
        match self {
            Self::Unmatched => Reason::Unmatched,
            Self::Unclosed => Reason::Unclosed,
            Self::RecursionLimit => Reason::RecursionLimit,
            Self::ModeStackEmpty => Reason::ModeStackEmpty,
            Self::ModeStackFull => Reason::ModeStackFull,
        }
    }
}
