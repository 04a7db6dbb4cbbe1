//! Running an NFA directly, on all its paths at once.

use std::collections::HashSet;

use super::{Adjacency, Nfa};
use crate::{StateId, Tag};

impl Nfa {
    /// Whether some path that reads all of `word` ends in an accepting state.
    #[must_use]
    pub fn accepts(&self, word: &str) -> bool {
        !self.tags_of(word).is_empty()
    }

    /// The tags with which `word` is accepted, in ascending order.
    #[must_use]
    pub fn tags_of(&self, word: &str) -> Vec<Tag> {
        let outgoing = self.outgoing();
        let mut current = self.epsilon_closure(&outgoing, self.starts.clone());
        for c in word.chars() {
            let targets = (current.iter().flat_map(|&state| outgoing.of(state)))
                .map(|&arc| self.arcs[arc])
                .filter(|arc| arc.label.is_some_and(|label| self.labels[label.index()].contains(c)))
                .map(|arc| arc.to);
            current = self.epsilon_closure(&outgoing, targets.collect());
        }
        let mut tags: Vec<Tag> = current.iter().filter_map(|&state| self.tag(state)).collect();
        tags.sort_unstable();
        tags.dedup();
        tags
    }

    /// The states that `pending` reach by ε-arcs, themselves included, in ascending order.
    pub(crate) fn epsilon_closure(
        &self,
        outgoing: &Adjacency,
        mut pending: Vec<StateId>,
    ) -> Vec<StateId> {
        let (mut seen, mut reached) = (HashSet::new(), Vec::new());
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                reached.push(state.0);
                let arcs = outgoing.of(state).iter().map(|&arc| self.arcs[arc]);
                pending.extend(arcs.filter(|arc| arc.label.is_none()).map(|arc| arc.to));
            }
        }
        reached.sort_unstable();
        reached.into_iter().map(StateId).collect()
    }
}
