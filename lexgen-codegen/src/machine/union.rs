//! The rules' NFAs, united and determinized.

use automata_core::{Dfa, Nfa, StateId};

use super::Context;
use super::branches::Branches;
use super::lower::Refusal;
use crate::diagnostic::Diagnostics;
use crate::spec::{Dialect, ModeId, RuleId, Spec};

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
        for id in rules {
            let rule = &self.spec[id];
            if self.is_full {
                return;
            }
            match self.add_rule(id) {
                Ok(()) => self.rules.push(id),
                Err(Refusal::TooLarge) => self.too_large(Some(id), diagnostics),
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
        self.is_full = self.nfa.state_count() > self.spec.limit.max_nfa_states();
        if self.is_full { Err(Refusal::TooLarge) } else { Ok(()) }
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
        let result = Dfa::berry_sethi_with_entries(&self.nfa, &self.entries, self.spec.limit);
        let blame = |error: automata_core::TooLarge| {
            self.too_large(error.culprit().map(|tag| self.branches[tag].rule), diagnostics);
        };
        result.map_err(blame).ok()
    }

    fn too_large(&self, culprit: Option<RuleId>, diagnostics: &mut Diagnostics) {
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
