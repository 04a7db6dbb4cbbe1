//! The automaton, walked in the pieces that a nested rule reads.
//!
//! Nested delimiters are no regular language, but with a counter beside this graph, how they overlap
//! with one can be told exactly.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use automata_core::{CharSet, Dfa, StateId};

use super::pieces::{Pair, Piece};
use super::report::MOST_QUOTED;
use super::steps::{OutOfSteps, Steps};
use crate::machine::numbering::Numbering;

/// Cells of the automaton's table are cheaper than other steps.
const CELLS_PER_STEP: usize = 8;

pub(super) struct Readings<'a> {
    pair: &'a Pair,
    places: Vec<Place<'a>>,
    /// For each place, the pieces that lead on from it.
    edges: Vec<Vec<(Piece, usize)>>,
    /// The places after the first delimiter.
    roots: Vec<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Place<'a> {
    /// `None` once the automaton is stuck.
    state: Option<StateId>,
    /// What must not come next, since it would complete a delimiter that was passed over.
    forbidden: Vec<&'a str>,
}

impl<'a> Place<'a> {
    fn after(&self, text: &str, rivals: &[&'a str], dfa: &Dfa) -> Option<Self> {
        let (mut state, mut forbidden) = (self.state, [&self.forbidden, rivals].concat());
        for c in text.chars() {
            state = state.and_then(|state| dfa.step(state, c));
            forbidden = forbidden.iter().filter_map(|rest| rest.strip_prefix(c)).collect();
            if forbidden.contains(&"") {
                return None;
            }
        }
        Some(Self { state, forbidden })
    }
}

impl<'a> Readings<'a> {
    pub fn new(
        pair: &'a Pair,
        (dfa, starts): (&Dfa, &[StateId]),
        units: &CharSet,
        steps: &mut Steps,
    ) -> Result<Self, OutOfSteps> {
        let (in_delimiters, plain) = samples(pair, dfa, units);
        let (mut places, mut edges, mut roots) = (Numbering::default(), Vec::new(), Vec::new());
        for &start in starts {
            let start = Place { state: Some(start), forbidden: Vec::new() };
            roots.extend(start.after(&pair.open, &[], dfa).map(|root| places.number(root)));
        }
        while let Some(place) = places.get(edges.len()).cloned() {
            let (mut targets, mut is_stuck) = (HashSet::new(), false);
            let is_new = |c: &&char| match place.state.and_then(|state| dfa.step(state, **c)) {
                Some(target) => targets.insert(target),
                None => !std::mem::replace(&mut is_stuck, true),
            };
            let others =
                plain.iter().filter(is_new).chain(&in_delimiters).map(|&c| Piece::Other(c));
            steps.take(plain.len() / CELLS_PER_STEP)?;
            let mut leaving = Vec::new();
            for piece in others.chain([Piece::Open, Piece::Close]) {
                let text = pair.text(piece);
                steps.take(1 + text.len() * (1 + place.forbidden.len()) / CELLS_PER_STEP)?;
                let next = place.after(&text, &pair.rivals(piece), dfa);
                leaving.extend(next.map(|next| (piece, places.number(next))));
            }
            edges.push(leaving);
        }
        Ok(Self { pair, places: places.into_items(), edges, roots })
    }

    /// The states in which the rule's matches end, each with a text that leads there, shortest first.
    pub fn ends(&self, steps: &mut Steps) -> Result<Vec<(Option<StateId>, Quote)>, OutOfSteps> {
        // Levels are named by the place after their opening delimiter, and each is searched once.
        let mut exits = vec![Vec::<(usize, Quote)>::new(); self.places.len()];
        let mut outer_levels = exits.clone();
        let (mut pending, mut done, mut ends) = (BinaryHeap::new(), HashSet::new(), Vec::new());
        for &root in &self.roots {
            pending.push(Reverse((Quote::default(), root, root, false)));
        }
        while let Some(Reverse((text, level, place, is_closed))) = pending.pop() {
            if !done.insert((level, place, is_closed)) {
                continue;
            }
            let mut found = Vec::new();
            if is_closed {
                for (outer, before) in &outer_levels[level] {
                    found.push((before.and(&text), *outer, place, false));
                }
                if self.roots.contains(&level) {
                    ends.push((self.places[place].state, Quote::of(&self.pair.open).and(&text)));
                }
                exits[level].push((place, text));
            } else {
                for &(piece, next) in &self.edges[place] {
                    let text = text.and(&Quote::of(&self.pair.text(piece)));
                    if let Piece::Open = piece {
                        found.push((Quote::default(), next, next, false));
                        for (exit, inside) in &exits[next] {
                            found.push((text.and(inside), level, *exit, false));
                        }
                        outer_levels[next].push((level, text));
                    } else {
                        found.push((text, level, next, matches!(piece, Piece::Close)));
                    }
                }
            }
            steps.take(2 * found.len())?;
            for item in found {
                pending.push(Reverse(item));
            }
        }
        Ok(ends)
    }

    /// Whether the rule matches every text that has its first delimiter and ends in a `goal`.
    pub fn covers(
        &self,
        goal: impl Fn(StateId) -> bool,
        steps: &mut Steps,
    ) -> Result<bool, OutOfSteps> {
        steps.take(self.edges.iter().map(Vec::len).sum())?;
        let is_goal = |place: usize| self.places[place].state.is_some_and(&goal);
        let leads_to_goal = self.leading_to(is_goal);
        // One way on to a goal cannot balance two different depths, so each place has only one.
        let mut depths = vec![None; self.places.len()];
        let mut pending: Vec<(usize, usize)> = self.roots.iter().map(|&root| (root, 1)).collect();
        pending.retain(|&(root, _)| leads_to_goal[root]);
        while let Some((place, depth)) = pending.pop() {
            match depths[place].replace(depth) {
                Some(known) if known == depth => continue,
                None if depth == 0 || !is_goal(place) => {}
                _ => return Ok(false),
            }
            for &(piece, next) in self.edges[place].iter().filter(|edge| leads_to_goal[edge.1]) {
                pending.push(match piece {
                    _ if depth == 0 => return Ok(false),
                    Piece::Open => (next, depth + 1),
                    Piece::Close => (next, depth - 1),
                    Piece::Other(_) => (next, depth),
                });
            }
        }
        Ok(true)
    }

    fn leading_to(&self, is_goal: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.places.len()];
        for (from, edges) in self.edges.iter().enumerate() {
            for &(_, to) in edges {
                sources[to].push(from);
            }
        }
        let mut leads = vec![false; self.places.len()];
        let mut pending: Vec<usize> = (0..leads.len()).filter(|&place| is_goal(place)).collect();
        while let Some(place) = pending.pop() {
            if !std::mem::replace(&mut leads[place], true) {
                pending.extend(&sources[place]);
            }
        }
        leads
    }
}

/// The characters of the delimiters, and of each class one other, which is readable if possible.
fn samples(pair: &Pair, dfa: &Dfa, units: &CharSet) -> (Vec<char>, Vec<char>) {
    let used: CharSet = pair.open.chars().chain(pair.close.chars()).map(|c| c..=c).collect();
    let unused = units.difference(&used);
    let readable = || ('a'..='z').chain('!'..='~');
    let sample = |class: &CharSet| {
        let class = class.intersection(&unused);
        readable().find(|&c| class.contains(c)).or_else(|| class.chars().next())
    };
    let (mut plain, rare): (Vec<char>, Vec<char>) =
        dfa.alphabet().members().iter().filter_map(sample).partition(char::is_ascii_lowercase);
    plain.extend(rare);
    (used.chars().collect(), plain)
}

/// The length of a text, and enough of its beginning for a message.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Quote {
    length: usize,
    pub beginning: String,
}

impl Quote {
    fn of(text: &str) -> Self {
        Self {
            length: text.chars().count(),
            beginning: text.chars().take(MOST_QUOTED + 1).collect(),
        }
    }

    fn and(&self, more: &Self) -> Self {
        let room = (MOST_QUOTED + 1).saturating_sub(self.length);
        let mut beginning = self.beginning.clone();
        beginning.extend(more.beginning.chars().take(room));
        Self { length: self.length.saturating_add(more.length), beginning }
    }
}
