//! What one mode's automaton makes of a piece. It is worked out from the tables when it is first needed, and so
//! costs a lexer that never fills a buffer nothing.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::pieces::Cutter;
use super::runs::{Ascii, Runs, View, has, members, those};
use crate::automaton::dfa::{DEAD, StateNumber};
use crate::automaton::tables::AnyTables;

/// The number of a row is a byte. It is odd where the token may be a keyword.
const ROWS: usize = 256;
const ROW_OF_TRAPS: u8 = 0;
/// From here on, the token takes in the next piece too, which is one byte.
const FIRST_PAIR: u8 = 160;

/// Bits for a row and a byte.
const PIECE_GOES_ON: u8 = 1;
const PAIR_ENDS: u8 = 2;

/// What the skimmer may do with a match of a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    Keep,
    Drop,
    Leave,
}

/// The large parts are boxed each, so that they are never on a stack.
pub(crate) struct SkimTable<Rule> {
    pub(super) cutter: Cutter,
    /// By the first two bytes of the text from the piece on, in little-endian order.
    rows: Box<[u8; 1 << 16]>,
    /// By row, and the byte after the piece or the pair.
    verdicts: Box<[[u8; 256]; ROWS]>,
    /// By row. One with no token has any of the others.
    pub(super) rules: [Rule; ROWS],
    /// By a trap's first byte: whether it takes a lexer that is up to date, and has not passed the blanks before it.
    pub needs_lexer: [bool; 256],
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Row {
    /// One in which the token may end.
    state: StateNumber,
    /// With these the token would go on. With a byte beyond ASCII it is always taken to.
    exits: Ascii,
    is_word: bool,
    is_pair: bool,
}

impl<Rule> SkimTable<Rule> {
    #[inline(always)]
    pub(super) fn row(&self, first_two: [u8; 2]) -> usize {
        self.rows[usize::from(u16::from_le_bytes(first_two))].into()
    }

    /// Whether the piece is a token, with that byte after it.
    #[inline(always)]
    pub(super) fn ends_before(&self, row: usize, after: u8) -> bool {
        self.verdicts[row][usize::from(after)] == 0
    }

    /// Whether the piece and the next are one token, with that byte after them.
    #[inline(always)]
    pub(super) fn pair_ends_before(&self, row: usize, after: u8) -> bool {
        self.verdicts[row][usize::from(after)] & PAIR_ENDS != 0
    }
}

impl<Rule: Copy + 'static> SkimTable<Rule> {
    /// `None` if no piece is a token.
    #[cold]
    pub fn new(
        tables: &impl AnyTables<Rule = Rule>,
        mode: usize,
        use_of: impl Fn(Rule) -> Use,
    ) -> Option<Self> {
        let (view, mut word_starts) = (View { tables, mode }, [0; 128]);
        // By a word's first byte, its second. Those of a keyword that takes the lexer are a trap.
        let mut trap_starts = [0; 128];
        for keywords in tables.keywords(mode) {
            keywords.for_each_beginning(|first, second, rule| {
                word_starts[usize::from(first)] |= 1 << second;
                trap_starts[usize::from(first)] |= Ascii::from(use_of(rule) != Use::Keep) << second;
            });
        }
        let word_firsts = those(|byte| word_starts[usize::from(byte)] != 0);
        let runs = Runs::choose(&view, |rule| use_of(rule) == Use::Drop, word_firsts);
        let mut builder =
            Builder { view: &view, runs: &runs, known: Vec::new(), rows: [None; ROWS] };

        let mut rows = vec![ROW_OF_TRAPS; 1 << 16];
        let usable = members(!runs.after_blanks.unwrap_or(0))
            .filter_map(|byte| Some((byte, view.first(byte)?)));
        for (first, state) in usable {
            for second in members(!trap_starts[usize::from(first)]) {
                let row = builder.row(first, state, second).filter(|row| {
                    view.rule(row.state).is_some_and(|rule| use_of(rule) == Use::Keep)
                });
                let is_word = has(word_starts[usize::from(first)], second);
                rows[usize::from(u16::from_le_bytes([first, second]))] = row
                    .and_then(|row| builder.number(Row { is_word, ..row }))
                    .unwrap_or(ROW_OF_TRAPS);
            }
        }
        let mut verdicts = vec![[PIECE_GOES_ON; 256]; ROWS];
        for (row, verdicts) in builder.rows.iter().zip(&mut verdicts) {
            for (byte, is_pair) in
                row.iter().flat_map(|row| members(!row.exits).map(|byte| (byte, row.is_pair)))
            {
                verdicts[usize::from(byte)] = if is_pair { PIECE_GOES_ON | PAIR_ENDS } else { 0 };
            }
        }
        let rules = builder.rows.map(|row| view.rule(row?.state));
        let any = rules.iter().find_map(|&rule| rule)?;
        // The `match` code passes over blanks, and then tests the previous token.
        let has_previous = tables.contexts().previous_count > 1;
        let is_plain = |byte| {
            let is_blank = |state| view.rule(state).is_some_and(|rule| use_of(rule) == Use::Drop);
            !has(runs.after_blanks.unwrap_or(0), byte)
                && (!has_previous || view.first(byte).is_some_and(|state| !is_blank(state)))
        };
        let plain = those(is_plain);
        Some(Self {
            rows: rows.try_into().ok()?,
            verdicts: verdicts.try_into().ok()?,
            rules: rules.map(|rule| rule.unwrap_or(any)),
            needs_lexer: core::array::from_fn(|byte| {
                !u8::try_from(byte).is_ok_and(|byte| has(plain, byte))
            }),
            cutter: runs.cutter,
        })
    }
}

struct Builder<'a, Tables> {
    view: &'a View<'a, Tables>,
    runs: &'a Runs,
    /// What any number of a run's bytes come to, from a state.
    known: Vec<((StateNumber, Ascii), Option<Row>)>,
    rows: [Option<Row>; ROWS],
}

impl<Tables: AnyTables> Builder<'_, Tables> {
    /// `state` is the one after `first`.
    fn row(&mut self, first: u8, state: StateNumber, second: u8) -> Option<Row> {
        let (run, next) = (self.runs.after(first), self.view.step(state, second));
        if has(run, second) {
            self.ending(next, run)
        } else if next == DEAD {
            self.ending(state, 0)
        } else if run == 0 && self.runs.after(second) == 0 {
            self.ending(next, 0).map(|row| Row { is_pair: true, ..row })
        } else {
            None
        }
    }

    /// The row for a token that goes on from `state` with any number of the bytes of `run`, if all end alike.
    fn ending(&mut self, state: StateNumber, run: Ascii) -> Option<Row> {
        if let Some(&(_, row)) = self.known.iter().rfind(|(key, _)| *key == (state, run)) {
            return row;
        }
        let outcome = |state| self.view.tables.automaton().accepts.get(state);
        let states = self
            .view
            .closure(vec![state], run)
            .filter(|all| all.iter().all(|&own| outcome(own) == outcome(state)));
        let row = states.map(|all| Row {
            state,
            exits: self.view.exits(&all),
            is_word: false,
            is_pair: false,
        });
        self.known.push(((state, run), row));
        row
    }

    /// `None` once the rows are used up.
    fn number(&mut self, row: Row) -> Option<u8> {
        let (first, last) = if row.is_pair { (FIRST_PAIR, u8::MAX) } else { (2, FIRST_PAIR - 1) };
        let mut numbers = (first..=last).skip(row.is_word.into()).step_by(2);
        let number = numbers
            .find(|&number| self.rows[usize::from(number)].is_none_or(|known| known == row))?;
        self.rows[usize::from(number)] = Some(row);
        Some(number)
    }
}
