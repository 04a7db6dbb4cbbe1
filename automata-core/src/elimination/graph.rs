//! State elimination on a graph whose arcs carry terms.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::machine::Machine;
use super::terms::{Count, Term, Terms};
use super::too_long::Excess;

/// The nesting limit of [`Regex::parse`](crate::Regex::parse).
const MOST_DEPTH: usize = 250;
/// Labels may outgrow the goal by this factor, since simplification can shrink them again.
const OVERSHOOT: usize = 4;
/// Gives simplification room when the goal is tiny.
const FREE_LENGTH: usize = 200;
const WORK_PER_CHARACTER: usize = 100;

/// Which state goes next.
#[derive(Clone, Copy)]
pub(super) enum Order<'a> {
    /// The one whose removal adds the least text: the weight of Delgado and Morais.
    LeastGrowth,
    /// The one with the fewest pairs of an arc in and an arc out.
    FewestPaths,
    Given(&'a [usize]),
}

/// The arcs on one side of a state, loops aside.
#[derive(Clone, Default)]
struct Side {
    labels: BTreeMap<usize, Term>,
    length: usize,
}

/// The machine's states, followed by a source and a sink.
pub(super) struct Graph<'a> {
    terms: &'a mut Terms,
    incoming: Vec<Side>,
    outgoing: Vec<Side>,
    loops: Vec<Option<Term>>,
    /// Of all labels together.
    length: usize,
    most_label_length: usize,
    most_length: usize,
}

impl<'a> Graph<'a> {
    /// A graph that gives up once it is far from a regex of `goal` characters.
    pub fn new(terms: &'a mut Terms, machine: &Machine, goal: usize) -> Self {
        let (source, sink) = (machine.state_count, machine.state_count + 1);
        // Keeps sums of lengths from overflowing.
        let room = goal.saturating_mul(OVERSHOOT).min(usize::MAX >> 8) + FREE_LENGTH;
        let mut graph = Self {
            terms,
            incoming: vec![Side::default(); sink + 1],
            outgoing: vec![Side::default(); sink + 1],
            loops: vec![None; sink + 1],
            length: 0,
            most_label_length: room,
            most_length: 0,
        };
        for (from, set, to) in &machine.arcs {
            let label = graph.terms.class(set);
            graph.add(*from, label, *to);
        }
        for &start in &machine.starts {
            graph.add(source, Terms::EMPTY_WORD, start);
        }
        for &end in &machine.ends {
            graph.add(end, Terms::EMPTY_WORD, sink);
        }
        graph.most_label_length += graph.length.min(room);
        graph.most_length = 2 * graph.length + room;
        graph
    }

    /// The term from source to sink, if there is a path, and the states as they were eliminated.
    pub fn reduce(mut self, order: Order<'_>) -> Result<(Option<Term>, Vec<usize>), Excess> {
        let source = self.loops.len() - 2;
        let mut costs: Vec<_> = (0..source).map(|state| self.cost(state, order)).collect();
        let mut queue: BTreeSet<_> = costs.iter().copied().zip(0..).collect();
        let mut eliminated = Vec::new();
        while let Some((_, state)) = queue.pop_first() {
            eliminated.push(state);
            for neighbor in self.eliminate(state)?.into_iter().filter(|&other| other < source) {
                queue.remove(&(costs[neighbor], neighbor));
                costs[neighbor] = self.cost(neighbor, order);
                queue.insert((costs[neighbor], neighbor));
            }
        }
        Ok((self.outgoing[source].labels.get(&(source + 1)).copied(), eliminated))
    }

    /// Ties go to short labels, which joins a chain pairwise and not in quadratic time.
    fn cost(&self, state: usize, order: Order<'_>) -> (usize, usize) {
        let (incoming, outgoing) = (&self.incoming[state], &self.outgoing[state]);
        let paths = incoming.labels.len().saturating_mul(outgoing.labels.len());
        let looping = self.loops[state].map_or(0, |term| self.terms.length(term));
        let copied = |length: usize, times: usize| length.saturating_mul(times.saturating_sub(1));
        let cost = match order {
            Order::LeastGrowth => copied(incoming.length, outgoing.labels.len())
                .saturating_add(copied(outgoing.length, incoming.labels.len()))
                .saturating_add(copied(looping, paths)),
            Order::FewestPaths => paths,
            Order::Given(states) => states.iter().take_while(|&&other| other != state).count(),
        };
        (cost, incoming.length + looping + outgoing.length)
    }

    /// Replaces the paths through `state` with arcs, and returns its former neighbors.
    fn eliminate(&mut self, state: usize) -> Result<Vec<usize>, Excess> {
        let incoming = take(&mut self.incoming[state].labels);
        let outgoing = take(&mut self.outgoing[state].labels);
        for (&from, &label) in &incoming {
            self.outgoing[from].labels.remove(&state);
            self.outgoing[from].length -= self.terms.length(label);
        }
        for (&to, &label) in &outgoing {
            self.incoming[to].labels.remove(&state);
            self.incoming[to].length -= self.terms.length(label);
        }
        self.length -= self.incoming[state].length + self.outgoing[state].length;
        let looping = self.remove(state, state).unwrap_or(Terms::EMPTY_WORD);
        let looping = self.terms.repeat(looping, Count::ANY);
        for (&from, &before) in &incoming {
            for (&to, &after) in &outgoing {
                let path = self.terms.sequence(&[before, looping, after]);
                let label = self.add(from, path, to);
                self.check(label)?;
            }
        }
        Ok(incoming.into_keys().chain(outgoing.into_keys()).collect())
    }

    fn check(&self, label: Term) -> Result<(), Excess> {
        if self.terms.depth(label) > MOST_DEPTH {
            return Err(Excess::Nesting);
        }
        let fits = self.terms.length(label) <= self.most_label_length
            && self.length <= self.most_length
            && self.terms.work <= self.most_length.saturating_mul(WORK_PER_CHARACTER);
        if fits { Ok(()) } else { Err(Excess::Length) }
    }

    /// Adds `label` as a further way between two states, and returns all the ways.
    fn add(&mut self, from: usize, label: Term, to: usize) -> Term {
        let label = self.remove(from, to).map_or(label, |old| self.terms.choice(old, label));
        let length = self.terms.length(label);
        self.length += length;
        if from == to {
            self.loops[from] = Some(label);
        } else {
            for (side, other) in [(&mut self.outgoing[from], to), (&mut self.incoming[to], from)] {
                side.labels.insert(other, label);
                side.length += length;
            }
        }
        label
    }

    fn remove(&mut self, from: usize, to: usize) -> Option<Term> {
        let label = if from == to {
            self.loops[from].take()?
        } else {
            let label = self.outgoing[from].labels.remove(&to)?;
            self.incoming[to].labels.remove(&from);
            self.outgoing[from].length -= self.terms.length(label);
            self.incoming[to].length -= self.terms.length(label);
            label
        };
        self.length -= self.terms.length(label);
        Some(label)
    }
}
