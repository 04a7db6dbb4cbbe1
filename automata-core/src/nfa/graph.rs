//! Finding the arcs of a state.

use super::{Arc, Nfa};
use crate::{StateId, Tag};

/// For each state, the numbers of some arcs, in order of creation.
#[cfg_attr(feature = "full", derive(Clone, Debug))]
pub(crate) struct Adjacency {
    bounds: Vec<usize>,
    arcs: Vec<usize>,
}

impl Adjacency {
    /// Groups the arcs `0..arc_count` by the state that `state_of` gives each.
    pub fn new(state_count: usize, arc_count: usize, state_of: impl Fn(usize) -> StateId) -> Self {
        let mut bounds = vec![0; state_count + 1];
        for arc in 0..arc_count {
            bounds[state_of(arc).index()] += 1;
        }
        for state in 0..state_count {
            bounds[state + 1] += bounds[state];
        }
        let mut arcs = vec![0; arc_count];
        for arc in (0..arc_count).rev() {
            let bound = &mut bounds[state_of(arc).index()];
            *bound -= 1;
            arcs[*bound] = arc;
        }
        Self { bounds, arcs }
    }

    pub fn of(&self, state: StateId) -> &[usize] {
        &self.arcs[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }
}

impl Nfa {
    pub(crate) fn outgoing(&self) -> Adjacency {
        Adjacency::new(self.states.len(), self.arcs.len(), |arc| self.arcs[arc].from)
    }

    /// For each state, one of the tags that it can reach.
    pub(crate) fn reachable_tags(&self) -> Vec<Option<Tag>> {
        let incoming = Adjacency::new(self.states.len(), self.arcs.len(), |arc| self.arcs[arc].to);
        let mut tags: Vec<Option<Tag>> = self.states.iter().map(|state| state.tag).collect();
        let mut pending: Vec<usize> = (0..tags.len()).filter(|&s| tags[s].is_some()).collect();
        while let Some(state) = pending.pop() {
            for &arc in incoming.of(StateId::new(state)) {
                let Arc { from, .. } = self.arcs[arc];
                if tags[from.index()].is_none() {
                    tags[from.index()] = tags[state];
                    pending.push(from.index());
                }
            }
        }
        tags
    }
}
