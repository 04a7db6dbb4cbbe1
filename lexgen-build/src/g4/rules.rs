//! From a grammar's rules to those of a `Spec`.

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::pattern::{Guarded, guarded};
use lexgen_codegen::spec::{Action, Before, Guard, ModeId, Rule, RuleId, Yield};

use super::commands::{Commands, say_what_to_yield};
use super::hooks::Hooks;
use super::patterns::{self, Part, Patterns};
use super::syntax::{File, Name};
use super::vocabulary::implicit_tokens;

pub(super) fn rules(
    (file, hooks): (&File, Option<&Hooks>),
    patterns: &Patterns,
    commands: &mut Commands,
    diagnostics: &mut Diagnostics,
) -> Vec<Rule> {
    let (mut rules, mut first_predicates) = (Vec::new(), Vec::new());
    // The literals of parser rules come before all lexer rules.
    for literal in implicit_tokens(file) {
        let action = Action::only(Yield::Token(commands.vocabulary[&literal.source.text]));
        let pattern = patterns::literal(literal, file.ignores_case());
        rules.push(rule(&literal.source, literal.text(), pattern.into(), ModeId(0), action));
    }
    for own in file.rules_in_order().into_iter().filter(|rule| !rule.is_fragment) {
        for Part { pattern, actions, commands: list } in patterns.of_token(own) {
            let mut action = commands.action(own, list, diagnostics);
            let Some(pattern) = pattern else { continue };
            let has_code = actions.as_ref().is_none_or(|actions| !actions.is_empty());
            action.hooks.is_overruled =
                say_what_to_yield(list) && (has_code || hooks.is_some_and(Hooks::has_predicates));
            let parts = if let Some(actions) = actions {
                action.hooks.actions = actions;
                guarded(&pattern, &mut first_predicates)
            } else {
                action.hooks.on_path_of = Some(RuleId(rules.len()));
                vec![pattern.into()]
            };
            for part in parts {
                rules.push(rule(
                    &own.name,
                    own.only_literal(),
                    part,
                    commands.mode_of(own),
                    action.clone(),
                ));
            }
        }
    }
    for (priority, rule) in rules.iter_mut().rev().enumerate() {
        rule.priority = priority;
    }
    rules
}

fn rule(
    Name { text, location }: &Name,
    literal: Option<String>,
    part: Guarded,
    mode: ModeId,
    mut action: Action,
) -> Rule {
    let guard = |predicate| Guard {
        before: Before::Predicate(predicate),
        is_wanted: true,
        location: location.clone(),
    };
    action.hooks.predicates = part.last;
    Rule {
        name: text.clone(),
        spelling: None,
        literal,
        location: location.clone(),
        pattern: part.pattern,
        guards: part.first.into_iter().map(guard).collect(),
        constraints: Vec::new(),
        nested: None,
        priority: 0,
        distance: 0,
        modes: vec![mode],
        action,
    }
}
