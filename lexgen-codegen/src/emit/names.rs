//! The identifiers of generated code.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::grammar::TokenType;

/// The names in the block around a lexer. Each is free of all that the user's code there mentions,
/// and hides whatever else the user calls so.
pub(super) struct Names {
    mentioned: HashSet<String>,
    pub rt: String,
    pub rule_type: String,
    pub scan: String,
    pub tables: String,
    pub input: String,
    pub lexer: String,
    pub rule: String,
}

impl Names {
    pub fn new(token: &TokenType) -> Self {
        let callbacks = token.callbacks.iter().chain(&token.error_callback).map(|c| &c.code);
        let header = &token.header;
        let types = [&token.extras, &token.error, &token.runtime, &header.self_type];
        let generics = [&header.parameters, &header.where_clause];
        let mentioned = identifiers(callbacks.chain(types).chain(generics).cloned().collect());
        let [rt, rule_type, scan, tables, input, lexer, rule] =
            ["rt", "Rule", "scan", "TABLES", "input", "lexer", "rule"]
                .map(|n| fresh(n, &mentioned));
        Self { mentioned, rt, rule_type, scan, tables, input, lexer, rule }
    }

    pub fn fresh(&self, base: &str) -> String {
        fresh(base, &self.mentioned)
    }

    /// The name of the `index`th constant of its kind.
    pub fn numbered(&self, base: &str, index: usize) -> String {
        self.fresh(&if index == 0 { base.into() } else { format!("{base}_{}", index + 1) })
    }
}

fn fresh(base: &str, mentioned: &HashSet<String>) -> String {
    let mut name = base.to_owned();
    while mentioned.contains(&name) {
        name.push('_');
    }
    name
}

/// Lifetimes count too, and so do the names in a format string.
fn identifiers(mut pending: Vec<TokenStream>) -> HashSet<String> {
    let mut found = HashSet::new();
    while let Some(code) = pending.pop() {
        for token in code {
            match token {
                TokenTree::Ident(ident) => drop(found.insert(ident.unraw().to_string())),
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Literal(literal) => {
                    let text = literal.to_string();
                    let arguments = text.split('{').skip(1);
                    let names = arguments.filter_map(|rest| rest.split([':', '}']).next());
                    found.extend(names.map(String::from));
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
    found
}

/// An identifier of the user's, in a form that every edition takes.
pub(super) fn spelled(ident: &Ident) -> String {
    let name = ident.to_string();
    if name == "gen" { "r#gen".into() } else { name }
}

/// Whether rustc may want `name` to be written in camel case.
pub(super) fn is_unconventional(name: &str) -> bool {
    let name = name.trim_start_matches("r#").trim_matches('_');
    let has_case = |c: char| c.is_lowercase() || c.is_uppercase();
    let mut neighbours = name.chars().zip(name.chars().skip(1));
    name.starts_with(char::is_lowercase)
        || neighbours.any(|(a, b)| a == '_' && (b == '_' || has_case(b)) || b == '_' && has_case(a))
}

/// Hands out each name once.
#[derive(Default)]
pub(super) struct Unique(HashSet<String>);

impl Unique {
    /// `base`, or else `base` with `separator` and the first free number from 2.
    pub fn claim(&mut self, base: &str, separator: &str) -> String {
        let (mut name, mut number) = (base.to_owned(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{base}{separator}{number}");
        }
        name
    }
}

/// `BlockComment` as `block_comment`. Whatever is not an ASCII letter or digit only parts words.
pub(super) fn snake_case(name: &str) -> String {
    let mut words = vec![String::new()];
    let mut after_lowercase = false;
    for c in name.chars() {
        if !c.is_ascii_alphanumeric() || c.is_ascii_uppercase() && after_lowercase {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| c.is_ascii_alphanumeric()) {
            word.push(c.to_ascii_lowercase());
        }
        after_lowercase = c.is_ascii_lowercase();
    }
    words.retain(|word| !word.is_empty());
    if words.is_empty() { "token".into() } else { words.join("_") }
}
