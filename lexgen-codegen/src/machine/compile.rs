//! Runs the passes in order, and assembles the machine.

use std::cmp::Reverse;
use std::collections::HashMap;

use automata_core::Tag;

use super::branches::Branch;
use super::numbering::Numbering;
use super::program::Program;
use super::union::Union;
use super::{
    Accept, ActionId, Groups, Machine, OutcomeId, When, far_lookahead, keywords, lints, ties,
};
use crate::diagnostic::Diagnostics;
use crate::spec::{Action, Dialect, RuleId, Spec, Yield};

/// The machine, unless there is an error, from this call or an earlier stage.
pub fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Machine> {
    let is_complete = diagnostics.error_count() == 0;
    let mut union = Union::new(spec, diagnostics)?;
    let mut candidates = keywords::candidates(spec);
    union.add(spec.rule_ids().filter(|rule| candidates[rule.0].is_empty()), diagnostics);
    let mut dfa = union.determinize(diagnostics)?;

    let unhosted = keywords::unhosted(spec, &candidates, &dfa, &union.branches);
    if !unhosted.is_empty() {
        for rule in &unhosted {
            candidates[rule.0].clear();
        }
        union.add(unhosted, diagnostics);
        dfa = union.determinize(diagnostics)?;
    }

    let winners = ties::settle(spec, &dfa, &union.branches, diagnostics);
    let breadths = ties::settle_nested(spec, (&dfa, &union.branches), &winners, diagnostics);
    lints::check_rules(spec, &union, &winners, diagnostics);
    if is_complete {
        lints::check_modes(spec, diagnostics);
    }
    if diagnostics.error_count() > 0 {
        return None;
    }

    let lookahead = union.branches.conditions.united();
    if let Some(lookahead) = &lookahead {
        far_lookahead::check(spec, (&dfa, &union.branches), lookahead, diagnostics);
    }
    let recursion = Program::compile(spec, diagnostics)?;
    let groups = Groups::compile(spec, diagnostics)?;
    let mut assembly = Assembly::new(spec, &recursion, &breadths);
    let mut outcome_of = HashMap::new();
    for (tags, winners) in &winners {
        let winners = winners.iter().map(|&tag| union.branches[tag]);
        outcome_of.insert(&tags[..], assembly.outcome(winners));
    }
    let mut keywords = vec![Vec::new(); spec.modes.len()];
    for (rule, words) in spec.rule_ids().zip(candidates).filter(|(_, words)| !words.is_empty()) {
        let action = assembly.action(&spec[rule].action);
        for mode in &spec[rule].modes {
            keywords[mode.0].extend(words.iter().map(|word| word.with_meaning(action)));
        }
    }
    Some(Machine {
        unit: spec.unit,
        has_hooks: spec.has_hooks,
        nfa_state_count: union.nfa.state_count(),
        unminimized_state_count: dfa.state_count(),
        dfa: dfa.retag(|_, tags| Some(Tag::new(outcome_of[tags].0))).minimize(),
        fallback: spec.fallback.map(|v| assembly.action(&Action::only(Yield::Token(v)))),
        outcomes: assembly.outcomes.into_items(),
        actions: assembly.actions.into_items(),
        keywords,
        contexts: union.contexts,
        groups,
        recursion: (!recursion.code.is_empty()).then_some(recursion),
        lookahead,
    })
}

/// Numbers the distinct actions and outcomes.
struct Assembly<'a> {
    spec: &'a Spec,
    recursion: &'a Program,
    /// For each rule, the rank of a match that reads ANTLR's `EOF`, and of any other.
    ranks: Vec<[usize; 2]>,
    actions: Numbering<Action>,
    outcomes: Numbering<Vec<Accept>>,
}

impl<'a> Assembly<'a> {
    fn new(spec: &'a Spec, recursion: &'a Program, breadths: &[ties::Breadth]) -> Self {
        // Only a match that leaves the automaton ends elsewhere than its state. Without one, ranks would
        // just keep states apart that minimization can merge.
        let mut ranks = vec![[0; 2]; spec.rules.len()];
        if spec.rules.iter().any(|rule| rule.nested.is_some() || rule.pattern.features().leaves()) {
            let mut rules: Vec<RuleId> = spec.rule_ids().collect();
            rules.sort_by_key(|&rule| (Reverse(spec[rule].standing()), breadths[rule.0]));
            let offset = if spec.dialect == Dialect::Antlr { rules.len() } else { 0 };
            for (rank, rule) in rules.into_iter().enumerate() {
                ranks[rule.0] = [rank, offset + rank];
            }
        }
        Self {
            spec,
            recursion,
            ranks,
            actions: Numbering::default(),
            outcomes: Numbering::default(),
        }
    }

    fn action(&mut self, action: &Action) -> ActionId {
        ActionId(self.actions.number(action.clone()))
    }

    fn outcome(&mut self, winners: impl Iterator<Item = Branch>) -> OutcomeId {
        let spec = self.spec;
        let accepts = winners.map(|Branch { rule, condition, is_deeper }| Accept {
            action: self.action(&spec[rule].action),
            rank: self.ranks[rule.0][usize::from(condition.is_none())],
            is_asked: spec[rule].action.is_asked(),
            when: match &spec[rule].nested {
                Some(delimiters) => When::Nested(delimiters.clone()),
                None if is_deeper => When::Recursive {
                    entry: self.recursion.entries[&rule],
                    eof_rank: self.ranks[rule.0][0],
                },
                None => condition.map_or(When::Always, When::Ahead),
            },
        });
        let accepts = accepts.collect();
        OutcomeId(self.outcomes.number(accepts))
    }
}
