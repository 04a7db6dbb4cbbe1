//! Decides which rule wins where several match the same text.

mod nested;
mod pieces;
mod readings;
mod report;
mod steps;

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

use automata_core::{Dfa, Tag};

use super::branches::Branches;
use super::context::starts_of;
use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::spec::{ModeId, RuleId, Spec};
pub(super) use nested::{Breadth, settle_nested};

/// For each set of tags that a state has, those that can win, best first. Only the last can be free
/// of conditions. Matches that go on outside the automaton come first.
pub(super) type Winners = BTreeMap<Vec<Tag>, Vec<Tag>>;

/// For each rule, the distinct sets of tags that hold it.
type TagSets<'a> = HashMap<RuleId, Vec<&'a [Tag]>>;

const STEPS_PER_PAIR: usize = 4;
const STATES_PER_STEP: usize = 8;
const MOST_SEARCHED_CELLS: usize = 5_000_000;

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
        tag_sets: vec![None; spec.modes.len()],
        subsets: HashMap::new(),
        ambiguities: Vec::new(),
        steps_left: limits::max_nodes(spec),
    };
    let (mut winners, mut has_given_up) = (Winners::new(), false);
    for tags in dfa.states().map(|state| dfa.tags(state)).filter(|tags| !tags.is_empty()) {
        if !winners.contains_key(tags) {
            let (deeper, tags_here): (Vec<Tag>, _) =
                tags.iter().partition(|&&t| branches[t].is_deeper);
            let (nested, plain) =
                tags_here.into_iter().partition(|&t| branches[t].is_extended(spec));
            winners.insert(tags.to_vec(), [deeper, judge.rank(nested), judge.rank(plain)].concat());
            if judge.is_exhausted() && !std::mem::replace(&mut has_given_up, true) {
                report::too_many_steps(&spec[branches[tags[0]].rule], diagnostics);
            }
        }
    }
    // Finding the text of an ambiguity can take a search of the whole automaton.
    let most =
        (MOST_SEARCHED_CELLS / (1 + dfa.state_count() * dfa.alphabet().class_count())).max(1);
    // A tie is inherited with its rules, which directly follow those that they are copies of.
    let original = |rule: RuleId| RuleId(rule.0 - spec[rule].distance);
    let is_new = |&&(a, b): &&(RuleId, RuleId)| {
        spec[a].distance == 0
            || judge.ambiguities.binary_search(&(original(a), original(b))).is_err()
    };
    for &(a, b) in judge.ambiguities.iter().filter(is_new).take(most) {
        judge.report(a, b, diagnostics);
    }
    winners
}

struct Judge<'a> {
    spec: &'a Spec,
    dfa: &'a Dfa,
    branches: &'a Branches,
    /// By mode, and found on demand.
    tag_sets: Vec<Option<TagSets<'a>>>,
    subsets: HashMap<(RuleId, RuleId), bool>,
    ambiguities: Vec<(RuleId, RuleId)>,
    /// Rules of one priority are compared in pairs, which can take quadratic time.
    steps_left: usize,
}

impl<'a> Judge<'a> {
    fn is_exhausted(&self) -> bool {
        self.steps_left == 0
    }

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
            if ranked.last().is_some_and(|&tag| branches[tag].is_certain(spec)) {
                break;
            }
        }
        ranked
    }

    /// Whether it is right to try `a` before `b`, which has the same priority.
    fn may_precede(&mut self, a: Tag, b: Tag) -> bool {
        let (a, b) = (self.branches[a], self.branches[b]);
        if a.rule == b.rule || self.is_exhausted() {
            return a.rule == b.rule;
        }
        let conditions = &self.branches.conditions;
        let answer = self.is_subset(a.rule, b.rule) && !self.is_subset(b.rule, a.rule)
            || conditions.exclusive(a.condition, b.condition);
        // With the budget spent, the answers about conditions are only cautious.
        let is_unsure = a.condition != b.condition && conditions.budget.is_spent();
        self.steps_left =
            if is_unsure { 0 } else { self.steps_left.saturating_sub(STEPS_PER_PAIR) };
        answer
    }

    /// Notes a pair of rules that cannot be ordered, if possible among those that nothing beats.
    fn note_ambiguity(&mut self, peers: &[Tag]) {
        // A few peers are nearly always enough to find one.
        const MOST_COMPARED: usize = 16;
        if self.is_exhausted() {
            return;
        }
        let few = &peers[..peers.len().min(MOST_COMPARED)];
        let mut unbeaten = few.to_vec();
        unbeaten
            .retain(|&a| !few.iter().any(|&b| self.may_precede(b, a) && !self.may_precede(a, b)));
        for group in [&unbeaten, peers] {
            let mut pairs = group.iter().flat_map(|&a| group.iter().map(move |&b| (a, b)));
            if let Some((a, b)) =
                pairs.find(|&(a, b)| !self.may_precede(a, b) && !self.may_precede(b, a))
            {
                let (a, b) = (self.branches[a].rule, self.branches[b].rule);
                let pair = (a.min(b), a.max(b));
                if let (Err(place), false) =
                    (self.ambiguities.binary_search(&pair), self.is_exhausted())
                {
                    self.ambiguities.insert(place, pair);
                }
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
        let conditions = |tags: &'a [Tag], rule| branches.of_rule(rule, tags).map(|b| b.condition);
        let (mut steps, is_asked) = (0, self.spec[b].action.is_asked());
        let sets = self.tag_sets_of(self.shared_mode(a, b)).get(&a);
        // Nothing is known of what code will say.
        let answer = !is_asked
            && sets.into_iter().flatten().all(|tags| {
                steps += 1;
                conditions(tags, a).all(|ours| {
                    conditions(tags, b).any(|theirs| branches.conditions.implies(ours, theirs))
                })
            });
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.subsets.insert((a, b), answer);
        answer
    }

    /// Two rules only meet in a state if they share a mode.
    fn shared_mode(&self, a: RuleId, b: RuleId) -> ModeId {
        let (ours, theirs) = (&self.spec[a].modes, &self.spec[b].modes);
        let shared = ours.iter().find(|mode| theirs.binary_search(mode).is_ok());
        shared.copied().unwrap_or(ModeId(0))
    }

    fn tag_sets_of(&mut self, mode: ModeId) -> &TagSets<'a> {
        let (dfa, branches, mode_count) = (self.dfa, self.branches, self.spec.modes.len());
        self.tag_sets[mode.0].get_or_insert_with(|| {
            let mut seen = vec![false; dfa.state_count()];
            let mut pending = starts_of(dfa, mode_count, mode);
            let mut state_count = 0;
            let (mut sets, mut by_rule) = (HashSet::new(), HashMap::<_, Vec<_>>::new());
            while let Some(state) = pending.pop() {
                if !std::mem::replace(&mut seen[state.index()], true) {
                    state_count += 1;
                    let tags = dfa.tags(state);
                    if sets.insert(tags) {
                        for &tag in tags {
                            by_rule.entry(branches[tag].rule).or_default().push(tags);
                        }
                    }
                    pending.extend(dfa.transitions(state).map(|(_, to)| to));
                }
            }
            // Modes share states, so together they can have far more than the automaton.
            self.steps_left = self.steps_left.saturating_sub(state_count / STATES_PER_STEP);
            by_rule
        })
    }

    fn report(&self, a: RuleId, b: RuleId, diagnostics: &mut Diagnostics) {
        let has = |state, rule| self.branches.of_rule(rule, self.dfa.tags(state)).next().is_some();
        let starts = starts_of(self.dfa, self.spec.modes.len(), self.shared_mode(a, b));
        let text = self.dfa.shortest_path(starts, |state| has(state, a) && has(state, b));
        report::tie(self.spec, (a, b), &text.unwrap_or_default(), diagnostics);
    }
}
