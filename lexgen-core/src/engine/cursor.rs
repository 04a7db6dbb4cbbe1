//! All that a lexer knows between two tokens, apart from its source and its extras.

use super::fault::Fault;
use super::memory::Memory;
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
    /// A change of mode that code asked for has failed, and no error has said so yet.
    pub misstep: Option<Fault>,
    /// The queue has tokens, or had the latest one. Tokens may borrow, so it lies beside the cursor.
    pub has_queue: bool,
}

impl<State: Memory, Doomed> Cursor<State, Doomed> {
    /// Where the group `name` of the latest token is in `text`.
    #[inline]
    pub fn group(&self, name: &str, text: &[u8]) -> Option<Span> {
        self.memory.context()?.matched?.named(name, text, self.start)
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }
}
