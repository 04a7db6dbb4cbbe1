//! Running an NFA directly, on all its paths at once.

use std::collections::BTreeSet;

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
        let tags: BTreeSet<Tag> = current.iter().filter_map(|&state| self.tag(state)).collect();
        tags.iter().copied().collect()
    }

    /// The states that `pending` reach by ε-arcs, themselves included.
    pub(crate) fn epsilon_closure(
        &self,
        outgoing: &Adjacency,
        mut pending: Vec<StateId>,
    ) -> BTreeSet<StateId> {
        let mut reached = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                let arcs = outgoing.of(state).iter().map(|&arc| self.arcs[arc]);
                pending.extend(arcs.filter(|arc| arc.label.is_none()).map(|arc| arc.to));
            }
        }
        reached
    }
}
