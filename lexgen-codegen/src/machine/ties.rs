//! Decides which rule wins where several match the same text.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use automata_core::{Dfa, StateId, Tag};

use super::branches::Branches;
use super::entries_of;
use crate::diagnostic::{Diagnostics, shortened};
use crate::spec::{ModeId, RuleId, Spec, Unit};

/// For each set of tags that a state has, those that can win, best first. Only the last can be free
/// of conditions. Matches that go on outside the automaton come first.
pub(super) type Winners = BTreeMap<Vec<Tag>, Vec<Tag>>;

pub(super) fn settle(
    spec: &Spec,
    dfa: &Dfa,
    branches: &Branches,
    diagnostics: &mut Diagnostics,
) -> Winners {
    let mut judge = Judge {
        spec,
        dfa,
        branches,
        tag_sets: BTreeMap::new(),
        subsets: BTreeMap::new(),
        ambiguities: BTreeSet::new(),
    };
    let mut winners = Winners::new();
    for tags in dfa.states().map(|state| dfa.tags(state)).filter(|tags| !tags.is_empty()) {
        if !winners.contains_key(tags) {
            let (deeper, tags_here): (Vec<Tag>, _) =
                tags.iter().partition(|&&t| branches[t].is_deeper);
            let (nested, plain) =
                tags_here.into_iter().partition(|&t| branches[t].is_extended(spec));
            winners.insert(tags.to_vec(), [deeper, judge.rank(nested), judge.rank(plain)].concat());
        }
    }
    for (a, b) in std::mem::take(&mut judge.ambiguities) {
        judge.report(a, b, diagnostics);
    }
    winners
}

struct Judge<'a> {
    spec: &'a Spec,
    dfa: &'a Dfa,
    branches: &'a Branches,
    /// The distinct sets of tags in each mode, found on demand.
    tag_sets: BTreeMap<ModeId, BTreeSet<&'a [Tag]>>,
    subsets: BTreeMap<(RuleId, RuleId), bool>,
    ambiguities: BTreeSet<(RuleId, RuleId)>,
}

impl<'a> Judge<'a> {
    fn rank(&mut self, mut tags: Vec<Tag>) -> Vec<Tag> {
        let (spec, branches) = (self.spec, self.branches);
        let priority = |tag: Tag| branches[tag].precedence(spec);
        tags.sort_by_key(|&tag| (Reverse(priority(tag)), branches[tag].rule));
        let mut ranked = Vec::new();
        while let Some(&first) = tags.first() {
            let peers = &tags[..tags.partition_point(|&tag| priority(tag) == priority(first))];
            let best = peers.iter().position(|&a| peers.iter().all(|&b| self.may_precede(a, b)));
            let Some(best) = best else {
                self.note_ambiguity(peers);
                // All of them count as winners, so that none is also reported as hidden.
                ranked.extend(peers);
                break;
            };
            ranked.push(tags.remove(best));
            if ranked.last().is_some_and(|&tag| branches[tag].condition.is_none()) {
                break;
            }
        }
        ranked
    }

    /// Whether it is right to try `a` before `b`, which has the same priority.
    fn may_precede(&mut self, a: Tag, b: Tag) -> bool {
        let (a, b) = (self.branches[a], self.branches[b]);
        a.rule == b.rule
            || self.is_subset(a.rule, b.rule) && !self.is_subset(b.rule, a.rule)
            || self.branches.conditions.exclusive(a.condition, b.condition)
    }

    /// Notes a pair of rules that cannot be ordered, if possible among those that nothing beats.
    fn note_ambiguity(&mut self, peers: &[Tag]) {
        let mut unbeaten = peers.to_vec();
        unbeaten
            .retain(|&a| !peers.iter().any(|&b| self.may_precede(b, a) && !self.may_precede(a, b)));
        for group in [&unbeaten, peers] {
            let mut pairs = group.iter().flat_map(|&a| group.iter().map(move |&b| (a, b)));
            if let Some((a, b)) =
                pairs.find(|&(a, b)| !self.may_precede(a, b) && !self.may_precede(b, a))
            {
                let (a, b) = (self.branches[a].rule, self.branches[b].rule);
                self.ambiguities.insert((a.min(b), a.max(b)));
                return;
            }
        }
    }

    /// Whether `b` matches wherever `a` does.
    fn is_subset(&mut self, a: RuleId, b: RuleId) -> bool {
        if let Some(&known) = self.subsets.get(&(a, b)) {
            return known;
        }
        let branches = self.branches;
        let conditions = |tags: &'a [Tag], rule| {
            tags.iter()
                .map(|&tag| branches[tag])
                .filter(move |b| b.rule == rule)
                .map(|b| b.condition)
        };
        let answer = self.tag_sets_of(self.shared_mode(a, b)).iter().all(|tags| {
            conditions(tags, a).all(|ours| {
                conditions(tags, b).any(|theirs| branches.conditions.implies(ours, theirs))
            })
        });
        self.subsets.insert((a, b), answer);
        answer
    }

    /// Two rules only meet in a state if they share a mode.
    fn shared_mode(&self, a: RuleId, b: RuleId) -> ModeId {
        let shared = self.spec[a].modes.iter().find(|mode| self.spec[b].modes.contains(mode));
        shared.copied().unwrap_or(ModeId(0))
    }

    fn tag_sets_of(&mut self, mode: ModeId) -> &BTreeSet<&'a [Tag]> {
        let dfa = self.dfa;
        self.tag_sets.entry(mode).or_insert_with(|| {
            let mut seen = vec![false; dfa.state_count()];
            let mut pending: Vec<StateId> = entries_of(dfa, mode).into_iter().flatten().collect();
            let mut sets = BTreeSet::new();
            while let Some(state) = pending.pop() {
                if !std::mem::replace(&mut seen[state.index()], true) {
                    sets.insert(dfa.tags(state));
                    pending.extend(dfa.transitions(state).map(|(_, to)| to));
                }
            }
            sets
        })
    }

    fn report(&self, a: RuleId, b: RuleId, diagnostics: &mut Diagnostics) {
        let has = |state, rule| self.dfa.tags(state).iter().any(|&t| self.branches[t].rule == rule);
        let starts = entries_of(self.dfa, self.shared_mode(a, b)).into_iter().flatten();
        let text = self.dfa.shortest_path(starts, |state| has(state, a) && has(state, b));
        let text = shortened(&text.unwrap_or_default(), 60);
        let text = match self.spec.unit {
            Unit::Char => format!("{text:?}"),
            Unit::Byte => {
                let bytes: Vec<u8> = text.chars().filter_map(|c| u8::try_from(c).ok()).collect();
                format!("b\"{}\"", bytes.escape_ascii())
            }
        };
        let (earlier, later) = (&self.spec[a], &self.spec[b]);
        let rules = if earlier.name == later.name {
            format!("two rules of `{}`", later.name)
        } else {
            format!("`{}` and `{}`", earlier.name, later.name)
        };
        let priority = later.priority;
        diagnostics
            .error(&later.location, format!("{rules} both match {text}, with priority {priority}"))
            .related(&earlier.location, format!("the rule of `{}`", earlier.name))
            .help(format!(
                "set `priority = {}` on the one that should win, or keep them apart with `except`",
                priority.saturating_add(1)
            ));
    }
}
