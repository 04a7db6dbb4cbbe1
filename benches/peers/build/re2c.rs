//! Writes a grammar in re2c's syntax.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::generator::{Generator, join};
use crate::rules::without_nul;

pub const RE2C: Generator = Generator {
    program: "re2c",
    oldest_version: "4.0",
    // Without bit vectors the C scanner is much slower, which would flatter the other engines.
    options: &["--bit-vectors"],
    template: include_str!("scanner.re"),
    extension: "re",
    rule,
};

fn rule(pattern: &Hir, kind: Option<usize>) -> String {
    match kind {
        Some(kind) => format!("{} {{ kind = {kind}; goto done; }}", expression(pattern)),
        None => format!("{} {{ goto skip; }}", expression(pattern)),
    }
}

fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(literal) if !literal.0.contains(&0) => {
            let text = str::from_utf8(&literal.0).expect("the parser allows only UTF-8");
            format!("\"{}\"", text.chars().map(escape).collect::<String>())
        }
        HirKind::Class(Class::Unicode(class)) => {
            let class = without_nul(class);
            let ranges = class
                .iter()
                .map(|range| format!("{}-{}", escape(range.start()), escape(range.end())));
            format!("[{}]", ranges.collect::<String>())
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
