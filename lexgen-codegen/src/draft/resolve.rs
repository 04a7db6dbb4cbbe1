//! From a draft to a [`Spec`]: patterns are parsed, and names are looked up.

use std::collections::HashMap;

use automata_core::Limit;

use super::modes::Modes;
use super::{Draft, DraftGuard, DraftRule, Form, Name, until};
use crate::diagnostic::{Diagnostics, printable, shortened};
use crate::grammar::{Shape, Variant};
use crate::limits;
use crate::pattern::{Case, Parser, Pattern, Text};
use crate::spec::{
    Action, Before, Delimiters, Details, DetailsId, Dialect, Guard, LeftOut, ModeChange, Piece,
    Rule, RuleHooks, Spec, VariantId,
};

struct Resolver<'a> {
    draft: &'a Draft,
    variants: &'a [Variant],
    /// Filled when a guard first needs it.
    variant_ids: HashMap<&'a str, usize>,
    modes: Modes<'a>,
    parser: Parser,
    details: Vec<Details>,
    diagnostics: &'a mut Diagnostics,
}

impl Draft {
    /// Rules with errors are left out.
    pub fn resolve(&self, variants: &[Variant], diagnostics: &mut Diagnostics) -> Spec {
        let limit = Limit::states(self.max_states);
        let most_nodes = limits::max_nodes_within(limit);
        let mut resolver = Resolver {
            draft: self,
            variants,
            variant_ids: HashMap::new(),
            parser: Parser::new(&self.subpatterns, self.unit, most_nodes, diagnostics),
            modes: Modes::new(self, diagnostics),
            details: Vec::new(),
            diagnostics,
        };
        let mut rules = Vec::new();
        for draft in &self.rules {
            let Some(rule) = resolver.rule(draft).filter(|_| !draft.broken) else { continue };
            // A rule stands lower where it is inherited, so there it is another. Past the limit, the
            // lexer is refused anyway.
            let rings = resolver.modes.of_rule(draft).into_iter().enumerate();
            let rings = rings.take(if rules.len() > most_nodes { 1 } else { usize::MAX });
            rules.extend(rings.map(|(distance, modes)| Rule { distance, modes, ..rule.clone() }));
        }
        let Resolver { modes: Modes { list: modes, .. }, details, .. } = resolver;
        self.check_pops(diagnostics);
        Spec {
            dialect: Dialect::Lexgen,
            has_hooks: false,
            left_out: LeftOut::Nothing,
            unit: self.unit,
            subrules: Vec::new(),
            modes,
            rules,
            details,
            token_names: variants.iter().map(|variant| variant.name.clone()).collect(),
            fallback: self.fallback,
            limit,
            location: self.location.clone(),
        }
    }

    /// Such a `pop` can only fail. More likely it is a function of that name, meant as a callback.
    fn check_pops(&self, diagnostics: &mut Diagnostics) {
        let pushes = |change: &ModeChange<Name>| matches!(change, ModeChange::Push(_));
        let code_may_push = self.rules.iter().any(|rule| rule.callback.is_some());
        if !self.declared_modes.is_empty()
            || code_may_push && self.rules.iter().any(|rule| !rule.modes.is_empty())
            || self.rules.iter().any(|rule| rule.broken || rule.mode_changes.iter().any(pushes))
        {
            return;
        }
        let pops =
            |rule: &&DraftRule| rule.mode_changes.iter().any(|c| matches!(c, ModeChange::Pop));
        for rule in self.rules.iter().filter(pops) {
            diagnostics
                .warn(&rule.text().location, "this rule pops a mode, but no rule pushes one")
                .help("add a `push`; to call a function named `pop`, write `callback = pop`");
        }
    }
}

impl Resolver<'_> {
    /// It is in no mode yet.
    fn rule(&mut self, rule: &DraftRule) -> Option<Rule> {
        let case = rule.case.unwrap_or(self.draft.case);
        // Every part is checked before any failure ends the rule.
        let (pattern, nested) = self.pattern(rule, case);
        let constraints: Vec<_> = (rule.constraints.iter())
            .map(|(kind, text)| Some((*kind, self.parser.regex(text, case, self.diagnostics)?)))
            .collect();
        let guards: Vec<_> = rule
            .guards
            .iter()
            .map(|(is_wanted, guard)| self.guard(guard, *is_wanted, case))
            .collect();
        let mut find = |mode| self.modes.find(mode, self.diagnostics);
        let mode_changes: Vec<_> = (rule.mode_changes.iter())
            .map(|change| match change {
                ModeChange::Push(mode) => find(mode).map(ModeChange::Push),
                ModeChange::Pop => Some(ModeChange::Pop),
                ModeChange::Switch(mode) => find(mode).map(ModeChange::Switch),
            })
            .collect();

        let (pattern, text) = (pattern?, rule.text());
        let until = match &rule.until {
            Some(until) => Some(until::pieces(until, &pattern, self.draft.unit, self.diagnostics)?),
            None => None,
        };
        if pattern.ends_lazily() {
            self.diagnostics
                .warn(&text.location, "a lazy quantifier at the end of a rule matches as little as it can")
                .help("nothing after it can make it go on, so remove its `?` to match as much as possible");
        }
        let default_priority = match &rule.form {
            Form::Regex(_) => 2 * pattern.shortest_length(),
            Form::Literal(text) | Form::Nested { open: text, .. } => 2 * text.bytes.len(),
        };
        let is_whole = nested.is_none() && until.is_none();
        let is_plain = is_whole && rule.constraints.is_empty() && !pattern.features().end_test;
        let details = (until.is_some() || !pattern.groups().is_empty()).then(|| {
            let needs_groups = until.iter().flatten().any(|piece| matches!(piece, Piece::Group(_)))
                || rule
                    .yields
                    .variant()
                    .is_some_and(|id| matches!(self.variants[id.0].shape, Shape::Named));
            self.details.push(Details {
                needs_groups,
                pattern: pattern.clone(),
                until,
                location: text.location.clone(),
            });
            DetailsId(self.details.len() - 1)
        });
        let skip_name = || match printable(&shortened(&text.shown(), 40)) {
            shown if shown.trim() == shown => format!("skip {shown}"),
            shown => format!("skip \"{shown}\""),
        };
        Some(Rule {
            name: rule.variant.clone().unwrap_or_else(skip_name),
            spelling: is_plain.then(|| text.shown()),
            literal: (is_whole && matches!(rule.form, Form::Literal(_))).then(|| text.shown()),
            location: text.location.clone(),
            pattern,
            guards: guards.into_iter().collect::<Option<_>>()?,
            constraints: constraints.into_iter().collect::<Option<_>>()?,
            nested,
            priority: rule.priority.unwrap_or(default_priority),
            distance: 0,
            modes: Vec::new(),
            action: Action {
                callback: rule.callback,
                mode_changes: mode_changes.into_iter().collect::<Option<_>>()?,
                when: rule.when,
                hooks: RuleHooks::default(),
                details,
                ..Action::only(rule.yields)
            },
        })
    }

    fn pattern(&mut self, rule: &DraftRule, case: Case) -> (Option<Pattern>, Option<Delimiters>) {
        let Self { parser, diagnostics, .. } = self;
        match &rule.form {
            Form::Literal(text) => (parser.literal(text, case, diagnostics), None),
            Form::Regex(text) => (parser.regex_in_context(text, case, diagnostics), None),
            Form::Nested { open, .. }
                if rule.case.is_some() || !rule.constraints.is_empty() || rule.until.is_some() =>
            {
                diagnostics
                    .error(&open.location, "nested delimiters are matched exactly as they are")
                    .help("they take no `ignore`, lookahead, `and`, `except` or `until`");
                (None, None)
            }
            Form::Nested { open, close } => {
                let pattern = opening_pattern(open, close, parser, diagnostics);
                (pattern, Some(Delimiters { open: open.bytes.clone(), close: close.bytes.clone() }))
            }
        }
    }

    fn guard(&mut self, guard: &DraftGuard, is_wanted: bool, case: Case) -> Option<Guard> {
        let (before, location) = match guard {
            DraftGuard::After(names, location) => {
                if names.is_empty() {
                    let help = "name the variants that may, or may not, come before: `after(A, B)`";
                    self.diagnostics.error(location, "this list of tokens is empty").help(help);
                    return None;
                }
                let variants: Vec<_> = names.iter().map(|name| self.variant(name)).collect();
                (Before::Token(variants.into_iter().collect::<Option<_>>()?), location)
            }
            DraftGuard::PrecededBy(text) => {
                let pattern = self.parser.regex_in_context(text, case, self.diagnostics)?;
                if pattern.longest_length().is_none() {
                    self.diagnostics.error(&text.location, "lookbehind must have a bounded length").help(
                        "write a count such as `{0,8}` in place of `*` or `+`; for the token before, use `after(..)`",
                    );
                    return None;
                }
                (Before::Text(pattern), &text.location)
            }
        };
        Some(Guard { before, is_wanted, location: location.clone() })
    }

    fn variant(&mut self, Name { name, location }: &Name) -> Option<VariantId> {
        let names = self.variants.iter().map(|variant| variant.name.as_str());
        if self.variant_ids.is_empty() {
            self.variant_ids.extend(names.clone().zip(0..));
        }
        let found = self.variant_ids.get(name.trim_start_matches("r#")).copied().map(VariantId);
        if found.is_none() {
            self.diagnostics
                .error(location, format!("there is no token `{}`", printable(name)))
                .suggest(name, names);
        }
        found
    }
}

fn opening_pattern(
    open: &Text,
    close: &Text,
    parser: &Parser,
    diagnostics: &mut Diagnostics,
) -> Option<Pattern> {
    if let Some(empty) = [open, close].into_iter().find(|text| text.bytes.is_empty()) {
        diagnostics.error(&empty.location, "a delimiter cannot be empty");
        return None;
    }
    if open.bytes == close.bytes {
        diagnostics
            .error(&close.location, "delimiters that are the same cannot nest")
            .help("use a regex with a lazy quantifier, such as `(?s)'''.*?'''`");
        return None;
    }
    let patterns = [open, close].map(|text| parser.literal(text, Case::Exact, diagnostics));
    let [open, close] = patterns;
    close.and(open)
}
