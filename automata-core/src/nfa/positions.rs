//! The numbered arcs of an NFA, with their initials and followers.

use super::{Adjacency, Nfa};
use crate::ids::LabelId;
use crate::{StateId, Tag};

/// What a number stands for.
#[derive(Clone, Copy)]
pub(crate) enum Position {
    Arc {
        label: LabelId,
        to: StateId,
    },
    /// The end marker of the pattern with this tag.
    End(Tag),
}

/// Numbers the labelled arcs in order of creation, and after them one end marker for each tag.
pub(crate) struct Positions<'a> {
    nfa: &'a Nfa,
    outgoing: Adjacency,
    numbered: Vec<Position>,
    /// Meaningless for an ε-arc.
    number_of_arc: Vec<u32>,
    tags: Vec<Tag>,
    first_marker: usize,
    /// Computed on demand, since all of them together can be quadratic in the NFA.
    followers: Vec<Option<Box<[u32]>>>,
    /// The search in which each state was last visited.
    visited: Vec<usize>,
    searches: usize,
    /// States visited so far, to be counted against the limit.
    pub work: usize,
}

impl<'a> Positions<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut positions = Vec::new();
        let mut number_of_arc = Vec::with_capacity(nfa.arcs.len());
        for arc in &nfa.arcs {
            number_of_arc.push(number(positions.len()));
            positions.extend(arc.label.map(|label| Position::Arc { label, to: arc.to }));
        }
        let first_marker = positions.len();
        let mut tags: Vec<Tag> = nfa.states.iter().filter_map(|state| state.tag).collect();
        tags.sort_unstable();
        tags.dedup();
        positions.extend(tags.iter().copied().map(Position::End));
        Self {
            nfa,
            outgoing: nfa.outgoing(),
            followers: vec![None; first_marker],
            numbered: positions,
            number_of_arc,
            tags,
            first_marker,
            visited: vec![0; nfa.states.len()],
            searches: 0,
            work: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.numbered.len()
    }

    pub fn get(&self, number: u32) -> Position {
        self.numbered[number as usize]
    }

    /// The numbers that can come first from `states`, across ε-arcs, in ascending order.
    pub fn initials(&mut self, states: &[StateId]) -> Vec<u32> {
        self.searches += 1;
        let mut found = Vec::new();
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut self.visited[state.index()], self.searches) == self.searches {
                continue;
            }
            self.work += 1;
            if let Some(tag) = self.nfa.tag(state) {
                found.push(number(self.first_marker + self.tags.partition_point(|&t| t < tag)));
            }
            for &arc in self.outgoing.of(state) {
                match self.nfa.arcs[arc].label {
                    Some(_) => found.push(self.number_of_arc[arc]),
                    None => pending.push(self.nfa.arcs[arc].to),
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The numbers that can follow `number`, in ascending order. Nothing follows an end marker.
    pub fn followers(&mut self, number: u32) -> &[u32] {
        let Position::Arc { to, .. } = self.get(number) else { return &[] };
        if self.followers[number as usize].is_none() {
            self.followers[number as usize] = Some(self.initials(&[to]).into());
        }
        self.followers[number as usize].as_deref().unwrap_or_default()
    }
}

fn number(index: usize) -> u32 {
    StateId::new(index).0
}
