//! Warns of lookahead that can take quadratic time.
//!
//! A condition is read anew from each place where its rule may end. If no loop of the condition can
//! pass a character that ends the rule, only a few such readings overlap, however long they are.

use std::collections::HashSet;

use automata_core::{CharSet, Dfa, StateId};

use super::branches::{Branch, Branches};
use super::conditions::SURELY_HOLDS;
use super::cycles::looping_states;
use crate::diagnostic::Diagnostics;
use crate::spec::Spec;

pub(super) fn check(
    spec: &Spec,
    (dfa, branches): (&Dfa, &Branches),
    lookahead: &Dfa,
    diagnostics: &mut Diagnostics,
) {
    let is_open = |state| lookahead.tags(state) != [SURELY_HOLDS];
    let mut arcs = vec![Vec::new(); lookahead.state_count()];
    let mut edges = Vec::new();
    for (from, label, to) in lookahead.arcs().into_iter().filter(|arc| is_open(arc.0)) {
        edges.push((from, to));
        arcs[from.index()].push((label, to));
    }
    let is_looping = looping_states(lookahead.state_count(), &edges);
    if !is_looping.contains(&true) {
        return;
    }
    let mut culprit = None;
    let last_characters = last_characters(dfa, branches);
    for tag in spec.rule_ids().flat_map(|rule| branches.tags_of(rule)) {
        let (Branch { rule, condition, .. }, last) = (branches[tag], &last_characters[tag.index()]);
        let mut pending = Vec::from_iter(condition.and_then(|id| lookahead.entries()[id.0]));
        let mut seen = HashSet::<StateId>::new();
        while let Some(from) = pending.pop() {
            for (label, to) in &arcs[from.index()] {
                let loops = is_looping[from.index()] && is_looping[to.index()];
                if loops && culprit != Some(rule) && !label.intersection(last).is_empty() {
                    culprit = Some(rule);
                    let (name, location) = (&spec[rule].name, &spec[rule].location);
                    let message = format!("the lookahead of rule `{name}` can take quadratic time");
                    diagnostics.warn(location, message).help(
                        "it can read on without limit over text in which the rule ends again: bound \
                         its loop, as in `{0,200}`, or take the rule's last character out of it",
                    );
                }
                pending.extend(seen.insert(*to).then_some(*to));
            }
        }
    }
}

/// By tag, the characters that can end a branch that has a condition.
fn last_characters(dfa: &Dfa, branches: &Branches) -> Vec<CharSet> {
    let mut last = vec![CharSet::empty(); branches.tag_count()];
    for (_, label, to) in dfa.arcs() {
        for &tag in dfa.tags(to).iter().filter(|&&tag| branches[tag].condition.is_some()) {
            let set = &mut last[tag.index()];
            *set = set.union(&label);
        }
    }
    last
}
