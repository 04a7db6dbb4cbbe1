//! Tokens in words, for a parser's messages.

use super::Lexgen;

/// What a message calls this token: its variant's `#[lexgen(describe = "..")]`, or else its one literal
/// between backticks, or else its [name](Lexgen::name).
///
/// ```
/// use lexgen::{Lexgen, describe};
///
/// #[derive(Lexgen)]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[regex("[0-9]+")]
///     #[lexgen(describe = "a number")]
///     Number,
/// }
///
/// let message = format!("expected {}, found {}", describe(&Token::Number), describe(&Token::Plus));
/// assert_eq!(message, "expected a number, found `+`");
/// ```
pub fn describe<'source, Token: Lexgen<'source>>(token: &Token) -> &'static str {
    Some(token.lexgen_description())
        .filter(|words| !words.is_empty())
        .unwrap_or_else(|| token.name())
}
