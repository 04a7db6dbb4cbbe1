//! The tokens of a grammar, and their names in Rust.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_codegen::grammar::Variant;
use lexgen_codegen::spec::VariantId;
use quote::format_ident;

use super::syntax::{Alternative, File, LexerRule, Literal};

/// The literals of parser rules for which no lexer rule stands, each once.
pub(super) fn implicit_tokens(file: &File) -> Vec<&Literal> {
    let mut known: BTreeSet<&str> =
        file.rules.iter().filter_map(LexerRule::aliased_literal).collect();
    let literals = file.parser_rules.iter().flat_map(|rule| &rule.literals);
    literals.filter(|literal| known.insert(&literal.source.text)).collect()
}

pub(super) struct Vocabulary {
    /// As the grammar spells them, each with the words to make its Rust name from.
    tokens: Vec<(String, String)>,
    ids: BTreeMap<String, VariantId>,
}

impl std::ops::Index<&String> for Vocabulary {
    type Output = VariantId;

    fn index(&self, name: &String) -> &VariantId {
        &self.ids[name]
    }
}

impl Vocabulary {
    pub fn new(file: &File) -> Self {
        let mut vocabulary = Self { tokens: Vec::new(), ids: BTreeMap::new() };
        for literal in implicit_tokens(file) {
            vocabulary.add(&literal.source.text, words_of_literal(&literal.code_points));
        }
        // A rule that only adds to another token, or takes another's type, is no token itself.
        let is_token = |rule: &&LexerRule| {
            let retypes = |a: &Alternative| {
                a.commands.iter().any(|command| match command.name.text.as_str() {
                    "type" => {
                        command.argument.as_ref().is_none_or(|name| name.text != rule.name.text)
                    }
                    other => other == "more",
                })
            };
            !rule.is_fragment && !rule.alternatives.iter().all(retypes)
        };
        for name in
            file.tokens.iter().chain(file.rules.iter().filter(is_token).map(|rule| &rule.name))
        {
            vocabulary.add(&name.text, name.text.clone());
        }
        vocabulary
    }

    fn add(&mut self, name: &str, words: String) -> VariantId {
        *self.ids.entry(name.into()).or_insert_with(|| {
            self.tokens.push((name.into(), words));
            VariantId(self.tokens.len() - 1)
        })
    }

    /// The variant for a type that a command gives. A type with no name goes by its number.
    pub fn get_or_add(&mut self, name: &str) -> VariantId {
        let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
        self.add(name, if is_number { format!("Type_{name}") } else { name.into() })
    }

    pub fn get(&self, name: &str) -> Option<VariantId> {
        self.ids.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.tokens.iter().map(|(name, _)| name.as_str())
    }

    /// Where names collide, named tokens go before literals, and earlier ones before later ones.
    pub fn variants(&self) -> Vec<Variant> {
        let mut idents: Vec<String> =
            self.tokens.iter().map(|(_, words)| camel_case(words)).collect();
        let mut order: Vec<usize> = (0..idents.len()).collect();
        order.sort_by_key(|&index| self.tokens[index].0.starts_with('\''));
        let mut taken = BTreeSet::from(["Self".to_owned()]);
        order.retain(|&index| !taken.insert(idents[index].clone()));
        let mut latest_numbers = BTreeMap::new();
        for index in order {
            let base = idents[index].clone();
            let number = latest_numbers.entry(base.clone()).or_insert(1);
            while !taken.insert(idents[index].clone()) {
                *number += 1;
                idents[index] = format!("{base}{number}");
            }
        }
        let variant =
            |(name, ident): (&str, &String)| Variant::unit(format_ident!("{ident}"), name.into());
        self.names().zip(&idents).map(variant).collect()
    }
}

const SIGNS: [(char, &str); 35] = [
    ('\t', "Tab"),
    ('\n', "Newline"),
    ('\r', "Return"),
    (' ', "Space"),
    ('!', "Bang"),
    ('"', "Quote"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('%', "Percent"),
    ('&', "Amp"),
    ('\'', "Apostrophe"),
    ('(', "LParen"),
    (')', "RParen"),
    ('*', "Star"),
    ('+', "Plus"),
    (',', "Comma"),
    ('-', "Minus"),
    ('.', "Dot"),
    ('/', "Slash"),
    (':', "Colon"),
    (';', "Semi"),
    ('<', "Lt"),
    ('=', "Eq"),
    ('>', "Gt"),
    ('?', "Question"),
    ('@', "At"),
    ('[', "LBracket"),
    ('\\', "Backslash"),
    (']', "RBracket"),
    ('^', "Caret"),
    ('`', "Backtick"),
    ('{', "LBrace"),
    ('|', "Pipe"),
    ('}', "RBrace"),
    ('~', "Tilde"),
];

/// A literal's words with `_` between them, as in `Hash_include`.
fn words_of_literal(code_points: &[u32]) -> String {
    let characters = code_points.iter().map(|&value| char::from_u32(value).unwrap_or('\u{FFFD}'));
    let word = |c: char| match SIGNS.iter().find(|&&(sign, _)| sign == c) {
        Some((_, name)) => format!("_{name}_"),
        None => c.into(),
    };
    characters.map(word).collect()
}

/// `LEFT_PAREN` as `LeftParen`. A word with lowercase letters keeps its capitals. What is not ASCII is
/// written as its code point, because rustc warns of many such names.
fn camel_case(words: &str) -> String {
    let mut name = String::new();
    for word in words.split('_') {
        let is_all_capitals = !word.contains(|c: char| c.is_ascii_lowercase());
        name.extend(word.chars().enumerate().map(|(index, c)| match c {
            _ if !c.is_ascii_alphanumeric() => format!("U{:04X}", u32::from(c)),
            _ if index == 0 => c.to_ascii_uppercase().into(),
            _ if is_all_capitals => c.to_ascii_lowercase().into(),
            _ => c.into(),
        }));
    }
    match name.chars().next() {
        None => "Underscore".into(),
        Some('0'..='9') => format!("N{name}"),
        Some(_) => name,
    }
}
