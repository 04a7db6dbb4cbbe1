//! The entries of a lexer's automaton.

use automata_core::{Dfa, StateId};

use crate::spec::ModeId;

/// What comes before a token. Each mode has an entry for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    InsideLine,
    LineStart,
    TextStart,
}

impl Context {
    pub const ALL: [Self; 3] = [Self::InsideLine, Self::LineStart, Self::TextStart];
}

/// The start states of a mode, by [`Context`].
pub(super) fn entries_of(dfa: &Dfa, mode: ModeId) -> [Option<StateId>; 3] {
    Context::ALL.map(|context| dfa.entries()[mode.0 * Context::ALL.len() + context as usize])
}
