//! A machine's automaton with its keywords put back in.

use automata_core::StateId;
use lexgen_codegen::machine::{ActionId, Keyword, Machine};
use lexgen_codegen::pattern::Case;
use lexgen_codegen::spec::{ModeId, Unit};

use super::{Symbol, units};
use crate::budget::{Budget, Spent};
use lexgen_codegen::machine::Numbering;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(u32);

impl State {
    pub const DEAD: Self = Self(0);

    fn new(number: usize) -> Self {
        Self(number.try_into().expect("the states would not fit in memory"))
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct Table {
    width: usize,
    next: Vec<State>,
    /// By state: the keyword that ends there, and the machine's own state.
    meanings: Vec<(Option<ActionId>, Option<StateId>)>,
    goes_on: Vec<bool>,
    /// By mode and context.
    entries: Vec<Vec<State>>,
}

/// How far a keyword has been read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Progress {
    mode: usize,
    keyword: usize,
    letters: usize,
    /// Of a letter that takes several.
    bytes: usize,
}

impl Table {
    pub fn new(machine: &Machine, symbols: &[char], budget: &Budget) -> Result<Self, Spent> {
        let mut states = Numbering::default();
        // The machine's states come first, so that those with no keyword need not be looked up.
        for state in [None].into_iter().chain(machine.dfa.states().map(Some)) {
            states.number((state, Vec::new()));
        }
        let mut entries = Vec::new();
        for (mode, keywords) in machine.keywords.iter().enumerate() {
            let all =
                (0..keywords.len()).map(|keyword| Progress { mode, keyword, letters: 0, bytes: 0 });
            let own = machine.entries(ModeId(mode));
            budget.spend(own.len() * keywords.len())?;
            let entry = |state| State::new(states.number((state, all.clone().collect())));
            entries.push(own.into_iter().map(entry).collect());
        }

        let classes: Vec<_> = symbols.iter().map(|&c| machine.dfa.alphabet().class_of(c)).collect();
        let (mut next, mut meanings) = (Vec::new(), Vec::new());
        while let Some((state, open)) = states.items().get(meanings.len()).cloned() {
            budget.spend(open.len() + symbols.len() / 4)?;
            let (mut ended, mut onward) = (None, Vec::new());
            for progress in open {
                let keyword = &machine.keywords[progress.mode][progress.keyword];
                if progress.letters == keyword.text.len() {
                    ended = Some(keyword.meaning);
                } else {
                    progress.go_on(keyword, machine.unit, &mut onward);
                }
            }
            onward.sort_unstable();
            for (&symbol, &class) in symbols.iter().zip(&classes) {
                let target = state.and_then(|state| machine.dfa.next(state, class));
                let from = onward.partition_point(|&(own, _)| own < symbol);
                let open: Vec<_> = onward[from..]
                    .iter()
                    .take_while(|own| own.0 == symbol)
                    .map(|own| own.1)
                    .collect();
                next.push(State::new(if open.is_empty() {
                    target.map_or(0, |state| state.index() + 1)
                } else {
                    states.number((target, open))
                }));
            }
            meanings.push((ended, state));
        }
        let width = symbols.len();
        let goes_on =
            next.chunks(width).map(|row| row.iter().any(|&to| to != State::DEAD)).collect();
        Ok(Self { width, next, meanings, goes_on, entries })
    }

    pub fn next(&self, state: State, symbol: Symbol) -> State {
        self.next[state.index() * self.width + symbol.0]
    }

    pub fn meaning(&self, state: State) -> (Option<ActionId>, Option<StateId>) {
        self.meanings[state.index()]
    }

    pub fn goes_on(&self, state: State) -> bool {
        self.goes_on[state.index()]
    }

    pub fn entry(&self, mode: ModeId, context: usize) -> State {
        self.entries[mode.0][context]
    }
}

impl Progress {
    fn go_on(self, keyword: &Keyword<ActionId>, unit: Unit, onward: &mut Vec<(char, Self)>) {
        let letter = char::from(keyword.text.as_bytes()[self.letters]);
        let after = Self { letters: self.letters + 1, bytes: 0, ..self };
        for variant in keyword.case.variants(letter).chars() {
            let spelling = units(variant.encode_utf8(&mut [0; 4]), unit);
            match spelling.get(self.bytes..) {
                Some(&[last]) => onward.push((last, after)),
                Some(&[first, ..]) => onward.push((first, Self { bytes: self.bytes + 1, ..self })),
                _ => {}
            }
        }
    }
}

/// All that the machine's keywords may be spelled with.
pub fn keyword_symbols(machine: &Machine) -> Vec<char> {
    let mut letters = Numbering::<(Case, char)>::default();
    for keyword in machine.keywords.iter().flatten() {
        for letter in keyword.text.chars() {
            letters.number((keyword.case, letter));
        }
    }
    let variants =
        |&(case, letter): &(Case, char)| case.variants(letter).chars().collect::<String>();
    units(&letters.items().iter().map(variants).collect::<String>(), machine.unit)
}
