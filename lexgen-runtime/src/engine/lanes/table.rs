//! One mode's automaton as the lanes walk it. It is made from the tables when it is first needed, and so costs
//! a lexer that never fills a buffer nothing.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::batch::Match;
use super::wide::classes_after;
use crate::automaton::dfa::{DEAD, StateNumber};
use crate::automaton::keywords::EXOTIC_LEADS;
use crate::automaton::tables::{Accept, AnyTables, When};

/// A lane's state is a byte. The automaton's states beyond so many, which are far from its start, are traps.
pub(super) const STATES: usize = 256;
/// A token has begun, and is a trap. The states that a token's first byte leads to follow, up to `first_count`.
const FIRST_TRAP: u8 = 0;
/// No token starts here, and the present one is a trap.
pub(super) const TRAP: u8 = u8::MAX;

/// At a state's row plus a byte, the row of the next state. Any such sum is in bounds.
pub(super) type Transitions = [u16; (1 << 16) + 256];

/// A row's low byte is its state. And rows of this odd length fall into different sets of the cache.
pub(super) fn row_of(state: u8) -> u16 {
    u16::from(state) * 257
}

/// What it means if a token ends in a state. These are the top bits of a [`Match`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Skip = 0,
    Token = 0b100,
    /// A token that may be a keyword.
    Word = 0b101,
    Trap = 0b110,
}

pub(crate) struct LaneTable<Rule> {
    pub(super) next: Box<Transitions>,
    /// A token has just begun in the states before this one.
    pub(super) first_count: u8,
    /// Each with an empty span.
    pub(super) endings: [Match; STATES],
    /// Where the ending has none, this is any of the others.
    pub(super) rules: [Rule; STATES],
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Node {
    state: StateNumber,
    /// The bytes so far are all found in keywords.
    is_word: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Stuck,
    Trap,
    To(Node),
}

struct Builder<'a, Tables> {
    tables: &'a Tables,
    /// By byte. Those that go on with a character have none.
    classes: Vec<Vec<usize>>,
    /// By byte, whether a keyword starts with it, and whether one goes on with it.
    in_words: [[bool; 2]; 256],
    folds_beyond_ascii: bool,
}

impl<Rule: Copy> LaneTable<Rule> {
    /// Whether a lane in this state has just begun a token.
    #[inline(always)]
    pub fn begins_token(&self, state: u8) -> bool {
        state < self.first_count
    }

    /// `ending` is `Skip` or `Token` for the rules that lanes may settle. `None` if they would find no token.
    #[cold]
    pub fn new(
        tables: &impl AnyTables<Rule = Rule>,
        mode: usize,
        ending: impl Fn(Rule) -> Ending,
    ) -> Option<Self> {
        let builder = Builder::new(tables, mode);
        let firsts: Vec<Step> = (0..=u8::MAX).map(|byte| builder.first_step(mode, byte)).collect();
        let mut nodes = Vec::from([None]);
        for step in &firsts {
            if let &Step::To(node) = step
                && !nodes.contains(&Some(node))
            {
                nodes.push(Some(node));
            }
        }
        // Each stands twice: for the token's first byte, and for later ones.
        nodes.truncate(STATES / 2);
        let first_count = nodes.len();
        let number_in = |nodes: &[_], node| nodes.iter().position(|&own| own == Some(node));
        let restart = |step: &Step| match *step {
            Step::To(node) => number_in(&nodes, node).map_or(FIRST_TRAP, narrow),
            Step::Stuck | Step::Trap => FIRST_TRAP,
        };
        let restarts: Vec<u8> = firsts.iter().map(restart).collect();
        let mut next = alloc::vec![row_of(TRAP); size_of::<Transitions>() / 2];
        let mut latest = (Step::Trap, TRAP);
        for number in 0..=u8::MAX {
            let (node, row) =
                (nodes.get(usize::from(number)).copied().flatten(), usize::from(row_of(number)));
            for (byte, cell) in (0..=u8::MAX).zip(&mut next[row..]) {
                let step = match node {
                    Some(node) => builder.step(node, byte, false),
                    None if builder.is_inside_character(byte) => Step::Trap,
                    None => Step::Stuck,
                };
                if let (Step::To(to), true) = (step, step != latest.0) {
                    let known =
                        number_in(&nodes[first_count..], to).map(|index| first_count + index);
                    let is_new = known.is_none() && nodes.len() < usize::from(TRAP);
                    latest = (step, known.or(is_new.then_some(nodes.len())).map_or(TRAP, narrow));
                    nodes.extend(is_new.then_some(Some(to)));
                }
                *cell = row_of(match step {
                    Step::Stuck => restarts[usize::from(byte)],
                    Step::Trap => TRAP,
                    Step::To(_) => latest.1,
                });
            }
        }

        let meaning = |number: usize| {
            let Node { state, is_word } = (*nodes.get(number)?)?;
            let best = builder
                .accepts(state)
                .next()
                .filter(|best| matches!(best.when, When::Always) && !best.is_asked)?;
            match (ending(best.rule), is_word) {
                (Ending::Token, true) => Some((Ending::Word, best.rule)),
                (own, false) if own != Ending::Trap => Some((own, best.rule)),
                _ => None,
            }
        };
        let (_, any) = (0..STATES).filter_map(meaning).find(|&(own, _)| own != Ending::Skip)?;
        Some(Self {
            next: next.into_boxed_slice().try_into().ok()?,
            first_count: narrow(first_count),
            endings: core::array::from_fn(|number| {
                meaning(number).map_or(Ending::Trap, |(own, _)| own).into()
            }),
            rules: core::array::from_fn(|number| meaning(number).map_or(any, |(_, rule)| rule)),
        })
    }
}

fn narrow(number: usize) -> u8 {
    number.try_into().unwrap_or(TRAP)
}

impl<'a, Tables: AnyTables> Builder<'a, Tables> {
    fn new(tables: &'a Tables, mode: usize) -> Self {
        let own = &tables.automaton().classes;
        let classes = |byte: u8| match usize::from(byte) {
            index if index < own.bytes.len() => [own.bytes.get(index)].into(),
            _ => classes_after(byte, &own.wide),
        };
        let (mut in_words, mut folds_beyond_ascii) = ([[false; 2]; 256], false);
        for keywords in tables.keywords(mode) {
            keywords
                .for_each_letter(|index, byte| in_words[usize::from(byte)][index.min(1)] = true);
            folds_beyond_ascii |= keywords.folds_beyond_ascii();
        }
        Self { tables, classes: (0..=u8::MAX).map(classes).collect(), in_words, folds_beyond_ascii }
    }

    /// A byte on which the mode's entries differ takes a guard, and so is a trap.
    fn first_step(&self, mode: usize, byte: u8) -> Step {
        let (entries, count) = (self.tables.automaton().entries, self.tables.contexts().count());
        let step = |index: usize| match entries.get(mode * count + index) {
            state if self.leaves(state) => Step::Trap,
            state => self.step(Node { state, is_word: true }, byte, true),
        };
        if self.is_inside_character(byte) || (1..count).any(|index| step(index) != step(0)) {
            Step::Trap
        } else {
            step(0)
        }
    }

    fn is_inside_character(&self, byte: u8) -> bool {
        self.classes[usize::from(byte)].is_empty()
    }

    /// A character's first byte takes its whole step, and the others stay.
    fn step(&self, node: Node, byte: u8, is_first: bool) -> Step {
        let target = |&class: &usize| self.tables.automaton().target(node.state, class);
        let mut targets = self.classes[usize::from(byte)].iter().map(target);
        let Some(state) = targets.next() else { return Step::To(node) };
        if targets.any(|other| other != state)
            || node.is_word && self.folds_beyond_ascii && EXOTIC_LEADS.contains(&byte)
            || self.leaves(state)
        {
            Step::Trap
        } else if state == DEAD {
            Step::Stuck
        } else {
            Step::To(Node {
                state,
                is_word: node.is_word && self.in_words[usize::from(byte)][usize::from(!is_first)],
            })
        }
    }

    fn accepts(&self, state: StateNumber) -> impl Iterator<Item = Accept<'static, Tables::Rule>> {
        let outcome = self.tables.automaton().accepts.get(state).checked_sub(1);
        outcome.into_iter().flat_map(|outcome| self.tables.outcome(outcome))
    }

    /// Whether a match goes on outside the automaton from there.
    fn leaves(&self, state: StateNumber) -> bool {
        self.accepts(state).any(|accept| !matches!(accept.when, When::Always | When::Ahead(_)))
    }
}
