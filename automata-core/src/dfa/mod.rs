//! Deterministic automata.

mod berry_sethi;
mod from_regex;
mod lazy;
mod minimize;
mod partition;
mod product;
mod to_nfa;
mod trim;
mod witness;

pub use from_regex::BuildError;
#[cfg(feature = "full")]
pub(crate) use trim::Incoming;

use crate::interner::Interner;
use crate::{Alphabet, CharSet, ClassId, StateId, Tag};

/// A deterministic automaton over the classes of an [`Alphabet`].
///
/// Transitions may be missing: the dead state is left out. An accepting state carries the tags of
/// all the patterns that end there.
///
/// A DFA usually has one *entry*, its start state. [`Dfa::berry_sethi_with_entries`] builds one with
/// several, such as a lexer's modes, which share states where they can. Questions about "the
/// language" concern the first entry.
///
/// Two [minimized](Dfa::minimize) automata are equal exactly if they accept the same words with the
/// same tags. Methods that take a [`StateId`] or [`ClassId`] panic if it is out of range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    alphabet: Alphabet,
    /// One row for each state, one column for each class.
    pub(crate) table: Vec<StateId>,
    pub(crate) tags: Vec<Box<[Tag]>>,
    pub(crate) entries: Vec<Option<StateId>>,
}

/// A missing transition. `Option<StateId>` would double the table.
pub(crate) const DEAD: StateId = StateId(u32::MAX);

fn alive(state: StateId) -> Option<StateId> {
    (state.0 != DEAD.0).then_some(state)
}

impl Dfa {
    pub(crate) fn without_states(alphabet: Alphabet) -> Self {
        Self { alphabet, table: Vec::new(), tags: Vec::new(), entries: Vec::new() }
    }

    /// The classes that label the transitions.
    #[must_use]
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states, the dead state not counted.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The start state, or `None` if that is the dead state.
    #[must_use]
    pub fn start(&self) -> Option<StateId> {
        self.entries.first().copied().flatten()
    }

    /// The start state of each entry.
    #[must_use]
    pub fn entries(&self) -> &[Option<StateId>] {
        &self.entries
    }

    /// The tags of `state` in ascending order; empty unless it accepts.
    #[must_use]
    pub fn tags(&self, state: StateId) -> &[Tag] {
        &self.tags[state.index()]
    }

    /// The state after a character of `class`.
    #[must_use]
    pub fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        alive(self.row(state)[class.index()])
    }

    /// The state after `c`.
    #[must_use]
    pub fn step(&self, state: StateId, c: char) -> Option<StateId> {
        self.next(state, self.alphabet.class_of(c))
    }

    /// The transitions that leave `state`, in the order of their classes.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> + '_ {
        let cells = self.row(state).iter().enumerate();
        cells.filter(|(_, to)| to.0 != DEAD.0).map(|(class, &to)| (ClassId::new(class), to))
    }

    /// Every pair of states that a transition joins, as source, characters and target.
    #[must_use]
    pub fn arcs(&self) -> Vec<(StateId, CharSet, StateId)> {
        let members = self.alphabet.members();
        // Uniting Unicode classes is slow, and most states unite the same ones.
        let (mut unions, mut labels) = (Interner::new(), Vec::<CharSet>::new());
        let mut arcs = Vec::new();
        for from in self.states() {
            let mut transitions: Vec<_> = self.transitions(from).collect();
            transitions.sort_by_key(|&(_, to)| to);
            for group in transitions.chunk_by(|a, b| a.1 == b.1) {
                let label = if let [(class, _)] = group {
                    members[class.index()].clone()
                } else {
                    let classes: Vec<u32> = group.iter().map(|(class, _)| class.0).collect();
                    let number = unions.intern(&classes);
                    if number == labels.len() {
                        labels.push(
                            classes.iter().flat_map(|&c| members[c as usize].ranges()).collect(),
                        );
                    }
                    labels[number].clone()
                };
                arcs.push((from, label, group[0].1));
            }
        }
        arcs
    }

    /// Whether `word` leads from the start to an accepting state.
    #[must_use]
    pub fn accepts(&self, word: &str) -> bool {
        !self.tags_of(word).is_empty()
    }

    /// The tags with which `word` is accepted, in ascending order.
    #[must_use]
    pub fn tags_of(&self, word: &str) -> &[Tag] {
        let end =
            self.start().and_then(|start| word.chars().try_fold(start, |s, c| self.step(s, c)));
        end.map_or(&[], |state| self.tags(state))
    }

    /// Replaces the tags of every accepting state with the one that `choose` gives for it, as a
    /// lexer does to settle ties. With `None` the state stops accepting.
    #[must_use]
    pub fn retag(mut self, mut choose: impl FnMut(StateId, &[Tag]) -> Option<Tag>) -> Self {
        for (state, tags) in self.tags.iter_mut().enumerate().filter(|(_, tags)| !tags.is_empty()) {
            *tags = choose(StateId::new(state), tags).into_iter().collect();
        }
        self
    }

    fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.class_count();
        &self.table[state.index() * width..][..width]
    }
}
