//! One mode's automaton on ASCII, and the runs of bytes that it treats alike.

use alloc::vec::Vec;

use super::pieces::{Class, Cutter};
use crate::automaton::dfa::{DEAD, StateNumber};
use crate::automaton::tables::{AnyTables, When};

/// A bit for each byte of ASCII.
pub(super) type Ascii = u128;

pub(super) const DIGITS: Ascii = 0x3FF << b'0';
/// Beyond so many states, those that a run leads to are taken to differ.
const MOST_STATES: usize = 16;

pub(super) fn members(set: Ascii) -> impl Iterator<Item = u8> + Clone {
    (0..0x80).filter(move |&byte| has(set, byte))
}

pub(super) fn has(set: Ascii, byte: u8) -> bool {
    byte.is_ascii() && set >> byte & 1 == 1
}

pub(super) fn those(test: impl Fn(u8) -> bool) -> Ascii {
    (0..0x80).filter(|&byte| test(byte)).fold(0, |set, byte| set | 1 << byte)
}

pub(super) struct View<'a, Tables> {
    pub tables: &'a Tables,
    pub mode: usize,
}

impl<Tables: AnyTables> View<'_, Tables> {
    pub fn step(&self, state: StateNumber, byte: u8) -> StateNumber {
        let automaton = self.tables.automaton();
        automaton.target(state, automaton.classes.bytes.get(byte.into()))
    }

    /// The state after a token's first byte. `None` where that takes a guard, or more than the automaton.
    pub fn first(&self, byte: u8) -> Option<StateNumber> {
        let count = self.tables.contexts().count();
        let entry = |index| self.tables.automaton().entries.get(self.mode * count + index);
        let state = self.step(entry(0), byte);
        let agrees = |index| self.step(entry(index), byte) == state && !self.leaves(entry(index));
        ((0..count).all(agrees) && !self.leaves(state)).then_some(state)
    }

    /// The rule that surely wins if the token ends in `state`.
    pub fn rule(&self, state: StateNumber) -> Option<Tables::Rule> {
        let best = self
            .tables
            .outcome(self.tables.automaton().accepts.get(state).checked_sub(1)?)
            .next()?;
        (matches!(best.when, When::Always) && !best.is_asked).then_some(best.rule)
    }

    /// Whether a match goes on outside the automaton from there.
    fn leaves(&self, state: StateNumber) -> bool {
        let outcome = self.tables.automaton().accepts.get(state).checked_sub(1);
        let mut accepts = outcome.into_iter().flat_map(|outcome| self.tables.outcome(outcome));
        accepts.any(|accept| !matches!(accept.when, When::Always | When::Ahead(_)))
    }

    /// The bytes with which a token goes on from any of `states`.
    pub fn exits(&self, states: &[StateNumber]) -> Ascii {
        those(|byte| states.iter().any(|&state| self.step(state, byte) != DEAD))
    }

    /// `states` and all that the bytes of `run` lead to from there, the dead one included, if those are few.
    pub fn closure(&self, mut states: Vec<StateNumber>, run: Ascii) -> Option<Vec<StateNumber>> {
        let mut index = 0;
        while let Some(&state) = states.get(index) {
            for next in members(run).map(|byte| self.step(state, byte)) {
                states.extend((!states.contains(&next)).then_some(next));
            }
            index += 1;
            (states.len() <= MOST_STATES).then_some(())?;
        }
        Some(states)
    }

    /// The bytes on which the automaton stays where a few of `byte` lead.
    fn loop_after(&self, byte: u8) -> Ascii {
        let state =
            (0..4).fold(self.first(byte).unwrap_or(DEAD), |state, _| self.step(state, byte));
        those(|next| self.rule(state).is_some() && self.step(state, next) == state)
    }
}

/// Any sets give the right tokens, since the table checks each piece. These give the fewest traps.
pub(super) struct Runs {
    pub names: Ascii,
    pub blanks: Ascii,
    /// If blanks are dropped, the other bytes with which they may go on.
    pub after_blanks: Option<Ascii>,
    pub cutter: Cutter,
}

impl Runs {
    /// `words` has the first bytes of the keywords.
    pub fn choose<Tables: AnyTables>(
        view: &View<Tables>,
        is_skip: impl Fn(Tables::Rule) -> bool,
        words: Ascii,
    ) -> Self {
        let spaces = those(|byte| matches!(byte, b'\t'..=b'\r' | b' '));
        let letters = members(those(|byte| byte.is_ascii_alphabetic()));
        let all = letters
            .map(|letter| view.loop_after(letter))
            .max_by_key(|set| set.count_ones())
            .unwrap_or(0);
        let (names, name_class) = narrowed(all & !DIGITS & !spaces, b"_-$");
        let digits = if all & DIGITS == DIGITS { DIGITS } else { 0 };

        let skips = |state| view.rule(state).is_some_and(&is_skip);
        let (skipped, skipped_class) = narrowed(
            spaces & !words & those(|byte| view.first(byte).is_some_and(skips)),
            b" \n\t\r",
        );
        let firsts = members(skipped).filter_map(|byte| view.first(byte)).collect();
        let states = view.closure(firsts, skipped).filter(|states| {
            has(skipped, b' ') && states.iter().all(|&state| state == DEAD || skips(state))
        });
        let after_blanks = states.map(|states| view.exits(&states) & !skipped);
        let (blanks, blank_class) = match after_blanks {
            Some(_) => (skipped, skipped_class),
            None => narrowed(view.loop_after(b' ') & spaces, b" \n\t\r"),
        };
        let [digits_in_names, drops_blanks] =
            [digits != 0, after_blanks.is_some()].map(|is| if is { u64::MAX } else { 0 });
        let cutter =
            Cutter { names: name_class, blanks: blank_class, digits_in_names, drops_blanks };
        Self { names: names | digits, blanks, after_blanks, cutter }
    }

    /// The bytes that a piece goes on with, by its first.
    pub fn after(&self, first: u8) -> Ascii {
        [DIGITS, self.names, self.blanks].into_iter().find(|&run| has(run, first)).unwrap_or(0)
    }
}

/// As much of `set` as a class holds: its longest ranges, and then two more bytes, by preference the `usual` ones.
fn narrowed<const RANGES: usize>(set: Ascii, usual: &[u8]) -> (Ascii, Class<RANGES>) {
    let mut left = set;
    let ranges = core::array::from_fn(|_| {
        let length = |first: u8| (left >> first).trailing_ones();
        let first = members(left).max_by_key(|&first| length(first))?;
        let last = first + u8::try_from(length(first) - 1).ok()?;
        left &= !those(|byte| (first..=last).contains(&byte));
        Some((first, last))
    });
    let singles = core::array::from_fn(|_| {
        let byte = usual.iter().copied().find(|&byte| has(left, byte)).or(members(left).next())?;
        left &= !(1 << byte);
        Some(byte)
    });
    (set & !left, Class::new(ranges, singles))
}
