//! Removal of useless states.

use super::{DEAD, Dfa};
use crate::nfa::Adjacency;
use crate::{ClassId, StateId};

/// The transitions of a DFA, to be looked up by their target.
#[cfg_attr(feature = "full", derive(Clone, Debug))]
pub(crate) struct Incoming {
    transitions: Vec<(StateId, ClassId, StateId)>,
    by_target: Adjacency,
}

impl Incoming {
    pub fn new(dfa: &Dfa) -> Self {
        let mut transitions = Vec::new();
        for from in dfa.states() {
            transitions.extend(dfa.transitions(from).map(|(class, to)| (from, class, to)));
        }
        let by_target = Adjacency::new(dfa.state_count(), transitions.len(), |t| transitions[t].2);
        Self { transitions, by_target }
    }

    /// The source and class of each transition into `state`.
    pub fn to(&self, state: StateId) -> impl Iterator<Item = (StateId, ClassId)> {
        self.by_target.of(state).iter().map(|&t| (self.transitions[t].0, self.transitions[t].1))
    }
}

impl Dfa {
    /// Removes the states that no entry reaches, and those that reach no accepting state. The rest
    /// are numbered breadth first.
    ///
    /// ```
    /// use automata_core::{Dfa, Limit, Nfa, Regex, Tag};
    ///
    /// let hopeless = Regex::concat([Regex::literal("ab"), Regex::class('c'), Regex::nothing()]);
    /// let nfa = Nfa::thompson(&hopeless, Tag::new(0), Limit::default())?;
    /// assert_eq!(Dfa::berry_sethi(&nfa, Limit::default())?.trim().state_count(), 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn trim(&self) -> Self {
        let useful = self.can_accept(&Incoming::new(self));
        self.quotient(|state| useful[state.index()].then_some(state.index()))
    }

    /// For each state, whether it reaches an accepting one.
    pub(super) fn can_accept(&self, incoming: &Incoming) -> Vec<bool> {
        let mut useful: Vec<bool> = self.tags.iter().map(|tags| !tags.is_empty()).collect();
        let mut pending: Vec<StateId> = self.states().filter(|s| useful[s.index()]).collect();
        while let Some(state) = pending.pop() {
            for (from, _) in incoming.to(state) {
                if !std::mem::replace(&mut useful[from.index()], true) {
                    pending.push(from);
                }
            }
        }
        useful
    }

    /// One state for each reachable group of equivalent states, numbered breadth first. States with
    /// no group are dropped.
    pub(super) fn quotient(&self, group_of: impl Fn(StateId) -> Option<usize>) -> Self {
        let mut result = Self::without_states(self.alphabet.clone());
        let mut numbers = vec![DEAD; self.state_count()];
        let mut originals = Vec::new();
        let mut renumber = |state: StateId, originals: &mut Vec<StateId>| {
            let number = &mut numbers[group_of(super::alive(state)?)?];
            if number.0 == DEAD.0 {
                *number = StateId::new(originals.len());
                originals.push(state);
            }
            Some(*number)
        };
        for entry in &self.entries {
            result.entries.push(entry.and_then(|state| renumber(state, &mut originals)));
        }
        while let Some(&state) = originals.get(result.state_count()) {
            result.tags.push(self.tags(state).into());
            for &to in self.row(state) {
                result.table.push(renumber(to, &mut originals).unwrap_or(DEAD));
            }
        }
        result
    }
}
