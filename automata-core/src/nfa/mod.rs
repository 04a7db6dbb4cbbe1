//! Nondeterministic automata.

mod graph;
mod positions;
mod simulate;
mod thompson;

pub(crate) use graph::Adjacency;
pub(crate) use positions::{Position, Positions};
#[cfg(feature = "full")]
pub(crate) use thompson::most_states;

use std::collections::BTreeMap;

use crate::ids::LabelId;
use crate::{CharSet, StateId, Tag};

/// A nondeterministic automaton with ε-arcs, any number of start states, and tagged accepting
/// states.
///
/// ```
/// use automata_core::{Nfa, Tag};
///
/// let mut nfa = Nfa::new();
/// let (start, end) = (nfa.add_state(), nfa.add_state());
/// nfa.add_start(start);
/// nfa.add_arc(start, '0'..='9', end);
/// nfa.add_epsilon(end, start);
/// nfa.set_tag(end, Tag::new(0));
/// assert!(nfa.accepts("42") && !nfa.accepts(""));
/// ```
///
/// Methods that take a [`StateId`] panic if the automaton has no such state.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub(crate) states: Vec<State>,
    /// In order of creation, which is the order of preference among the arcs of one state.
    pub(crate) arcs: Vec<Arc>,
    pub(crate) labels: Vec<CharSet>,
    label_ids: BTreeMap<CharSet, usize>,
    starts: Vec<StateId>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct State {
    pub tag: Option<Tag>,
    /// This is where a lazy quantifier chooses between stopping and going on.
    pub lazy: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub from: StateId,
    /// `None` on an ε-arc.
    pub label: Option<LabelId>,
    pub to: StateId,
}

impl Nfa {
    /// An automaton with no state, which accepts nothing.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state that neither starts nor accepts.
    pub fn add_state(&mut self) -> StateId {
        self.states.push(State::default());
        StateId::new(self.states.len() - 1)
    }

    /// Makes `state` one of the start states.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(self.checked(state));
    }

    /// Makes `state` accept with `tag`.
    pub fn set_tag(&mut self, state: StateId, tag: Tag) {
        self.states[state.index()].tag = Some(tag);
    }

    /// Adds an arc that reads one character of `label`.
    pub fn add_arc(&mut self, from: StateId, label: impl Into<CharSet>, to: StateId) {
        let label = Some(self.label_id(&label.into()));
        self.arcs.push(Arc { from: self.checked(from), label, to: self.checked(to) });
    }

    /// Adds an arc that reads nothing.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.arcs.push(Arc { from: self.checked(from), label: None, to: self.checked(to) });
    }

    /// Copies `other` in beside this automaton, start states and tags included, so that this one
    /// accepts the union. Returns the copies of its start states.
    pub fn unite(&mut self, other: &Self) -> Vec<StateId> {
        let offset = self.states.len();
        let moved = |state: StateId| StateId::new(state.index() + offset);
        let labels: Vec<LabelId> = other.labels.iter().map(|set| self.label_id(set)).collect();
        self.states.extend_from_slice(&other.states);
        self.arcs.extend(other.arcs.iter().map(|arc| Arc {
            from: moved(arc.from),
            label: arc.label.map(|label| labels[label.index()]),
            to: moved(arc.to),
        }));
        let starts: Vec<StateId> = other.starts.iter().copied().map(moved).collect();
        self.starts.extend_from_slice(&starts);
        starts
    }

    /// The number of states.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The start states.
    #[must_use]
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The tag of `state`, if it accepts.
    #[must_use]
    pub fn tag(&self, state: StateId) -> Option<Tag> {
        self.states[state.index()].tag
    }

    /// Every arc as source, label and target, in order of creation. An ε-arc has no label.
    pub fn arcs(&self) -> impl Iterator<Item = (StateId, Option<&CharSet>, StateId)> {
        let label = |arc: &Arc| arc.label.map(|label| &self.labels[label.index()]);
        self.arcs.iter().map(move |arc| (arc.from, label(arc), arc.to))
    }

    fn label_id(&mut self, set: &CharSet) -> LabelId {
        LabelId::new(*self.label_ids.entry(set.clone()).or_insert_with(|| {
            self.labels.push(set.clone());
            self.labels.len() - 1
        }))
    }

    fn checked(&self, state: StateId) -> StateId {
        assert!(state.index() < self.states.len(), "{state:?} belongs to another automaton");
        state
    }
}
