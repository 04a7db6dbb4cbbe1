//! Words that take every arc of the automaton, and every way of falling back, as re2c's skeleton does.

use std::collections::{BTreeSet, VecDeque};

use automata_core::StateId;
use lexgen_codegen::machine::{Accept, Machine, When};
use lexgen_random_model::Rng;

use super::walker::Walker;

/// In so many ways each visit gets stuck, since lookahead may care which it is.
const DEAD_ENDS: usize = 2;

pub struct Skeleton<'a> {
    machine: &'a Machine,
    walker: Walker<'a>,
    lookahead: Option<Walker<'a>>,
    /// Guards make many entries that soon lead to the same states, which need their words only once.
    visits: BTreeSet<Visit>,
    states: BTreeSet<StateId>,
}

/// A state, with the matches that the lexer may have to fall back to from there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    state: StateId,
    /// The latest state that accepts whatever follows.
    sure: Option<StateId>,
    /// The latest one after that, whose match depends on what follows.
    unsure: Option<StateId>,
}

impl<'a> Skeleton<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        let lookahead = machine.lookahead.as_ref().map(|dfa| Walker::new(dfa, machine.unit));
        let walker = Walker::new(&machine.dfa, machine.unit);
        Self { machine, walker, lookahead, visits: BTreeSet::new(), states: BTreeSet::new() }
    }

    /// For the arcs of `entry`, and all beyond it that no earlier entry led to.
    pub fn words(&mut self, rng: &mut Rng, entry: StateId) -> Vec<Vec<u8>> {
        let first = Visit { state: entry, sure: None, unsure: None };
        self.states.remove(&entry);
        let (mut pending, mut words) = (VecDeque::from([(first, Vec::new())]), Vec::new());
        while let Some((visit, word)) = pending.pop_front() {
            let is_new_state = self.states.insert(visit.state);
            for (class, to) in self.machine.dfa.transitions(visit.state) {
                let (next, mut word) = (self.step(visit, to), word.clone());
                self.walker.spell(rng, class, &mut word);
                if self.visits.insert(next) {
                    pending.push_back((next, word.clone()));
                }
                if is_new_state {
                    // A wrong target shows only in what it goes on to match.
                    self.walker.finish(rng, to, &mut word);
                    words.push(word);
                }
            }
            words.extend(self.getting_stuck(rng, visit.state, &word));
            words.extend(self.meeting_conditions(rng, visit.state, &word));
        }
        words
    }

    fn step(&self, from: Visit, state: StateId) -> Visit {
        match self.machine.accepts(state) {
            [] => Visit { state, ..from },
            accepts if accepts.iter().any(Accept::is_certain) => {
                Visit { state, sure: Some(state), unsure: None }
            }
            _ => Visit { state, unsure: Some(state), ..from },
        }
    }

    fn getting_stuck(&self, rng: &mut Rng, state: StateId, word: &[u8]) -> Vec<Vec<u8>> {
        let dead_ends = self.walker.dead_ends(state);
        let words = rng.choose(&dead_ends, DEAD_ENDS).into_iter().map(|&class| {
            let mut word = word.to_vec();
            self.walker.spell(rng, class, &mut word);
            word
        });
        words.collect()
    }

    /// For each condition of `state`, the word and a text for which it holds.
    fn meeting_conditions(&self, rng: &mut Rng, state: StateId, word: &[u8]) -> Vec<Vec<u8>> {
        let words = self.machine.accepts(state).iter().filter_map(|accept| {
            let (When::Ahead(condition), Some(walker)) = (&accept.when, &self.lookahead) else {
                return None;
            };
            let mut word = word.to_vec();
            walker.finish(rng, walker.dfa.entries()[condition.0]?, &mut word);
            Some(word)
        });
        words.collect()
    }
}
