//! Finds the places where a rule leaves its automaton for the program.
//!
//! Only the program can tell what comes of a recursive call, or of a predicate inside a rule. But a path
//! often dies soon after a predicate, as that of an operator does at the start of a comment. So the
//! automaton follows it for a few characters first.

use std::collections::HashMap;

use automata_core::{CharSet, Dfa, Nfa, StateId, Tag};

use crate::pattern::{Node, Pattern};

/// Any further, and a rule could read far where its predicate has ended it, in quadratic time.
const CHARACTERS_AFTER_PREDICATE: usize = 8;

/// The tag of a rule's plain end.
const END: Tag = Tag::new(0);

pub(super) struct Exits<'a> {
    /// The rule's automaton, with every predicate taken to hold.
    pub hopeful: &'a Dfa,
    /// The same with none that holds, unless the rule is lazy.
    pub certain: Option<&'a Dfa>,
    /// The tag of the states where a predicate stands.
    pub asks: Option<Tag>,
    /// That of the states where the rule leaves.
    pub deeper: Tag,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    hopeful: StateId,
    certain: Option<StateId>,
    since_predicate: Option<usize>,
}

impl Exits<'_> {
    /// The rule's automaton up to the states where it leaves, which have no other tag. Beyond them it would
    /// miss paths. `None` if that takes over `most_states`.
    pub fn stopped(&self, most_states: usize) -> Option<Nfa> {
        let (mut nfa, mut numbers, mut pending) = (Nfa::new(), HashMap::new(), Vec::new());
        let (arcs, certain_arcs) =
            (arcs_by_state(self.hopeful), self.certain.map(arcs_by_state).unwrap_or_default());
        let mut state_of = |mut place: Place, nfa: &mut Nfa, pending: &mut Vec<_>| {
            if self.asks.is_some_and(|asks| self.hopeful.tags(place.hopeful).contains(&asks)) {
                place.since_predicate.get_or_insert(0);
            }
            *numbers.entry(place).or_insert_with(|| {
                let state = nfa.add_state();
                pending.push((place, state));
                state
            })
        };
        if let Some(hopeful) = self.hopeful.start() {
            let place = Place {
                hopeful,
                certain: self.certain.and_then(Dfa::start),
                since_predicate: None,
            };
            let start = state_of(place, &mut nfa, &mut pending);
            nfa.add_start(start);
        }
        while let Some((place, state)) = pending.pop() {
            if nfa.state_count() > most_states {
                return None;
            } else if self.leaves_at(place) {
                nfa.set_tag(state, self.deeper);
                continue;
            }
            for &tag in
                self.hopeful.tags(place.hopeful).iter().filter(|&&tag| Some(tag) != self.asks)
            {
                let accepting = nfa.add_state();
                nfa.add_epsilon(state, accepting);
                nfa.set_tag(accepting, tag);
            }
            let since_predicate = place.since_predicate.map(|count| count + 1);
            for (label, hopeful) in &arcs[place.hopeful.index()] {
                let mut rest = label.clone();
                let mut ways = Vec::new();
                for (set, to) in place.certain.map_or(&[][..], |from| &certain_arcs[from.index()]) {
                    ways.push((label.intersection(set), Some(*to)));
                    rest = rest.difference(set);
                }
                ways.push((rest, None));
                for (set, certain) in ways.into_iter().filter(|(set, _)| !set.is_empty()) {
                    let to = state_of(
                        Place { hopeful: *hopeful, certain, since_predicate },
                        &mut nfa,
                        &mut pending,
                    );
                    nfa.add_arc(state, set, to);
                }
            }
        }
        Some(nfa)
    }

    fn leaves_at(&self, Place { hopeful, certain, since_predicate }: Place) -> bool {
        let tags = self.hopeful.tags(hopeful);
        let ends_anyway =
            self.certain.zip(certain).is_some_and(|(dfa, state)| dfa.tags(state).contains(&END));
        let is_in_doubt = |&tag: &Tag| Some(tag) != self.asks && !(tag == END && ends_anyway);
        tags.contains(&self.deeper)
            || since_predicate.is_some_and(|count| {
                count == CHARACTERS_AFTER_PREDICATE || tags.iter().any(is_in_doubt)
            })
    }
}

fn arcs_by_state(dfa: &Dfa) -> Vec<Vec<(CharSet, StateId)>> {
    let mut arcs = vec![Vec::new(); dfa.state_count()];
    for (from, label, to) in dfa.arcs() {
        arcs[from.index()].push((label, to));
    }
    arcs
}

/// The paths of `pattern` that pass no predicate.
pub(super) fn without_predicates(pattern: &Pattern) -> Pattern {
    let all = |parts: &[Pattern]| parts.iter().map(without_predicates).collect();
    Pattern::new(match pattern.node() {
        _ if !pattern.features().asks => return pattern.clone(),
        Node::Concat(parts) => Node::Concat(all(parts)),
        Node::Alternation(parts) => Node::Alternation(all(parts)),
        &Node::Repeat { ref body, min, max, greed } => {
            Node::Repeat { body: without_predicates(body), min, max, greed }
        }
        _ => Node::Chars(CharSet::empty()),
    })
}
