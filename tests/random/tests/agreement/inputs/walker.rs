//! Spells paths through an automaton.

use automata_core::{ClassId, Dfa, StateId};
use lexgen_codegen::spec::Unit;
use lexgen_random_model::Rng;

const LONGEST_WALK: usize = 40;

pub struct Walker<'a> {
    pub dfa: &'a Dfa,
    unit: Unit,
    /// By class, the first and last symbol of each range, where a wrong comparison would show.
    edges: Vec<Vec<char>>,
}

impl<'a> Walker<'a> {
    pub fn new(dfa: &'a Dfa, unit: Unit) -> Self {
        let edges = dfa.alphabet().members().into_iter().map(|members| {
            let members = members.intersection(&unit.all());
            members.ranges().flat_map(|range| [*range.start(), *range.end()]).collect()
        });
        Self { dfa, unit, edges: edges.collect() }
    }

    /// The classes that a text can hold, and on which `state` has no arc.
    pub fn dead_ends(&self, state: StateId) -> Vec<ClassId> {
        let classes = self.dfa.alphabet().classes().filter(|c| !self.edges[c.index()].is_empty());
        classes.filter(|&class| self.dfa.next(state, class).is_none()).collect()
    }

    pub fn spell(&self, rng: &mut Rng, class: ClassId, word: &mut Vec<u8>) {
        // A Unicode class has hundreds of ranges, but `match` code is mostly about the first few.
        let edges = &self.edges[class.index()];
        let count = if rng.one_in(4) { edges.len() } else { edges.len().min(12) };
        let symbol = rng.pick(&edges[..count]);
        match self.unit {
            Unit::Char => word.extend(symbol.encode_utf8(&mut [0; 4]).bytes()),
            Unit::Byte => word.push(symbol.try_into().unwrap()),
        }
    }

    /// Goes on at random until a state accepts.
    pub fn finish(&self, rng: &mut Rng, mut state: StateId, word: &mut Vec<u8>) {
        for _ in 0..LONGEST_WALK {
            if !self.dfa.tags(state).is_empty() {
                break;
            }
            let arcs: Vec<_> = self.dfa.transitions(state).collect();
            let leaving: Vec<_> = arcs.iter().copied().filter(|&(_, to)| to != state).collect();
            let choices = if rng.one_in(4) { &arcs } else { &leaving };
            let (class, to) = rng.pick(choices);
            self.spell(rng, class, word);
            state = to;
        }
    }
}
