//! What the tests share.

#![allow(clippy::missing_panics_doc, clippy::must_use_candidate, missing_docs)]

pub mod hostile;
pub mod reading;
pub mod vocabulary;

use lexgen::{Lexer, Lexgen};

/// The tokens of a lexer, as in `Name 0..2, error 2..3`.
pub fn listed<'s, Token: Lexgen<'s>>(lexer: Lexer<'s, Token>) -> String {
    let tokens = lexer.spanned().map(|(token, span)| {
        format!("{} {span:?}", token.as_ref().map_or("error", |token| token.name()))
    });
    tokens.collect::<Vec<_>>().join(", ")
}

/// Asserts the tokens of `text`.
///
/// The end of the input takes other paths than its middle, so `text` is also lexed with NULs after
/// it, which must not change the tokens that end before its last.
#[track_caller]
pub fn assert_tokens<Token>(text: &str, expected: &str)
where
    Token: for<'s> Lexgen<'s, Source = str, Extras: Default>,
{
    assert_eq!(listed(Token::lexer(text)), expected, "in {text:?}");
    let padded = listed(Token::lexer(&format!("{text}{}", "\0".repeat(40))));
    let settled = expected.rsplit_once(", ").map_or("", |(settled, _)| settled);
    assert!(padded.starts_with(settled), "with padding: {padded}");
}

/// Compiles and runs the Rust samples of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../docs/antlr.md")]
    mod antlr {}
    #[doc = include_str!("../../docs/bulk.md")]
    mod bulk {}
    #[doc = include_str!("../../docs/hooks.md")]
    mod hooks {}
    #[doc = include_str!("../../docs/guide.md")]
    mod guide {}
    #[doc = include_str!("../../docs/attributes.md")]
    mod attributes {}
    #[doc = include_str!("../../docs/build-scripts.md")]
    mod build_scripts {}
    #[doc = include_str!("../../docs/regular-languages.md")]
    mod regular_languages {}
    #[doc = include_str!("../../docs/recipes.md")]
    mod recipes {}
    #[doc = include_str!("../../docs/streams.md")]
    mod streams {}
}
