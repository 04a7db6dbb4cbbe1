//! The limits that keep the generator quick, beyond the one on each automaton.

use std::cell::Cell;

use automata_core::{Dfa, Limit, TooLarge};

use crate::diagnostic::Diagnostics;
use crate::spec::{Before, DEFAULT_MAX_STATES, Rule, RuleId, Spec};

pub(crate) const MAX_MODES: usize = 1000;
/// The combinations of previous tokens and lookbehind that one lexer may tell apart.
pub(crate) const MAX_CONTEXTS: usize = 1024;
/// The runtime has room for so many texts and groups in one `until`.
pub(crate) const MAX_PIECES: usize = 16;
/// Each one nests the generated code a level deeper.
const MAX_MODE_CHANGES: usize = 32;

pub(crate) fn check_modes(spec: &Spec, diagnostics: &mut Diagnostics) -> bool {
    let errors_before = diagnostics.error_count();
    if let Some(mode) = spec.modes.get(MAX_MODES) {
        diagnostics
            .error(
                &mode.location,
                format!("mode `{}` is beyond the limit of {MAX_MODES} modes", mode.name),
            )
            .help("merge modes that have the same rules, or split the lexer");
    }
    for rule in spec.rules.iter().filter(|rule| rule.action.mode_changes.len() > MAX_MODE_CHANGES) {
        let message =
            format!("rule `{}` changes the mode more than {MAX_MODE_CHANGES} times", rule.name);
        diagnostics.error(&rule.location, message).help("spread the changes over several rules");
    }
    diagnostics.error_count() == errors_before
}

/// The nodes of a rule's patterns with all fragments written out, once for each of its modes.
fn size(rule: &Rule) -> usize {
    let constraints = rule.constraints.iter().map(|(_, pattern)| pattern.size());
    let guards = rule.guards.iter().map(|guard| match &guard.before {
        Before::Token(variants) => variants.len(),
        Before::Text(pattern) => pattern.size(),
        Before::Predicate(_) => 1,
    });
    constraints
        .chain(guards)
        .fold(rule.pattern.size(), usize::saturating_add)
        .saturating_mul(rule.modes.len())
}

pub(crate) fn largest_rule(spec: &Spec) -> Option<RuleId> {
    spec.rule_ids().max_by_key(|&id| size(&spec[id]))
}

/// Keywords take no states, so a tight limit on those does not lower this one.
pub(crate) fn max_nodes(spec: &Spec) -> usize {
    max_nodes_within(spec.limit)
}

pub(crate) fn max_nodes_within(limit: Limit) -> usize {
    limit.max_nfa_states().max(Limit::states(DEFAULT_MAX_STATES).max_nfa_states())
}

/// Whether even one walk over all patterns would take too long.
pub(crate) fn has_too_many_nodes(spec: &Spec) -> bool {
    spec.rules.iter().map(size).fold(0, usize::saturating_add) > max_nodes(spec)
}

/// The states that are left for the automata that are built on the way to the lexer's own. Any number
/// of rules may need such automata, so a limit on each would not bound the time.
pub(crate) struct Budget {
    limit: Limit,
    left: Cell<usize>,
}

impl Budget {
    /// What even the smallest automaton costs to set up, in states.
    const LEAST_COST: usize = 4;

    pub fn new(limit: Limit) -> Self {
        Self { limit, left: Cell::new(2 * limit.max_states().max(1000)) }
    }

    pub fn is_spent(&self) -> bool {
        self.left.get() == 0
    }

    pub fn charge(&self, states: usize) {
        self.left.set(self.left.get().saturating_sub(states));
    }

    /// A small result may have taken much work. Raising the limit in steps shows how much.
    pub fn build(
        &self,
        construct: impl Fn(Limit) -> Result<Dfa, TooLarge>,
    ) -> Result<Dfa, TooLarge> {
        let most = self.limit.max_states().min(self.left.get());
        let (mut too_few, mut allowed) = (0, most.min(256));
        loop {
            match construct(Limit::states(allowed)) {
                Ok(dfa) => {
                    self.charge(dfa.state_count().max(2 * too_few).max(Self::LEAST_COST));
                    return Ok(dfa);
                }
                Err(_) if allowed < most => (too_few, allowed) = (allowed, most.min(4 * allowed)),
                Err(error) => {
                    self.left.set(0);
                    return Err(error);
                }
            }
        }
    }

    pub fn intersection(&self, a: &Dfa, b: &Dfa) -> Result<Dfa, TooLarge> {
        self.build(|limit| a.intersection(b, limit))
    }

    pub fn difference(&self, a: &Dfa, b: &Dfa) -> Result<Dfa, TooLarge> {
        self.build(|limit| a.difference(b, limit))
    }
}
