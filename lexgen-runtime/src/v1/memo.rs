//! What keeps time linear, after Reps, "Maximal-munch tokenization in linear time" (TOPLAS 1998).
//!
//! With rules `k` and `k+!`, each token of `kkkk…` would read on to the end before it falls back. So
//! after one long attempt has failed, the lexer keeps the state in which it was at the token's end.
//! Later attempts step that state along, and stop when they meet it, for their fate is then the same.

use super::automaton::{Automaton, DEAD, StateNumber};

/// An attempt may read so many bytes past its token and be forgotten.
pub(super) const FREE_OVERSHOOT: usize = 32;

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
}

impl<Set: StateSet> Memo<Set> {
    #[inline(always)]
    pub(super) fn is_active(&self) -> bool {
        Set::IS_USED && self.pos != 0
    }

    /// Steps the states along the text to `pos`, which is not before them.
    #[inline]
    pub(super) fn move_to(&mut self, automaton: &Automaton, text: &[u8], pos: usize) {
        while self.is_active() && self.pos < pos {
            let Self { pos: from, states } = core::mem::take(self);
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
    pub(super) fn dooms(&self, state: StateNumber) -> bool {
        self.states.words().get(state / 64).is_some_and(|word| word >> (state % 64) & 1 == 1)
    }

    /// Adds a state at `pos`, where any others must be as well.
    pub(super) fn add(&mut self, state: StateNumber, pos: usize) {
        if state != DEAD
            && pos != 0
            && let Some(word) = self.states.word_mut(state / 64)
        {
            *word |= 1 << (state % 64);
            self.pos = pos;
        }
    }
}

#[cfg(all(test, feature = "export_derive"))]
mod tests {
    use super::super::automaton::STEPS;
    use crate::{Lexer, Lexgen};

    /// The steps of the table scanner, which repeats every long attempt of the `match` code.
    fn steps<T: for<'s> Lexgen<'s, Source = str, Extras = ()>>(piece: &str, count: usize) -> usize {
        STEPS.set(0);
        assert!(Lexer::<T>::new(&piece.repeat(count)).count() >= count);
        STEPS.get()
    }

    macro_rules! is_linear {
        ($name:ident, $piece:literal, $($variants:tt)+) => {
            #[test]
            fn $name() {
                #[derive(Lexgen)]
                #[lexgen(crate = crate)]
                enum Token { $($variants)+ }
                let (few, many) = (steps::<Token>($piece, 1_000), steps::<Token>($piece, 10_000));
                assert!(few > 1_000 && many < 11 * few, "{few} steps, then {many}");
            }
        };
    }

    is_linear!(
        a_loop_with_no_end,
        "k",
        #[token("k")]
        K,
        #[regex("k+!")]
        Shout
    );
    is_linear!(
        unclosed_comments,
        "/* ",
        #[regex("[/* ]")]
        Sign,
        #[regex(r"(?s)/\*.*?\*/")]
        Comment
    );
    is_linear!(
        loops_out_of_phase,
        "é",
        #[token("é")]
        One,
        #[regex("(ééé)+!|(é{5})+;")]
        Many
    );
    is_linear!(
        lookahead_that_fails,
        "k",
        #[token("k")]
        K,
        #[regex("kk+", followed_by = "!")]
        Shout
    );
    is_linear!(
        beside_a_fallback,
        "k?",
        #[token("k")]
        K,
        #[regex("k[k?]+!")]
        Shout,
        #[fallback]
        Other
    );
    is_linear!(
        across_modes,
        "ab",
        #[token("a", switch = "b")]
        A,
        #[token("b", mode = "b", switch = "default")]
        B,
        #[regex("[ab]+!", mode = "default", mode = "b")]
        Shout
    );
    is_linear!(
        after_an_exotic_keyword,
        "ſo",
        #[token("so", ignore(case))]
        So,
        #[regex("[a-zA-Z]+")]
        Name,
        #[regex("[ſo]+!", priority = 1)]
        Shout
    );
}
