//! Rules as users write them in attributes or a builder, and their translation into a [`Spec`].

mod locate;

use std::collections::HashMap;

use automata_core::Limit;

use crate::diagnostic::{Diagnostics, Location, printable, shortened};
use crate::pattern::{Case, Parser, Pattern, Subpattern, Text};
use crate::spec::{
    Action, CallbackId, Constraint, DEFAULT_MAX_STATES, Delimiters, Dialect, Mode, ModeChange,
    ModeId, Rule, Spec, Unit, VariantId, Yield,
};

pub const DEFAULT_MODE: &str = "default";

struct Modes<'a> {
    list: Vec<Mode>,
    ids: HashMap<&'a str, usize>,
}

/// A [`Location`] cannot leave its thread, so a draft that must has another type for its `Place`.
#[derive(Clone, Debug)]
pub struct Draft<Place = Location> {
    pub unit: Unit,
    /// For the rules that do not say.
    pub case: Case,
    pub max_states: usize,
    pub subpatterns: Vec<Subpattern<Place>>,
    pub rules: Vec<DraftRule<Place>>,
    pub fallback: Option<VariantId>,
    pub location: Place,
}

#[derive(Clone, Debug)]
pub struct DraftRule<Place = Location> {
    /// The variant's name; `None` for a skip.
    pub variant: Option<String>,
    pub yields: Yield,
    pub form: Form<Place>,
    pub callback: Option<CallbackId>,
    pub case: Option<Case>,
    pub priority: Option<usize>,
    pub constraints: Vec<(Constraint, Text<Place>)>,
    pub modes: Vec<ModeName<Place>>,
    pub mode_changes: Vec<ModeChange<ModeName<Place>>>,
    /// Reading the rule gave an error. Its patterns are still checked, but it takes no part.
    pub(crate) broken: bool,
}

#[derive(Clone, Debug)]
pub enum Form<Place = Location> {
    Literal(Text<Place>),
    Regex(Text<Place>),
    Nested { open: Text<Place>, close: Text<Place> },
}

#[derive(Clone, Debug)]
pub struct ModeName<Place = Location> {
    pub name: String,
    pub location: Place,
}

impl<Place> DraftRule<Place> {
    pub fn new(variant: Option<(VariantId, String)>, form: Form<Place>) -> Self {
        Self {
            yields: variant.as_ref().map_or(Yield::Skip, |&(id, _)| Yield::Token(id)),
            variant: variant.map(|(_, name)| name),
            form,
            callback: None,
            case: None,
            priority: None,
            constraints: Vec::new(),
            modes: Vec::new(),
            mode_changes: Vec::new(),
            broken: false,
        }
    }

    fn text(&self) -> &Text<Place> {
        let (Form::Literal(text) | Form::Regex(text) | Form::Nested { open: text, .. }) =
            &self.form;
        text
    }
}

impl<Place> Draft<Place> {
    pub fn new(location: Place) -> Self {
        Self {
            unit: Unit::Char,
            case: Case::Exact,
            max_states: DEFAULT_MAX_STATES,
            subpatterns: Vec::new(),
            rules: Vec::new(),
            fallback: None,
            location,
        }
    }
}

impl Draft {
    /// Parses the patterns and looks up the names. Rules with errors are left out.
    pub fn resolve(&self, diagnostics: &mut Diagnostics) -> Spec {
        let mut parser = Parser::new(&self.subpatterns, self.unit, diagnostics);
        let (modes, mut rules) = (self.modes(), Vec::new());
        for rule in &self.rules {
            let resolved = self.resolve_rule(rule, &modes, &mut parser, diagnostics);
            rules.extend(resolved.filter(|_| !rule.broken));
        }
        self.check_pops(diagnostics);
        Spec {
            dialect: Dialect::Lexgen,
            unit: self.unit,
            subrules: Vec::new(),
            modes: modes.list,
            rules,
            fallback: self.fallback,
            limit: Limit::states(self.max_states),
            location: self.location.clone(),
        }
    }

    /// Such a `pop` can only fail. More likely it is a function of that name, meant as a callback.
    fn check_pops(&self, diagnostics: &mut Diagnostics) {
        let pushes = |change: &ModeChange<ModeName>| matches!(change, ModeChange::Push(_));
        if self.rules.iter().any(|rule| rule.broken || rule.mode_changes.iter().any(pushes)) {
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

    /// A mode exists because a rule is in it.
    fn modes(&self) -> Modes<'_> {
        let mut modes = vec![Mode { name: DEFAULT_MODE.into(), location: self.location.clone() }];
        let mut names = HashMap::from([(DEFAULT_MODE, 0)]);
        for ModeName { name, location } in self.rules.iter().flat_map(|rule| &rule.modes) {
            if *names.entry(name).or_insert(modes.len()) == modes.len() {
                modes.push(Mode { name: name.clone(), location: location.clone() });
            }
        }
        Modes { list: modes, ids: names }
    }

    fn resolve_rule(
        &self,
        rule: &DraftRule,
        modes: &Modes,
        parser: &mut Parser,
        diagnostics: &mut Diagnostics,
    ) -> Option<Rule> {
        let case = rule.case.unwrap_or(self.case);
        let (pattern, nested) = match &rule.form {
            Form::Literal(text) => (parser.literal(text, case, diagnostics), None),
            Form::Regex(text) => (parser.regex(text, case, diagnostics), None),
            Form::Nested { open, .. } if rule.case.is_some() || !rule.constraints.is_empty() => {
                diagnostics
                    .error(&open.location, "nested delimiters are matched exactly as they are")
                    .help("they take no `ignore`, lookahead, `and` or `except`");
                (None, None)
            }
            Form::Nested { open, close } => {
                let pattern = opening_pattern(open, close, parser, diagnostics);
                (pattern, Some(Delimiters { open: open.bytes.clone(), close: close.bytes.clone() }))
            }
        };
        // Every part is checked before any failure ends the rule.
        let constraints: Vec<_> = (rule.constraints.iter())
            .map(|(kind, text)| Some((*kind, parser.regex(text, case, diagnostics)?)))
            .collect();
        let mut find = |mode| find_mode(mode, modes, diagnostics);
        let mode_changes: Vec<_> = (rule.mode_changes.iter())
            .map(|change| match change {
                ModeChange::Push(mode) => find(mode).map(ModeChange::Push),
                ModeChange::Pop => Some(ModeChange::Pop),
                ModeChange::Switch(mode) => find(mode).map(ModeChange::Switch),
            })
            .collect();
        let mut rule_modes: Vec<usize> =
            rule.modes.iter().filter_map(|m| Some(find(m)?.0)).collect();
        rule_modes.sort_unstable();
        rule_modes.dedup();
        rule_modes.extend(rule_modes.is_empty().then_some(0));

        let pattern = pattern?;
        if pattern.ends_lazily() {
            diagnostics
                .warn(&rule.text().location, "a lazy quantifier at the end of a rule matches as little as it can")
                .help("nothing after it can make it go on, so remove its `?` to match as much as possible");
        }
        let default_priority = match &rule.form {
            Form::Regex(_) => 2 * pattern.shortest_length(),
            Form::Literal(text) | Form::Nested { open: text, .. } => 2 * text.bytes.len(),
        };
        let is_plain =
            nested.is_none() && rule.constraints.is_empty() && !pattern.features().end_test;
        let skip_name = || format!("skip {}", printable(&shortened(&rule.text().shown(), 40)));
        Some(Rule {
            name: rule.variant.clone().unwrap_or_else(skip_name),
            spelling: is_plain.then(|| rule.text().shown()),
            location: rule.text().location.clone(),
            pattern,
            constraints: constraints.into_iter().collect::<Option<_>>()?,
            nested,
            priority: rule.priority.unwrap_or(default_priority),
            modes: rule_modes.into_iter().map(ModeId).collect(),
            action: Action {
                yields: rule.yields,
                callback: rule.callback,
                channel: None,
                mode_changes: mode_changes.into_iter().collect::<Option<_>>()?,
            },
        })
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

fn find_mode(wanted: &ModeName, modes: &Modes, diagnostics: &mut Diagnostics) -> Option<ModeId> {
    let found = modes.ids.get(wanted.name.as_str()).copied().map(ModeId);
    if found.is_none() {
        diagnostics
            .error(&wanted.location, format!("no rule is in mode `{}`", printable(&wanted.name)))
            .suggest(&wanted.name, modes.list.iter().map(|mode| mode.name.as_str()));
    }
    found
}
