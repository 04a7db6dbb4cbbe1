//! All that a lexer knows between two tokens, apart from its source and its extras.

use super::memory::Memory;
use super::stash::Stash;
use super::tables::memo::{Memo, StateSet};
use super::tables::watch::Watcher;
use crate::text::source::Span;

/// It borrows nothing, so a stream keeps it between reads. A copy takes constant time.
#[derive(Clone, Default)]
pub(crate) struct Cursor<State, Doomed> {
    /// The latest token is at `start..end`.
    pub start: usize,
    pub end: usize,
    pub memory: State,
    pub memo: Memo<Doomed>,
    stash: Stash,
}

impl<State: Memory, Doomed: StateSet> Cursor<State, Doomed> {
    /// A cursor that knows of no failures, as one that has gone back must be.
    #[inline(always)]
    pub fn at(pos: usize, memory: State) -> Self {
        Self { start: pos, end: pos, memory, ..Self::default() }
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The cursor at this place for a lexer with other tables, in its default mode.
    #[inline]
    pub fn for_other_tables<OtherState: Memory, OtherDoomed: StateSet>(
        self,
        ours: &'static dyn Watcher,
        theirs: &'static dyn Watcher,
    ) -> Cursor<OtherState, OtherDoomed> {
        let (stash, memo) = self.stash.exchange(ours, &self.memo, theirs);
        Cursor { start: self.start, end: self.end, memory: OtherState::default(), memo, stash }
    }
}
