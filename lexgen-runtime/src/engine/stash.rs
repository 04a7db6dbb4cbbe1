//! The memos that a lexer had for other token types, before it morphed.
//!
//! Without them, a lexer that morphs to another and back would repeat its long failures each time.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "alloc")]
use super::shared::Shared;
use super::tables::memo::{Memo, StateSet};
use super::tables::watch::Watcher;

/// Each memo stands with the address of its tables. Without an allocator there is no room for any.
#[derive(Clone, Default)]
pub(crate) struct Stash(#[cfg(feature = "alloc")] Shared<Vec<(usize, Memo<Vec<u64>>)>>);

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
        if memo.is_worth_keeping() || self.0.get().is_some() {
            let [ours, theirs] = [ours, theirs].map(|tables| core::ptr::from_ref(tables).addr());
            let mut memos = self.0.get().cloned().unwrap_or_default();
            memos.extend(memo.is_worth_keeping().then(|| (ours, memo.converted())));
            let found = memos.iter().position(|&(tables, _)| tables == theirs);
            let memo = found.map(|index| memos.swap_remove(index).1.converted());
            let stash = if memos.is_empty() { Shared::default() } else { Shared::new(memos) };
            return (Self(stash), memo.unwrap_or_default());
        }
        (self, Memo::default())
    }
}
