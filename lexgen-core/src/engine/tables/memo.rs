//! What keeps time linear, after Reps, "Maximal-munch tokenization in linear time" (TOPLAS 1998).
//!
//! With rules `k` and `k+!`, each token of `kkkk…` would read on to the end before it falls back. So
//! after one long attempt has failed, the lexer keeps the state in which it was at the token's end.
//! Later attempts step that state along, and stop when they meet it, for their fate is then the same.

use super::budget::Budget;
use crate::automaton::dfa::{Automaton, DEAD, StateNumber};

/// An attempt may read so many bytes past its token and be forgotten.
pub(crate) const FREE_OVERSHOOT: usize = 32;

/// A set of an automaton's states. `()` is for a lexer that can never read far in vain.
pub trait StateSet: Clone + Default {
    const IS_USED: bool = true;

    fn words(&self) -> &[u64];

    /// The word at `index`, unless the set has no room for it.
    fn word_mut(&mut self, index: usize) -> Option<&mut u64>;
}

impl StateSet for () {
    const IS_USED: bool = false;

    fn words(&self) -> &[u64] {
        &[]
    }

    fn word_mut(&mut self, _: usize) -> Option<&mut u64> {
        None
    }
}

/// Room for `64 * WORDS` states.
#[derive(Clone)]
pub struct States<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Default for States<WORDS> {
    fn default() -> Self {
        Self([0; WORDS])
    }
}

impl<const WORDS: usize> StateSet for States<WORDS> {
    fn words(&self) -> &[u64] {
        &self.0
    }

    fn word_mut(&mut self, index: usize) -> Option<&mut u64> {
        self.0.get_mut(index)
    }
}

/// For an automaton whose size is not known at compile time.
#[cfg(feature = "alloc")]
impl StateSet for alloc::vec::Vec<u64> {
    fn words(&self) -> &[u64] {
        self
    }

    fn word_mut(&mut self, index: usize) -> Option<&mut u64> {
        self.resize(self.len().max(index + 1), 0);
        self.get_mut(index)
    }
}

/// The states from which, at one place in the text, nothing further is accepted.
#[derive(Clone, Default)]
pub(crate) struct Memo<Set> {
    /// Zero while there are none.
    pos: usize,
    states: Set,
    pub(super) budget: Budget,
}

impl<Set: StateSet> Memo<Set> {
    #[inline(always)]
    pub(crate) fn is_active(&self) -> bool {
        Set::IS_USED && self.pos != 0
    }

    /// Whether it knows anything that a new one would not.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn is_worth_keeping(&self) -> bool {
        self.is_active() || !self.budget.is_untouched()
    }

    /// The same knowledge in another kind of set.
    #[cfg(feature = "alloc")]
    pub(crate) fn converted<Other: StateSet>(&self) -> Memo<Other> {
        let mut states = Other::default();
        for (index, &word) in self.states.words().iter().enumerate() {
            if let Some(slot) = states.word_mut(index) {
                *slot = word;
            }
        }
        Memo { pos: self.pos, states, budget: self.budget }
    }

    /// The first offset that it will read again.
    #[cfg(feature = "std")]
    pub(crate) fn needed_from(&self) -> usize {
        if self.is_active() { self.pos } else { usize::MAX }
    }

    /// Follows the text after bytes were dropped from its front. What was about those is forgotten.
    #[cfg(feature = "std")]
    pub(crate) fn shift(&mut self, dropped: usize) {
        self.budget.shift(dropped);
        self.pos = self.pos.saturating_sub(dropped);
        if self.pos == 0 {
            self.states = Set::default();
        }
    }

    #[inline]
    pub(super) fn lags_behind(&self, pos: usize) -> bool {
        self.is_active() && self.pos < pos
    }

    /// As `move_to`, but by about `most` bytes at most.
    #[inline]
    pub(super) fn move_towards(
        &mut self,
        automaton: &Automaton,
        text: &[u8],
        pos: usize,
        most: usize,
    ) {
        self.move_to(automaton, text, pos.min(self.pos + most));
    }

    /// Steps the states along the text to `pos`, unless they are ahead of it.
    #[inline]
    pub(super) fn move_to(&mut self, automaton: &Automaton, text: &[u8], pos: usize) {
        while self.lags_behind(pos) {
            let (from, states) =
                (core::mem::take(&mut self.pos), core::mem::take(&mut self.states));
            for (index, mut word) in states.words().iter().copied().enumerate() {
                while word != 0 {
                    let state = index * 64 + word.trailing_zeros() as usize;
                    word &= word - 1;
                    if let Some((next, after)) = automaton.step(state, text, from) {
                        self.add(next, after);
                    }
                }
            }
        }
    }

    #[inline]
    pub(super) fn dooms(&self, state: StateNumber, pos: usize) -> bool {
        let word = self.states.words().get(state / 64);
        pos == self.pos && word.is_some_and(|word| word >> (state % 64) & 1 == 1)
    }

    /// Notes that nothing is accepted after `state` at `pos`.
    ///
    /// The memo is ahead of that where the lexer has given text back, or code has refused a match. A short way is worth going, so that
    /// the same failures are not lost and found at every token.
    pub(super) fn learn(
        &mut self,
        automaton: &Automaton,
        text: &[u8],
        mut state: StateNumber,
        mut pos: usize,
    ) {
        self.move_to(automaton, text, pos);
        if self.pos > pos + FREE_OVERSHOOT {
            (self.pos, self.states) = (0, Set::default());
        }
        while pos < self.pos {
            let Some(next) = automaton.step(state, text, pos) else { return };
            (state, pos) = next;
        }
        self.add(state, pos);
    }

    /// Adds a state at `pos`, where any others must be as well.
    fn add(&mut self, state: StateNumber, pos: usize) {
        if state != DEAD
            && pos != 0
            && let Some(word) = self.states.word_mut(state / 64)
        {
            *word |= 1 << (state % 64);
            self.pos = pos;
        }
    }
}
