//! Prints a rule set as a token enum.

use std::fmt;

use super::{Case, Change, Closing, Expr, Kind, MODES, Rule, RuleSet, Shape, Unit};

impl RuleSet {
    /// The arguments of the attribute of each rule of `variant`.
    fn rules_of(&self, variant: Option<usize>) -> impl Iterator<Item = (&Rule, String)> {
        let rules = self.rules.iter().enumerate().filter(move |(_, rule)| rule.variant == variant);
        rules.map(|(index, rule)| {
            let arguments = [patterns(rule), options(rule), guards(rule)].concat().join(", ");
            let priority = self.rules[index..].iter().filter(|rule| !rule.shares_priority).count();
            (rule, format!("{arguments}, priority = {priority}"))
        })
    }

    /// What follows the name of the variant of `rule`.
    fn fields(&self, rule: &Rule) -> String {
        let field = |(name, is_sure)| match self.unit.source_type() {
            text if is_sure => format!("{name}: &'s {text}"),
            text => format!("{name}: Option<&'s {text}>"),
        };
        match rule.shape {
            Shape::Bare | Shape::Returning => String::new(),
            Shape::Notes => "(crate::Notes)".into(),
            Shape::Fields => {
                let fields: Vec<String> = rule.body.groups().into_iter().map(field).collect();
                format!(" {{ {} }}", fields.join(", "))
            }
        }
    }
}

impl Unit {
    pub fn source_type(self) -> &'static str {
        if self == Self::Char { "str" } else { "[u8]" }
    }
}

impl fmt::Display for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let utf8 = self.unit == Unit::Char;
        writeln!(f, "#[derive(Lexgen, Clone)]")?;
        writeln!(f, "#[lexgen(utf8 = {utf8}, extras = crate::Script, error = lexgen::Error)]")?;
        for mode in self.modes.iter().filter(|mode| mode.is_declared) {
            let parent = mode.extends.map(|parent| format!(", extends = {parent:?}"));
            writeln!(f, "#[lexgen(mode({:?}{}))]", mode.name, parent.unwrap_or_default())?;
        }
        if self.has_at_end {
            writeln!(f, "#[lexgen(at_end = crate::at_end)]")?;
        }
        for (rule, arguments) in self.rules_of(None) {
            let name = if rule.closer.is_some() { "skip_nested" } else { "skip" };
            writeln!(f, "#[lexgen({name}({arguments}))]")?;
        }
        writeln!(f, "pub enum Token{} {{", if self.borrows() { "<'s>" } else { "" })?;
        for (variant, example) in self.variants() {
            for (rule, arguments) in self.rules_of(Some(variant)) {
                let name = match (&rule.body, &rule.closer) {
                    (_, Some(_)) => "nested",
                    (Expr::Text(_), _) => "token",
                    _ => "regex",
                };
                writeln!(f, "    #[{name}({arguments})]")?;
            }
            writeln!(f, "    {}{},", Kind::Variant(variant), self.fields(example))?;
        }
        if self.has_fallback {
            writeln!(f, "    #[fallback]\n    Other,")?;
        }
        if self.kinds().contains(&Kind::Returned) {
            writeln!(f, "    Returned(crate::Notes),")?;
        }
        let field = self.borrows().then(|| format!("(&'s {})", self.unit.source_type()));
        writeln!(f, "    Emitted{},\n}}", field.unwrap_or_default())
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
    match (rule.shape, rule.variant) {
        (Shape::Bare | Shape::Fields, _) => {}
        (_, None) => options.push("crate::on_skip".into()),
        (Shape::Notes, _) => options.push("crate::on_token".into()),
        (Shape::Returning, _) => {
            options.push("|lex| crate::returning(lex, Token::Returned)".into());
        }
    }
    match rule.case {
        Case::Exact => {}
        Case::IgnoreAscii => options.push("ignore(ascii_case)".into()),
        Case::IgnoreUnicode => options.push("ignore(case)".into()),
    }
    for (wanted, filter) in &rule.filters {
        options.push(format!("{} = {}", if *wanted { "and" } else { "except" }, quoted(filter)));
    }
    if let Some(parts) = &rule.until {
        options.push(format!("until = {}", quoted(&parts.iter().map(closing).collect::<String>())));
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

fn guards(rule: &Rule) -> Vec<String> {
    let not = |wanted: &bool| if *wanted { "" } else { "not_" };
    let mut guards = Vec::new();
    for (name, guard) in [("followed_by", &rule.lookahead), ("preceded_by", &rule.lookbehind)] {
        guards
            .extend(guard.iter().map(|(is, expr)| format!("{}{name} = {}", not(is), quoted(expr))));
    }
    if let Some((wanted, kinds)) = &rule.after {
        let kinds: Vec<String> = kinds.iter().map(Kind::to_string).collect();
        guards.push(format!("{}after({})", not(wanted), kinds.join(", ")));
    }
    guards.extend(
        rule.when.map(|when| format!("when = |lex| crate::ask(lex, crate::When::{when:?})")),
    );
    guards
}

fn closing(part: &Closing) -> String {
    match part {
        Closing::Letter(brace @ ('{' | '}')) => format!("{brace}{brace}"),
        Closing::Letter(letter) => letter.to_string(),
        Closing::Group(name) => format!("{{{name}}}"),
    }
}

fn quoted(text: &impl ToString) -> String {
    format!("{:?}", text.to_string())
}
