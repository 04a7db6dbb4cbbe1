//! Characters or bytes.

use automata_core::CharSet;

/// What the automaton reads in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Char,
    Byte,
}

impl Unit {
    /// Every symbol that the input can hold. Bytes are the characters up to U+00FF.
    pub fn all(self) -> CharSet {
        match self {
            Self::Char => CharSet::all(),
            Self::Byte => CharSet::from('\0'..='\u{FF}'),
        }
    }
}
