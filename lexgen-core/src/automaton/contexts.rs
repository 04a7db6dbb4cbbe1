//! The guards that are known before a token starts. They choose its start state.

use super::dfa::{Automaton, DEAD, StateNumber};
use crate::text::context::Place;

/// The tokens that no `after` or `not_after` tells apart have one number.
pub type PreviousClass = u16;
/// At the start, after an error, and after a token that no guard names.
pub(crate) const NO_PREVIOUS: PreviousClass = 0;

/// Without an allocator, a checkpoint has room for so much of the text before it.
pub(crate) const MOST_BEHIND_WITHOUT_ALLOC: usize = 64;

/// What a lexer remembers that chooses the start state.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Situation {
    pub(crate) mode: usize,
    pub(crate) previous: PreviousClass,
}

/// How many contexts a lexer tells apart.
#[derive(Clone, Copy)]
pub struct Contexts {
    pub(crate) previous_count: usize,
    pub(crate) after_fallback: PreviousClass,
    pub(crate) lookbehind: Option<Lookbehind>,
}

impl Contexts {
    pub(crate) const NONE: Self =
        Self { previous_count: 1, after_fallback: NO_PREVIOUS, lookbehind: None };

    /// The entries of each mode.
    #[cfg(feature = "std")]
    pub(crate) fn count(&self) -> usize {
        self.lookbehind.map_or(1, |behind| behind.class_count) * self.previous_count * 3
    }

    /// The index of an entry of the automaton. The token comes after `earlier` and `text`.
    #[inline]
    pub(crate) fn entry(
        &self,
        situation: Situation,
        place: Place,
        [earlier, text]: [&[u8]; 2],
    ) -> usize {
        let mut index = situation.mode;
        if let Some(behind) = &self.lookbehind {
            let state = behind.read(behind.read(behind.start(), text), earlier);
            index = index * behind.class_count + behind.class(state);
        }
        (index * self.previous_count + usize::from(situation.previous)) * 3 + place.number()
    }
}

/// Reads the text before a token backwards. The texts that meet the same conditions have one class.
#[derive(Clone, Copy)]
pub struct Lookbehind {
    /// A state's `accepts`, unless zero, is one more than twice its class, and two more if it is settled.
    pub(crate) automaton: Automaton<'static>,
    pub(crate) class_count: usize,
    /// It is settled after so many bytes.
    pub(crate) reach: usize,
}

impl Lookbehind {
    /// The class of `text`, if nothing before that could matter.
    #[inline]
    pub(crate) fn settled_class(&self, text: &[u8]) -> Option<usize> {
        let state = self.read(self.start(), text);
        self.is_settled(state).then(|| self.class(state))
    }

    /// Whether no text after them lets the two be told apart.
    pub(crate) fn confuses(&self, texts: [&[u8]; 2]) -> bool {
        texts[0] == texts[1]
            || (0..self.automaton.accepts.len()).all(|state| {
                let [one, other] = texts.map(|text| self.class(self.read(state, text)));
                one == other
            })
    }

    #[inline(always)]
    fn start(&self) -> StateNumber {
        self.automaton.entries.get(0)
    }

    #[inline(always)]
    fn read(&self, mut state: StateNumber, text: &[u8]) -> StateNumber {
        let reads_characters = self.automaton.classes.bytes.len() <= 0x80;
        for (pos, byte) in text.iter().enumerate().rev() {
            if self.is_settled(state) {
                break;
            } else if !reads_characters || byte & 0xC0 != 0x80 {
                state = self.automaton.step(state, text, pos).map_or(DEAD, |(next, _)| next);
            }
        }
        state
    }

    #[inline(always)]
    fn is_settled(&self, state: StateNumber) -> bool {
        let accepts = self.automaton.accepts.get(state);
        state == DEAD || accepts > 0 && accepts.is_multiple_of(2)
    }

    #[inline(always)]
    fn class(&self, state: StateNumber) -> usize {
        self.automaton.accepts.get(state).saturating_sub(1) / 2
    }
}
