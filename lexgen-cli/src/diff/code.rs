//! The code of a grammar, which the command cannot run, and which tokens depend on it.

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::grammar::{Grammar, Variant};
use lexgen_codegen::machine::compile;
use lexgen_codegen::spec::{Action, Before, Rule, RuleHooks, Spec, VariantId, Yield};

use super::names::rule_names;
use super::run::{Item, run};
use crate::interpreter::Interpreter;

#[derive(Default)]
pub struct Code {
    /// The rules that have any, by name.
    pub rules: Vec<String>,
    pub has_at_end: bool,
    pub has_error_callback: bool,
    /// Hooks see every token.
    has_hooks: bool,
    /// A lexer in which every rule with code yields this variant instead.
    telltale: Option<(&'static Interpreter, VariantId)>,
}

impl Code {
    pub fn of_hooks(spec: &Spec) -> Self {
        let has_code = |rule: &&Rule| {
            RuleHooks { is_overruled: false, ..rule.action.hooks.clone() } != RuleHooks::default()
                || rule.guards.iter().any(|guard| matches!(guard.before, Before::Predicate(_)))
                || rule.pattern.asks()
        };
        Self {
            rules: rule_names(spec.rules.iter().filter(has_code)),
            has_hooks: true,
            ..Self::default()
        }
    }

    /// Leaves `grammar` as it was.
    pub fn of_enum(grammar: &mut Grammar) -> Self {
        let has_code = |rule: &Rule| rule.action.callback.is_some() || rule.action.when.is_some();
        let mut code = Self {
            rules: rule_names(grammar.spec.rules.iter().filter(|rule| has_code(rule))),
            has_at_end: grammar.token.at_end.is_some(),
            has_error_callback: grammar.token.error_callback.is_some(),
            ..Self::default()
        };
        if !code.rules.is_empty() {
            let (rules, mark) =
                (grammar.spec.rules.clone(), VariantId(grammar.token.variants.len()));
            grammar.token.variants.push(Variant::unit(grammar.token.ident.clone(), String::new()));
            for rule in grammar.spec.rules.iter_mut().filter(|rule| has_code(rule)) {
                rule.action = Action { when: rule.action.when, ..Action::only(Yield::Token(mark)) };
            }
            let machine = compile(&grammar.spec, &mut Diagnostics::default());
            code.telltale = machine.map(|machine| (Interpreter::new(machine, grammar), mark));
            grammar.spec.rules = rules;
            grammar.token.variants.pop();
        }
        code
    }

    pub fn is_absent(&self) -> bool {
        self.rules.is_empty() && !self.has_at_end && !self.has_error_callback && !self.has_hooks
    }

    /// Whether code could change any of `items` up to that at `index`, or its absence.
    pub fn has_a_say(&self, spec: &Spec, input: &[u8], items: &[Item], index: usize) -> bool {
        let has_error = items.iter().take(index + 1).any(|item| item.token.is_err());
        if self.has_hooks
            || self.has_error_callback && has_error
            || self.has_at_end && index >= items.len()
        {
            return true;
        }
        let Some((telltale, mark)) = self.telltale else { return !self.rules.is_empty() };
        // A fallback token ends where the next one matches.
        let is_fallback = items
            .get(index)
            .is_some_and(|item| item.token.ok().is_some_and(|own| Some(own) == spec.fallback));
        let marked = run(telltale, spec.unit, input);
        marked.iter().take(index + 1 + usize::from(is_fallback)).any(|item| item.token == Ok(mark))
    }
}
