//! Removal of ε-arcs.

use std::collections::BTreeSet;

use crate::{Limit, Nfa, StateId, TooLarge};

impl Nfa {
    /// An automaton for the same language with no ε-arc, and only the states that a start reaches.
    ///
    /// A state that reaches several tags by ε-arcs gets the lowest.
    ///
    /// ```
    /// use automata_core::{Limit, Nfa, Regex, Tag};
    ///
    /// let nfa = Nfa::thompson(&Regex::parse("a*b?")?, Tag::default(), Limit::default())?;
    /// let plain = nfa.without_epsilons(Limit::default())?;
    /// assert!(plain.arcs().all(|(_, label, _)| label.is_some()));
    /// assert!(plain.accepts("") && plain.accepts("aab"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the arcs, which can be quadratic in number, outgrow `limit`.
    pub fn without_epsilons(&self, limit: Limit) -> Result<Self, TooLarge> {
        let outgoing = self.outgoing();
        let mut result = Self::new();
        let mut copies = vec![None; self.state_count()];
        let mut originals = Vec::new();
        let mut copy = |state: StateId, result: &mut Self, originals: &mut Vec<StateId>| {
            *copies[state.index()].get_or_insert_with(|| {
                originals.push(state);
                result.add_state()
            })
        };
        for &start in self.starts() {
            let start = copy(start, &mut result, &mut originals);
            result.add_start(start);
        }
        let (mut done, mut work) = (0, 0);
        while let Some(&state) = originals.get(done) {
            let closure = self.epsilon_closure(&outgoing, vec![state]);
            let arcs =
                closure.iter().flat_map(|&state| outgoing.of(state)).map(|&arc| self.arcs[arc]);
            let arcs: BTreeSet<_> = arcs.filter_map(|arc| Some((arc.label?, arc.to))).collect();
            work += closure.len() + 4 * arcs.len();
            limit.check(0, work)?;
            for (label, to) in arcs {
                let to = copy(to, &mut result, &mut originals);
                result.add_arc(StateId::new(done), self.labels[label.index()].clone(), to);
            }
            if let Some(tag) = closure.iter().filter_map(|&state| self.tag(state)).min() {
                result.set_tag(StateId::new(done), tag);
            }
            done += 1;
        }
        Ok(result)
    }
}
