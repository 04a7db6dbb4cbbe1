//! Writes a grammar's rules in re2c's syntax.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::rules::{Rule, Rules};

pub fn to_re2c(rules: &Rules) -> String {
    let mut actions = Vec::new();
    for rule in rules.skips {
        actions.push((rule, "goto skip;".to_owned()));
    }
    for (kind, variant) in rules.variants.iter().enumerate() {
        for rule in *variant {
            actions.push((rule, format!("kind = {kind}; goto done;")));
        }
    }
    // In re2c the earlier rule wins a tie, and a keyword must win against a name.
    actions.sort_by_key(|(rule, _)| !rule.is_literal);
    let lines =
        actions.iter().map(|(rule, action)| format!("{} {{ {action} }}", expression(&parse(rule))));
    join(lines, "\n")
}

fn parse(rule: &Rule) -> Hir {
    let regex =
        if rule.is_literal { regex_syntax::escape(rule.pattern) } else { rule.pattern.to_owned() };
    ParserBuilder::new()
        .case_insensitive(rule.ignore_case)
        .build()
        .parse(&regex)
        .unwrap_or_else(|error| panic!("{error}"))
}

fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(literal) if !literal.0.contains(&0) => {
            let text = str::from_utf8(&literal.0).expect("the parser allows only UTF-8");
            format!("\"{}\"", join(text.chars().map(escape), ""))
        }
        HirKind::Class(Class::Unicode(class)) => {
            // No rule may run over the NUL that ends the text.
            let mut class = class.clone();
            class.difference(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\0')]));
            let ranges = class
                .iter()
                .map(|range| format!("{}-{}", escape(range.start()), escape(range.end())));
            format!("[{}]", join(ranges, ""))
        }
        HirKind::Repetition(repetition) if repetition.greedy => {
            let max = repetition.max.map_or(String::new(), |max| max.to_string());
            format!("({}){{{},{max}}}", expression(&repetition.sub), repetition.min)
        }
        HirKind::Capture(group) => expression(&group.sub),
        HirKind::Concat(parts) => join(parts.iter().map(expression), " "),
        HirKind::Alternation(choices) => {
            format!("({})", join(choices.iter().map(expression), " | "))
        }
        _ => panic!("no translation to re2c for `{hir}`"),
    }
}

fn escape(character: char) -> String {
    if character.is_ascii_alphanumeric() {
        character.to_string()
    } else {
        format!("\\U{:08X}", u32::from(character))
    }
}

fn join(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}
