//! The names that the user's code may mean, and that generated code must therefore not take.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;

/// Words before a `!` that bring no name of the user's with them.
const KNOWN_MACROS: [&str; 20] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "concat",
    "dbg",
    "debug_assert",
    "eprintln",
    "format",
    "if",
    "matches",
    "panic",
    "print",
    "println",
    "return",
    "todo",
    "unreachable",
    "vec",
    "while",
    "write",
    "writeln",
];

#[derive(Default)]
pub(super) struct Mentions {
    names: HashSet<String>,
    /// Some macro may expand to any name.
    is_opaque: bool,
}

impl Mentions {
    /// Lifetimes count too, and so do the names in a format string.
    pub fn of(mut pending: Vec<TokenStream>) -> Self {
        let mut mentions = Self::default();
        while let Some(code) = pending.pop() {
            let tokens: Vec<TokenTree> = code.into_iter().collect();
            for (index, token) in tokens.iter().enumerate() {
                match token {
                    TokenTree::Ident(ident) => {
                        let name = ident.unraw().to_string();
                        mentions.is_opaque |= is_macro_call(&tokens[index + 1..])
                            && !KNOWN_MACROS.contains(&name.as_str());
                        mentions.names.insert(name);
                    }
                    TokenTree::Group(group) => pending.push(group.stream()),
                    TokenTree::Literal(literal) => {
                        for argument in literal.to_string().split('{').skip(1) {
                            mentions
                                .names
                                .extend(argument.split([':', '}']).next().map(String::from));
                        }
                    }
                    TokenTree::Punct(_) => {}
                }
            }
        }
        mentions
    }

    /// `base`, or a name like it that is free.
    pub fn fresh(&self, base: &str) -> String {
        let prefix = match (base.starts_with(char::is_uppercase), base.contains(char::is_lowercase))
        {
            _ if !self.is_opaque => "",
            (true, true) => "Lexgen",
            (true, false) => "LEXGEN_",
            (false, _) => "lexgen_",
        };
        let mut name = format!("{prefix}{base}");
        while self.names.contains(&name) {
            name.push('_');
        }
        name
    }
}

fn is_macro_call(after_name: &[TokenTree]) -> bool {
    matches!(after_name, [TokenTree::Punct(sign), TokenTree::Group(_), ..] if sign.as_char() == '!')
}
