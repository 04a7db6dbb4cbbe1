//! All that a lexer knows between two tokens, apart from its source and its extras.

use super::tables::memo::Memo;
use crate::text::source::Span;

/// It borrows nothing, so a stream keeps it between reads. A copy takes constant time.
#[derive(Clone, Default)]
pub(crate) struct Cursor<State, Doomed> {
    /// The latest token is at `start..end`.
    pub start: usize,
    pub end: usize,
    pub memory: State,
    pub memo: Memo<Doomed>,
}

impl<State, Doomed> Cursor<State, Doomed> {
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }
}
