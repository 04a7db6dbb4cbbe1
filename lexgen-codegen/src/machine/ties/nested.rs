//! Ties of nested rules. Only their first delimiter is in the automaton, so no state shows these.

use std::collections::HashSet;

use automata_core::{Dfa, StateId};

use super::pieces::Pair;
use super::readings::Readings;
use super::steps::{OutOfSteps, Steps};
use super::{Winners, report};
use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::machine::branches::{Branch, Branches};
use crate::machine::context::starts_of;
use crate::spec::{ModeId, RuleId, Spec};

/// How a plain rule compares with the nested rules of its priority, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::machine) enum Breadth {
    Narrower,
    /// They have no text in common. Nested rules count as such too.
    Apart,
    Wider,
}

/// Returns the breadth of each rule.
pub(in crate::machine) fn settle_nested(
    spec: &Spec,
    (dfa, branches): (&Dfa, &Branches),
    winners: &Winners,
    diagnostics: &mut Diagnostics,
) -> Vec<Breadth> {
    let mut judge = Judge {
        spec,
        dfa,
        branches,
        winners,
        steps: Steps { left: limits::max_nodes(spec) },
        breadths: vec![Breadth::Apart; spec.rules.len()],
        reported: HashSet::new(),
        diagnostics,
    };
    let mut priorities: Vec<usize> = spec.rules.iter().map(|rule| rule.priority).collect();
    priorities.sort_unstable();
    let is_shared = |priority| {
        priorities.get(priorities.partition_point(|&lower| lower < priority) + 1) == Some(&priority)
    };
    for rule in spec.rule_ids().filter(|&rule| is_shared(spec[rule].priority)) {
        let Some(delimiters) = &spec[rule].nested else { continue };
        let pair = Pair::new(delimiters, spec.unit);
        if spec[rule].modes.iter().any(|&mode| judge.compare(rule, &pair, mode).is_err()) {
            report::too_many_steps(&spec[rule], judge.diagnostics);
            break;
        }
    }
    judge.breadths
}

struct Judge<'a> {
    spec: &'a Spec,
    dfa: &'a Dfa,
    branches: &'a Branches,
    winners: &'a Winners,
    steps: Steps,
    breadths: Vec<Breadth>,
    reported: HashSet<(RuleId, RuleId)>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Judge<'a> {
    fn compare(&mut self, nested: RuleId, pair: &Pair, mode: ModeId) -> Result<(), OutOfSteps> {
        let spec = self.spec;
        let mut starts = starts_of(self.dfa, spec.modes.len(), mode);
        let start_count = starts.len();
        let opens = |state| self.branches.of_rule(nested, self.dfa.tags(state)).next().is_some();
        let others: Vec<StateId> = starts
            .extract_if(.., |start| !self.read(*start, &pair.open).is_some_and(opens))
            .collect();
        self.steps.take(start_count)?;
        let mut has_plain_peer = false;
        for peer in self.peers(nested, pair, &starts)? {
            let Some(delimiters) = &spec[peer].nested else {
                has_plain_peer = true;
                continue;
            };
            let other = Pair::new(delimiters, spec.unit);
            // With the same first delimiter they share a state, where the tie is seen.
            if other.open != pair.open
                && let Some(text) = self.common_text([pair, &other], nested, &starts)?
            {
                self.report(nested, peer, &text);
            }
        }
        if has_plain_peer {
            self.compare_with_plain(nested, pair, &starts, &others)
        } else {
            Ok(())
        }
    }

    /// The other rules of the same priority that match some text with the first delimiter.
    fn peers(
        &mut self,
        nested: RuleId,
        pair: &Pair,
        starts: &[StateId],
    ) -> Result<Vec<RuleId>, OutOfSteps> {
        let mut pending: Vec<_> = starts.iter().filter_map(|&s| self.read(s, &pair.open)).collect();
        let (mut seen, mut peers) = (HashSet::new(), Vec::new());
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                self.steps.take(1)?;
                peers.extend(self.branches_at(state).map(|branch| branch.rule.0));
                pending.extend(self.dfa.transitions(state).map(|(_, to)| to));
            }
        }
        peers.sort_unstable();
        peers.dedup();
        let is_peer =
            |&p: &RuleId| p != nested && self.spec[p].standing() == self.spec[nested].standing();
        Ok(peers.into_iter().map(RuleId).filter(is_peer).collect())
    }

    /// From the `others`, the nested rule's guards rule it out.
    fn compare_with_plain(
        &mut self,
        nested: RuleId,
        pair: &Pair,
        starts: &[StateId],
        others: &[StateId],
    ) -> Result<(), OutOfSteps> {
        let (spec, priority) = (self.spec, self.spec[nested].standing());
        let readings = Readings::new(pair, (self.dfa, starts), &spec.unit.all(), &mut self.steps)?;
        let ends = readings.ends(&mut self.steps)?;
        let mut compared = Vec::new();
        for (state, text) in &ends {
            // A winner with no condition is the last, and hides the nested rule unless that beats it.
            for Branch { rule, .. } in self.plain_winners(*state) {
                if spec[rule].standing() != priority || compared.contains(&rule) {
                    continue;
                }
                compared.push(rule);
                self.steps.take(ends.len() + compared.len())?;
                let always_matches = |state: StateId| {
                    self.branches_at(state).any(|b| b.rule == rule && b.is_certain(spec))
                };
                if ends.iter().all(|(end, _)| end.is_some_and(always_matches)) {
                    if self.breadths[rule.0] == Breadth::Apart {
                        self.breadths[rule.0] = Breadth::Wider;
                    }
                    continue;
                }
                let (dfa, branches) = (self.dfa, self.branches);
                let matches = |state| branches.of_rule(rule, dfa.tags(state)).next().is_some();
                if !spec[nested].action.is_asked()
                    && dfa.shortest_path(others.iter().copied(), matches).is_none()
                    && readings.covers(matches, &mut self.steps)?
                    && self.always_begins_with(&pair.open, starts, matches)?
                {
                    self.breadths[rule.0] = Breadth::Narrower;
                } else {
                    self.report(nested, rule, &text.beginning);
                }
            }
        }
        Ok(())
    }

    /// Whether every text that leads to a `goal` begins with `open`, whose characters are classes.
    fn always_begins_with(
        &mut self,
        open: &str,
        starts: &[StateId],
        goal: impl Fn(StateId) -> bool,
    ) -> Result<bool, OutOfSteps> {
        self.steps.take(self.dfa.state_count())?;
        let (mut states, mut astray) = (starts.to_vec(), Vec::new());
        for c in open.chars() {
            if states.iter().any(|&state| goal(state)) {
                return Ok(false);
            }
            let class = self.dfa.alphabet().class_of(c);
            let transitions = states.iter().flat_map(|&state| self.dfa.transitions(state));
            astray.extend(transitions.filter(|&(other, _)| other != class).map(|(_, to)| to));
            states = states.iter().filter_map(|&state| self.dfa.next(state, class)).collect();
        }
        Ok(self.dfa.shortest_path(astray, goal).is_none())
    }

    /// A text that two nested rules match, and no rule that beats them. Two counters allow no exact
    /// answer, so this tries the texts of a few delimiters.
    fn common_text(
        &mut self,
        [outer, inner]: [&Pair; 2],
        rule: RuleId,
        starts: &[StateId],
    ) -> Result<Option<String>, OutOfSteps> {
        const MOST_PIECES: usize = 5;
        if !outer.close.ends_with(&inner.close) && !inner.close.ends_with(&outer.close) {
            return Ok(None);
        }
        let pieces = [&inner.close, &outer.close, &inner.open, &outer.open, " ", "x"];
        let mut texts = vec![inner.open.clone()];
        for _ in 0..MOST_PIECES {
            let length = texts.iter().map(String::len).sum::<usize>();
            self.steps.take(length + texts.len() * pieces.concat().len())?;
            texts =
                texts.iter().flat_map(|text| pieces.map(|piece| text.clone() + piece)).collect();
            let is_open = |text: &str, start| {
                self.plain_winners(self.read(start, text)).all(|winner| {
                    !winner.is_certain(self.spec)
                        || self.spec[winner.rule].standing() <= self.spec[rule].standing()
                })
            };
            let is_common = |text: &&String| {
                outer.matches(text)
                    && inner.matches(text)
                    && starts.iter().any(|&s| is_open(text, s))
            };
            if let Some(text) = texts.iter().find(is_common) {
                return Ok(Some(text.clone()));
            }
        }
        Ok(None)
    }

    fn read(&self, state: StateId, text: &str) -> Option<StateId> {
        text.chars().try_fold(state, |state, c| self.dfa.step(state, c))
    }

    fn branches_at(&self, state: StateId) -> impl Iterator<Item = Branch> {
        self.dfa.tags(state).iter().map(|&tag| self.branches[tag])
    }

    fn plain_winners(&self, state: Option<StateId>) -> impl Iterator<Item = Branch> + use<'a> {
        let (spec, branches) = (self.spec, self.branches);
        let tags = state.and_then(|state| self.winners.get(self.dfa.tags(state)));
        tags.into_iter().flatten().map(|&tag| branches[tag]).filter(|b| !b.is_extended(spec))
    }

    fn report(&mut self, a: RuleId, b: RuleId, text: &str) {
        if self.reported.insert((a.min(b), a.max(b))) {
            report::tie(self.spec, (a, b), text, self.diagnostics);
        }
    }
}
