//! Prints the enum of a grammar that has no Rust declaration.

use proc_macro2::TokenStream;

use super::code::{Code, Fragments, Kind, Lines};
use super::literals::{number, string};
use super::names::{is_unconventional, spelled};
use super::variants::{described, descriptions};
use crate::diagnostic::{printable, shortened};
use crate::grammar::Grammar;

const LONGEST_DOC: usize = 90;

/// The enum, with `attributes` on it.
pub fn token_enum(grammar @ Grammar { spec, token }: &Grammar, attributes: &TokenStream) -> Code {
    let mut spellings = vec![Vec::new(); token.variants.len()];
    for rule in spec.rules.iter().filter(|rule| rule.distance == 0) {
        if let (Some(variant), Some(spelling)) = (rule.action.yields.variant(), &rule.spelling) {
            spellings[variant.0].push(spelling.as_str());
        }
    }
    let (mut lines, mut fragments) = (Lines::default(), Fragments::default());
    let runtime = fragments.hole(Kind::Type, &token.runtime);
    lines.open(format!("{runtime}::__private::v2::token_enum! {{"));
    lines.line("/// The kinds of token.");
    let idents = token.variants.iter().map(|variant| &variant.ident).chain([&token.ident]);
    if idents.map(spelled).any(|name| is_unconventional(&name)) {
        lines.line("#[allow(non_camel_case_types)]");
    }
    if !attributes.is_empty() {
        lines.line(fragments.hole(Kind::Attributes, attributes));
    }
    lines.open(format!("pub enum {} {{", spelled(&token.ident)));
    for ((variant, spellings), description) in
        token.variants.iter().zip(spellings).zip(descriptions(grammar))
    {
        let text = if let [only] = spellings[..] { only } else { &variant.name };
        lines.line(format!("/// {}", code_span(&shortened(&printable(text), LONGEST_DOC))));
        let named = format!("{} = {}", spelled(&variant.ident), string(&variant.name));
        lines.line(described(named, description.as_ref()) + ",");
    }
    lines.close("}");
    if !token.numbers.is_empty() {
        let numbers: Vec<String> = token.numbers.iter().map(|&own| number(own as usize)).collect();
        lines.list("numbered [", &numbers, "]");
    }
    lines.close("}");
    Code { lines, fragments }
}

/// `text` as inline code of Markdown, in which nothing has a meaning.
pub fn code_span(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (ticks, padding) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{ticks}{padding}{text}{padding}{ticks}")
}
