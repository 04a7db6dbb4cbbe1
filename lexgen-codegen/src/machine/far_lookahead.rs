//! Warns of lookahead that can take quadratic time.
//!
//! A condition is read anew from each place where its rule may end. If no loop of the condition can
//! pass a character that ends the rule, only a few such readings overlap, however long they are.

use std::collections::{BTreeMap, BTreeSet};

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
    for (Branch { rule, condition, .. }, last) in last_characters(dfa, branches) {
        let mut pending = Vec::from_iter(condition.and_then(|id| lookahead.entries()[id.0]));
        let mut seen = BTreeSet::<StateId>::new();
        while let Some(from) = pending.pop() {
            for (label, to) in &arcs[from.index()] {
                let loops = is_looping[from.index()] && is_looping[to.index()];
                if loops && culprit != Some(rule) && !label.intersection(&last).is_empty() {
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

/// The characters that can end each branch that has a condition.
fn last_characters(dfa: &Dfa, branches: &Branches) -> BTreeMap<Branch, CharSet> {
    let mut last = BTreeMap::new();
    for (_, label, to) in dfa.arcs() {
        for &tag in dfa.tags(to).iter().filter(|&&tag| branches[tag].condition.is_some()) {
            let set = last.entry(branches[tag]).or_insert_with(CharSet::empty);
            *set = set.union(&label);
        }
    }
    last
}
