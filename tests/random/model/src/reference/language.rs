//! Every situation that a pattern and its filters can be in, and which of them can still match.

use std::collections::{BTreeMap, BTreeSet};

use super::alphabet::Alphabet;
use super::program::{Matches, Past, Path, Program};
use super::symbols::{LINE_BREAK, Ranges, Symbol, contains, word_symbols};
use crate::rules::{End, Unit};

const MOST_STATES: usize = 120;

/// The test at the end of a pattern.
#[derive(Clone)]
pub struct EndTest {
    end: Option<End>,
    word: Ranges,
}

impl EndTest {
    pub fn new(end: Option<End>) -> Self {
        let word = match end {
            Some(End::Word(boundary)) => word_symbols(boundary),
            _ => Vec::new(),
        };
        Self { end, word }
    }

    pub fn holds(&self, is_after_word: bool, next: Option<Symbol>) -> bool {
        match self.end {
            None => true,
            Some(End::Text) => next.is_none(),
            Some(End::Line) => next.is_none_or(|symbol| symbol == LINE_BREAK),
            Some(End::Word(boundary)) => {
                boundary.is_wanted
                    == (is_after_word != next.is_some_and(|s| contains(&self.word, s)))
            }
        }
    }

    /// The symbols at which its answer can change.
    pub fn edges(&self) -> impl Iterator<Item = Symbol> {
        let ranges = self.word.iter().chain(&[(LINE_BREAK, LINE_BREAK)]);
        ranges.flat_map(|&(low, high)| [low, high + 1])
    }
}

pub struct Language {
    pub end_test: EndTest,
    pub alphabet: Alphabet,
    /// By [`Past`]. Here and in a state, what can lead to no match is `None`.
    entries: Vec<Option<usize>>,
    states: Vec<State>,
}

pub struct State {
    pub matches: Matches,
    pub is_after_word: bool,
    pub can_go_on: bool,
    /// By kind of symbol.
    next: Vec<Option<usize>>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Situation {
    paths: Vec<Path>,
    filters: Vec<Vec<Path>>,
    is_after_word: bool,
}

impl Language {
    /// `None` if it is empty or too large. `can_end` tells whether any text can pass the end test, after
    /// a symbol that is not part of a word and after one that is.
    pub fn new(
        (body, filters): (&Program, &[(bool, Program)]),
        end_test: EndTest,
        can_end: [bool; 2],
        unit: Unit,
    ) -> Option<Self> {
        let line_break = vec![(LINE_BREAK, LINE_BREAK)];
        let mut sets: BTreeSet<&Ranges> =
            body.sets().chain([&end_test.word, &line_break]).collect();
        sets.extend(filters.iter().flat_map(|(_, filter)| filter.sets()));
        let alphabet = Alphabet::separating(&sets, unit);

        let mut found = Numbering::default();
        let entries = Past::ALL.map(|past| {
            let filters = filters.iter().map(|(_, filter)| filter.start(past)).collect();
            found.number(Situation { paths: body.start(past), filters, is_after_word: false })
        });
        let mut states = Vec::new();
        while let Some(now) = found.situations.get(states.len()).cloned() {
            if states.len() == MOST_STATES {
                return None;
            }
            let filters = || filters.iter().zip(&now.filters);
            let after = |&symbol: &Symbol| Situation {
                paths: body.step(&now.paths, symbol),
                filters: filters().map(|((_, filter), paths)| filter.step(paths, symbol)).collect(),
                is_after_word: contains(&end_test.word, symbol),
            };
            let next = alphabet.examples.iter().map(after).map(|s| found.number(s)).collect();
            let passes = filters().all(|((wanted, filter), paths)| {
                *wanted == (filter.matches(paths) == Matches::Yes)
            });
            let matches = match body.matches(&now.paths) {
                _ if !passes => Matches::No,
                Matches::AtEnd if !can_end[usize::from(now.is_after_word)] => Matches::No,
                matches => matches,
            };
            states.push(State { matches, is_after_word: now.is_after_word, can_go_on: true, next });
        }
        let mut language = Self { end_test, alphabet, entries: entries.into(), states };
        language.cut_dead_ends();
        language.entries.iter().any(Option::is_some).then_some(language)
    }

    pub fn entry(&self, past: Past) -> Option<&State> {
        Some(&self.states[self.entries[past.index()]?])
    }

    pub fn step(&self, state: &State, symbol: Symbol) -> Option<&State> {
        Some(&self.states[state.next[self.alphabet.kind(symbol)]?])
    }

    fn cut_dead_ends(&mut self) {
        let mut is_alive: Vec<bool> =
            self.states.iter().map(|s| s.matches != Matches::No).collect();
        while let Some(index) = (0..is_alive.len()).rfind(|&index| {
            !is_alive[index] && self.states[index].next.iter().flatten().any(|&to| is_alive[to])
        }) {
            is_alive[index] = true;
        }
        let links = self.states.iter_mut().flat_map(|state| &mut state.next);
        for link in links.chain(&mut self.entries) {
            *link = link.filter(|&to| is_alive[to]);
        }
        for state in &mut self.states {
            state.can_go_on = state.next.iter().any(Option::is_some);
        }
    }
}

#[derive(Default)]
struct Numbering {
    situations: Vec<Situation>,
    numbers: BTreeMap<Situation, usize>,
}

impl Numbering {
    fn number(&mut self, situation: Situation) -> Option<usize> {
        (!situation.paths.is_empty()).then(|| {
            *self.numbers.entry(situation).or_insert_with_key(|situation| {
                self.situations.push(situation.clone());
                self.situations.len() - 1
            })
        })
    }
}
