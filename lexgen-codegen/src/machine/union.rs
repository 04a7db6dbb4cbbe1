//! The rules' NFAs, united and determinized.

use automata_core::{Dfa, Nfa, StateId};

use super::branches::Branches;
use super::context::{Context, Contexts, Line};
use super::lower::{Refusal, Surroundings};
use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::spec::{Dialect, ModeId, Rule, RuleId, Spec};

pub(super) struct Union<'a> {
    spec: &'a Spec,
    pub branches: Branches,
    pub contexts: Contexts,
    all_contexts: Vec<Context>,
    /// The rules that are in the NFA.
    pub rules: Vec<RuleId>,
    pub nfa: Nfa,
    /// For each mode and context, the start states of its rules.
    entries: Vec<Vec<StateId>>,
    is_full: bool,
}

impl<'a> Union<'a> {
    /// `None` if the rules are beyond a limit.
    pub fn new(spec: &'a Spec, diagnostics: &mut Diagnostics) -> Option<Self> {
        if limits::has_too_many_nodes(spec) {
            too_many_nodes(spec, diagnostics);
            return None;
        } else if !limits::check_modes(spec, diagnostics) {
            return None;
        }
        let (mut branches, nfa) = (Branches::new(spec), Nfa::new());
        let contexts = Contexts::new(spec, &mut branches, diagnostics)?;
        let all_contexts = contexts.all();
        let entries = vec![Vec::new(); spec.modes.len() * all_contexts.len()];
        Some(Self {
            spec,
            branches,
            contexts,
            all_contexts,
            rules: Vec::new(),
            nfa,
            entries,
            is_full: false,
        })
    }

    pub fn add(&mut self, rules: impl IntoIterator<Item = RuleId>, diagnostics: &mut Diagnostics) {
        for id in rules {
            let rule = &self.spec[id];
            if self.is_full {
                return;
            }
            match self.add_rule(id) {
                Ok(()) => self.rules.push(id),
                // Each further rule might take as long to refuse.
                Err(Refusal::TooLarge) => {
                    self.is_full = true;
                    self.too_large(Some(id), diagnostics);
                }
                // It has been reported where it is not inherited.
                Err(Refusal::Unsupported { .. }) if rule.distance > 0 => {}
                Err(Refusal::Unsupported { message, help }) => {
                    diagnostics.error(&rule.location, message).help(help);
                }
            }
        }
    }

    fn add_rule(&mut self, id: RuleId) -> Result<(), Refusal> {
        let rule = &self.spec[id];
        let admitted = self.contexts.admitting(self.spec, id, &self.all_contexts);
        // Most rules have the same NFA in every context.
        let mut built: Vec<(Surroundings, Vec<StateId>)> = Vec::new();
        for (index, &context) in
            self.all_contexts.iter().enumerate().filter(|(index, _)| admitted[*index])
        {
            let line = if rule.pattern.features().start_test { context.line } else { Line::Inside };
            let is_after_word = self.contexts.is_after_word(id, context);
            let around = Surroundings { line, is_after_word, is_before_word: false };
            let known = built.iter().position(|(known, _)| *known == around).unwrap_or(built.len());
            if known == built.len() {
                let nfa = self.branches.nfa(self.spec, id, around)?;
                if self.spec.dialect == Dialect::Lexgen
                    && rule.pattern.shortest_length() == 0
                    && nfa.accepts("")
                {
                    return Err(MATCHES_EMPTY);
                }
                built.push((around, self.nfa.unite(&nfa)));
            }
            for mode in &rule.modes {
                self.entries[mode.0 * self.all_contexts.len() + index].extend(&built[known].1);
            }
        }
        let is_full = self.nfa.state_count() > self.spec.limit.max_nfa_states();
        if is_full { Err(Refusal::TooLarge) } else { Ok(()) }
    }

    /// Empties the entries of all other modes.
    pub fn keep_only(&mut self, mode: ModeId) {
        for (index, entry) in self.entries.iter_mut().enumerate() {
            entry.retain(|_| index / self.all_contexts.len() == mode.0);
        }
    }

    pub fn determinize(&self, diagnostics: &mut Diagnostics) -> Option<Dfa> {
        if self.is_full {
            return None;
        }
        if self.branches.conditions.side_by_side(self.spec.limit).is_err() {
            let has_lookahead = |&id: &RuleId| !self.spec[id].constraints.is_empty();
            self.too_large(self.rules.iter().copied().rfind(has_lookahead), diagnostics);
            return None;
        }
        let result = Dfa::berry_sethi_with_entries(&self.nfa, &self.entries, self.spec.limit);
        let blame = |error: automata_core::TooLarge| {
            self.too_large(error.culprit().map(|tag| self.branches[tag].rule), diagnostics);
        };
        result.map_err(blame).ok()
    }

    fn too_large(&self, culprit: Option<RuleId>, diagnostics: &mut Diagnostics) {
        let culprit = culprit.or_else(|| limits::largest_rule(self.spec));
        let (location, subject) = match culprit.map(|rule| &self.spec[rule]) {
            Some(rule) => (&rule.location, format!("rule `{}` makes the automaton", rule.name)),
            None => (&self.spec.location, "the rules make the automaton".into()),
        };
        let states = self.spec.limit.max_states();
        diagnostics.error(location, format!("{subject} outgrow the limit of {states} states")).help(
            "a large count is the usual cause, above all after a loop: match loosely and check the \
             text afterwards, or raise `max_states`",
        );
    }
}

fn too_many_nodes(spec: &Spec, diagnostics: &mut Diagnostics) {
    let Some(largest) = limits::largest_rule(spec) else { return };
    let (Rule { name, location, .. }, most) = (&spec[largest], limits::max_nodes(spec));
    diagnostics
        .error(
            location,
            format!(
                "the patterns outgrow the limit of {most} parts, and rule `{name}` has the most"
            ),
        )
        .help(
            "a fragment or subpattern counts each time it is used: repeat with `*` or `+` instead, \
                 or raise `max_states`",
        );
}

const MATCHES_EMPTY: Refusal = Refusal::Unsupported {
    message: "this rule matches the empty string, so the lexer would never move on",
    help: "make it match at least one character, for instance with `+` in place of `*`",
};
