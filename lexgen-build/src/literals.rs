//! Keeps the literals and doc comments of users' Rust code harmless where they are printed again.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use syn::Lit;

/// Whether `c` steers a terminal, or rustc refuses it in comments and literals.
pub(crate) fn is_disruptive(c: char) -> bool {
    c.is_control() && !matches!(c, '\n' | '\t')
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `code` with escapes for all disruptive characters. Only the values of docs change.
pub(crate) fn escaped(code: TokenStream) -> TokenStream {
    with_escapes(code, is_disruptive)
}

/// `code` with escapes for the line breaks in its literals.
pub(crate) fn on_one_line(code: TokenStream) -> TokenStream {
    with_escapes(code, |c| c == '\n')
}

fn with_escapes(code: TokenStream, is_unwanted: fn(char) -> bool) -> TokenStream {
    let mut tokens: Vec<TokenTree> = code.into_iter().collect();
    let is_doc =
        matches!(&tokens[..], [TokenTree::Ident(name), TokenTree::Punct(_), _] if name == "doc");
    for token in &mut tokens {
        let mut new: TokenTree = match &*token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_escapes(group.stream(), is_unwanted)).into()
            }
            TokenTree::Literal(literal) if is_doc || literal.to_string().contains(is_unwanted) => {
                escaped_literal(literal, is_doc).into()
            }
            _ => continue,
        };
        new.set_span(token.span());
        *token = new;
    }
    tokens.into_iter().collect()
}

fn escaped_literal(literal: &Literal, is_doc: bool) -> Literal {
    match Lit::new(literal.clone()) {
        // It is a mistake, which must stay to be reported.
        suffixed if !suffixed.suffix().is_empty() => {
            let plain = literal.to_string();
            let plain = plain.strip_suffix(suffixed.suffix()).and_then(|plain| plain.parse().ok());
            let text = plain.map(|plain| escaped_literal(&plain, is_doc).to_string());
            let escaped = text.and_then(|text| (text + suffixed.suffix()).parse().ok());
            escaped.unwrap_or_else(|| literal.clone())
        }
        // A doc is printed as a comment, where an escape would have turned back into its character.
        Lit::Str(text) if is_doc => {
            let shown =
                |c: char| if is_disruptive(c) { c.escape_debug().to_string() } else { c.into() };
            Literal::string(&text.value().chars().map(shown).collect::<String>())
        }
        Lit::Str(text) => Literal::string(&text.value()),
        Lit::ByteStr(bytes) => Literal::byte_string(&bytes.value()),
        Lit::CStr(text) => Literal::c_string(&text.value()),
        Lit::Char(c) => Literal::character(c.value()),
        Lit::Byte(byte) => Literal::byte_character(byte.value()),
        _ => literal.clone(),
    }
}
