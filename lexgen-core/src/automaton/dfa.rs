//! A DFA in byte strings.

use super::cells::Cells;
use super::classes::{Classes, Trie};
use crate::probe::count_steps;

/// A state's number. Zero is the dead state.
pub(crate) type StateNumber = usize;
pub(crate) const DEAD: StateNumber = 0;

#[derive(Clone, Copy)]
pub struct Automaton<'a> {
    pub classes: Classes<'a>,
    pub class_count: usize,
    /// A row of next states for each state, the dead one included.
    pub next: Cells<'a>,
    /// For each state, zero unless it accepts.
    pub accepts: Cells<'a>,
    pub entries: Cells<'a>,
}

impl<'a> Automaton<'a> {
    /// An automaton in which all characters beyond ASCII have class 0, until [`wide`](Self::wide) says more.
    pub const fn new(class_count: usize) -> Self {
        let wide = Trie { top: Cells::U8(&[0]), middle: Cells::EMPTY, leaves: Cells::EMPTY };
        let [bytes, next, accepts, entries] = [Cells::EMPTY; 4];
        Self { classes: Classes { bytes, wide }, class_count, next, accepts, entries }
    }

    pub const fn classes(mut self, of_bytes: Cells<'a>) -> Self {
        self.classes.bytes = of_bytes;
        self
    }

    pub const fn wide(mut self, top: Cells<'a>, middle: Cells<'a>, leaves: Cells<'a>) -> Self {
        self.classes.wide = Trie { top, middle, leaves };
        self
    }

    pub const fn next(self, next: Cells<'a>) -> Self {
        Self { next, ..self }
    }

    pub const fn accepts(self, accepts: Cells<'a>) -> Self {
        Self { accepts, ..self }
    }

    pub const fn entries(self, entries: Cells<'a>) -> Self {
        Self { entries, ..self }
    }

    #[inline(always)]
    pub(crate) fn target(&self, state: StateNumber, class: usize) -> StateNumber {
        self.next.get(state * self.class_count + class)
    }

    /// The state and offset after the character at `pos`, unless the text ends there.
    #[inline(always)]
    pub(crate) fn step(
        &self,
        state: StateNumber,
        text: &[u8],
        pos: usize,
    ) -> Option<(StateNumber, usize)> {
        count_steps(1);
        let (class, after) = self.classes.at(text, pos)?;
        Some((self.target(state, class), after))
    }

    pub(crate) fn can_go_on(&self, state: StateNumber) -> bool {
        (0..self.class_count).any(|class| self.target(state, class) != DEAD)
    }
}
