//! Prints a rule set as a token enum. Its variants are `V0`, `V1` and so on, and `Other`.

use std::collections::BTreeMap;
use std::fmt;

use super::{Case, Change, Expr, MODES, Rule, RuleSet, Unit};

impl RuleSet {
    /// Each variant that has a rule, and whether that has a callback.
    pub fn variants(&self) -> BTreeMap<usize, bool> {
        self.rules.iter().filter_map(|rule| Some((rule.variant?, rule.has_callback))).collect()
    }

    /// The arguments of the attribute of each rule of `variant`.
    fn rules_of(&self, variant: Option<usize>) -> impl Iterator<Item = (&Rule, String)> {
        let by_priority = self.rules.iter().zip((1..=self.rules.len()).rev());
        by_priority.filter(move |(rule, _)| rule.variant == variant).map(|(rule, priority)| {
            let arguments = [patterns(rule), options(rule)].concat().join(", ");
            (rule, format!("{arguments}, priority = {priority}"))
        })
    }
}

impl fmt::Display for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let utf8 = self.unit == Unit::Char;
        writeln!(f, "#[derive(Lexgen)]")?;
        writeln!(f, "#[lexgen(utf8 = {utf8}, extras = crate::Script, error = lexgen::Error)]")?;
        for (rule, arguments) in self.rules_of(None) {
            let name = if rule.closer.is_some() { "skip_nested" } else { "skip" };
            writeln!(f, "#[lexgen({name}({arguments}))]")?;
        }
        writeln!(f, "pub enum Token {{")?;
        for (variant, has_callback) in self.variants() {
            for (rule, arguments) in self.rules_of(Some(variant)) {
                let name = match (&rule.body, &rule.closer) {
                    (_, Some(_)) => "nested",
                    (Expr::Text(_), _) => "token",
                    _ => "regex",
                };
                writeln!(f, "    #[{name}({arguments})]")?;
            }
            writeln!(f, "    V{variant}{},", if has_callback { "(crate::Notes)" } else { "" })?;
        }
        if self.has_fallback {
            writeln!(f, "    #[fallback]\n    Other,")?;
        }
        writeln!(f, "}}")
    }
}

fn patterns(rule: &Rule) -> Vec<String> {
    match (&rule.body, &rule.closer) {
        (Expr::Text(opener), Some(closer)) => vec![quoted(opener), quoted(closer)],
        (Expr::Text(text), None) if rule.variant.is_some() => vec![quoted(text)],
        (body, _) => vec![quoted(body)],
    }
}

fn options(rule: &Rule) -> Vec<String> {
    let mut options = Vec::new();
    if rule.has_callback {
        let callback = if rule.variant.is_some() { "on_token" } else { "on_skip" };
        options.push(format!("crate::{callback}"));
    }
    match rule.case {
        Case::Exact => {}
        Case::IgnoreAscii => options.push("ignore(ascii_case)".into()),
        Case::IgnoreUnicode => options.push("ignore(case)".into()),
    }
    for (wanted, filter) in &rule.filters {
        options.push(format!("{} = {}", if *wanted { "and" } else { "except" }, quoted(filter)));
    }
    if let Some((wanted, next)) = &rule.lookahead {
        let name = if *wanted { "followed_by" } else { "not_followed_by" };
        options.push(format!("{name} = {}", quoted(next)));
    }
    if rule.modes != MODES[..1] {
        options.extend(rule.modes.iter().map(|mode| format!("mode = {mode:?}")));
    }
    options.extend(rule.changes.iter().map(|change| match change {
        Change::Push(mode) => format!("push = {mode:?}"),
        Change::Pop => "pop".into(),
        Change::Switch(mode) => format!("switch = {mode:?}"),
    }));
    options
}

fn quoted(text: &impl ToString) -> String {
    format!("{:?}", text.to_string())
}
