//! The rules' NFAs, united and determinized.

use automata_core::{Dfa, Nfa, StateId};

use super::branches::Branches;
use super::context::Context;
use super::lower::Refusal;
use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::spec::{Dialect, ModeId, Rule, RuleId, Spec};

pub(super) struct Union<'a> {
    spec: &'a Spec,
    pub branches: Branches,
    /// The rules that are in the NFA.
    pub rules: Vec<RuleId>,
    pub nfa: Nfa,
    /// For each mode and context, the start states of its rules.
    entries: Vec<Vec<StateId>>,
    is_full: bool,
}

impl<'a> Union<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let entries = vec![Vec::new(); spec.modes.len() * Context::ALL.len()];
        let (branches, nfa) = (Branches::new(spec), Nfa::new());
        Self { spec, branches, rules: Vec::new(), nfa, entries, is_full: false }
    }

    pub fn add(&mut self, rules: impl IntoIterator<Item = RuleId>, diagnostics: &mut Diagnostics) {
        if !self.is_full && limits::has_too_many_nodes(self.spec) {
            self.is_full = true;
            self.too_many_nodes(diagnostics);
        }
        self.is_full = self.is_full || !limits::check_modes(self.spec, diagnostics);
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
                Err(Refusal::Unsupported { message, help }) => {
                    diagnostics.error(&rule.location, message).help(help);
                }
            }
        }
    }

    fn add_rule(&mut self, id: RuleId) -> Result<(), Refusal> {
        let rule = &self.spec[id];
        let variants = if rule.pattern.features().start_test { Context::ALL.len() } else { 1 };
        let nfas = Context::ALL[..variants].iter().map(|&at| self.branches.nfa(self.spec, id, at));
        let nfas = nfas.collect::<Result<Vec<Nfa>, _>>()?;
        if self.spec.dialect == Dialect::Lexgen
            && rule.pattern.shortest_length() == 0
            && nfas.iter().any(|nfa| nfa.accepts(""))
        {
            return Err(Refusal::Unsupported {
                message: "this rule matches the empty string, so the lexer would never move on",
                help: "make it match at least one character, for instance with `+` in place of `*`",
            });
        }
        let starts: Vec<Vec<StateId>> = nfas.iter().map(|nfa| self.nfa.unite(nfa)).collect();
        for mode in &rule.modes {
            for context in 0..Context::ALL.len() {
                self.entries[mode.0 * Context::ALL.len() + context]
                    .extend(&starts[context % variants]);
            }
        }
        let is_full = self.nfa.state_count() > self.spec.limit.max_nfa_states();
        if is_full { Err(Refusal::TooLarge) } else { Ok(()) }
    }

    /// Empties the entries of all other modes.
    pub fn keep_only(&mut self, mode: ModeId) {
        for (index, entry) in self.entries.iter_mut().enumerate() {
            entry.retain(|_| index / Context::ALL.len() == mode.0);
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

    fn too_many_nodes(&self, diagnostics: &mut Diagnostics) {
        let Some(largest) = limits::largest_rule(self.spec) else { return };
        let (Rule { name, location, .. }, most) =
            (&self.spec[largest], limits::max_nodes(self.spec));
        diagnostics
            .error(location, format!("the patterns outgrow the limit of {most} parts, and rule `{name}` has the most"))
            .help(
                "a fragment or subpattern counts each time it is used: repeat with `*` or `+` instead, \
                 or raise `max_states`",
            );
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
