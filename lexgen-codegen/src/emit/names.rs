//! The identifiers of generated code.

use std::collections::HashSet;

use proc_macro2::Ident;

use super::mentions::Mentions;
use crate::grammar::TokenType;

/// The names in the block around a lexer. Each is free of all that the user's code there mentions,
/// and hides whatever else the user calls so.
pub(super) struct Names {
    mentions: Mentions,
    pub rt: String,
    pub rule_type: String,
    pub scan: String,
    pub tables: String,
    pub details: String,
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
        let mentions = Mentions::of(callbacks.chain(types).chain(generics).cloned().collect());
        let [rt, rule_type, scan, tables, details, input, lexer, rule] =
            ["rt", "Rule", "scan", "TABLES", "DETAILS", "input", "lexer", "rule"]
                .map(|n| mentions.fresh(n));
        Self { mentions, rt, rule_type, scan, tables, details, input, lexer, rule }
    }

    pub fn fresh(&self, base: &str) -> String {
        self.mentions.fresh(base)
    }

    /// The name of the `index`th constant of its kind.
    pub fn numbered(&self, base: &str, index: usize) -> String {
        self.fresh(&if index == 0 { base.into() } else { format!("{base}_{}", index + 1) })
    }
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
            name = format!("{}{separator}{number}", base.trim_end_matches('_'));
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
