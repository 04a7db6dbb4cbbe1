//! Writes a grammar in flex's syntax. flex knows only bytes, so classes are spelled out in UTF-8.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::generator::{Generator, join};
use crate::rules::without_nul;

pub const FLEX: Generator = Generator {
    program: "flex",
    oldest_version: "2.6",
    // Full, aligned tables, which are faster than `-Cf`. `scanner.l` reads them too, in this layout.
    options: &["-CFa", "-8"],
    template: include_str!("scanner.l"),
    extension: "l",
    rule,
};

fn rule(pattern: &Hir, kind: Option<usize>) -> String {
    match kind {
        Some(kind) => format!("{} {{ TOKEN({kind}); }}", expression(pattern)),
        None => format!("{} {{ }}", expression(pattern)),
    }
}

fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Literal(literal) if !literal.0.contains(&0) => {
            literal.0.iter().copied().map(escape).collect()
        }
        HirKind::Class(Class::Unicode(class)) => utf8_class(&without_nul(class)),
        HirKind::Repetition(repetition) if repetition.greedy => {
            let sub = expression(&repetition.sub);
            match (repetition.min, repetition.max) {
                (0, None) => format!("({sub})*"),
                (1, None) => format!("({sub})+"),
                (0, Some(1)) => format!("({sub})?"),
                (min, None) => format!("({sub}){{{min},}}"),
                (min, Some(max)) => format!("({sub}){{{min},{max}}}"),
            }
        }
        HirKind::Capture(group) => expression(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(expression).collect(),
        HirKind::Alternation(choices) => {
            format!("({})", join(choices.iter().map(expression), "|"))
        }
        _ => panic!("no translation to flex for `{hir}`"),
    }
}

fn utf8_class(class: &ClassUnicode) -> String {
    let sequences: Vec<_> =
        class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    trie(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>())
}

/// One of these sorted sequences. flex does not minimize, and bounds its NFA, so they share their
/// first bytes, and the first bytes with equal continuations share those.
fn trie(sequences: &[&[Utf8Range]]) -> String {
    let mut branches: Vec<(String, String)> = Vec::new();
    for group in sequences.chunk_by(|left, right| left[0] == right[0]) {
        let Utf8Range { start, end } = group[0][0];
        let first = format!("{}-{}", escape(start), escape(end));
        let tails: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
        let rest = if tails[0].is_empty() { String::new() } else { trie(&tails) };
        match branches.iter_mut().find(|(_, other_rest)| *other_rest == rest) {
            Some((firsts, _)) => firsts.push_str(&first),
            None => branches.push((first, rest)),
        }
    }
    format!("({})", join(branches.iter().map(|(firsts, rest)| format!("[{firsts}]{rest}")), "|"))
}

fn escape(byte: u8) -> String {
    format!("\\x{byte:02X}")
}
