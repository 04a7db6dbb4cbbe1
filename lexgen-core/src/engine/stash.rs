//! The memos that a lexer had for other token types, before it morphed.
//!
//! Without them, a lexer that morphs to another and back would repeat its long failures each time.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

use super::tables::memo::{Memo, StateSet};
use super::tables::watch::Watcher;

/// A memo, with the address of its tables.
#[cfg(feature = "alloc")]
type Stashed = (usize, Memo<Vec<u64>>);

/// Without an allocator there is no room for any.
///
/// A `Box`, since dropping that only reads the lexer, which can then stay in registers.
#[allow(clippy::box_collection)]
#[derive(Clone, Default)]
pub(crate) struct Stash(#[cfg(feature = "alloc")] Option<Box<Vec<Stashed>>>);

impl Stash {
    /// Puts `memo` away for `ours`, and takes out what is there for `theirs`.
    #[inline]
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    pub fn exchange<Theirs: StateSet>(
        self,
        ours: &'static dyn Watcher,
        memo: &Memo<impl StateSet>,
        theirs: &'static dyn Watcher,
    ) -> (Self, Memo<Theirs>) {
        #[cfg(feature = "alloc")]
        if memo.is_worth_keeping() || self.0.is_some() {
            let [ours, theirs] = [ours, theirs].map(|tables| core::ptr::from_ref(tables).addr());
            let mut memos = self.0.unwrap_or_default();
            memos.extend(memo.is_worth_keeping().then(|| (ours, memo.converted())));
            let found = memos.iter().position(|&(tables, _)| tables == theirs);
            let memo = found.map(|index| memos.swap_remove(index).1.converted());
            let stash = Some(memos).filter(|memos| !memos.is_empty());
            return (Self(stash), memo.unwrap_or_default());
        }
        (self, Memo::default())
    }
}
