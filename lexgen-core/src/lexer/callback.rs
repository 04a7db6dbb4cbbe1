//! What a callback can return beside plain values.

use super::{Lexer, Lexgen};

/// A callback's way to say that the matched text is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// A callback's choice between a token and none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield the token, with this value; `()` for a variant with no field.
    Emit(T),
    /// Pass over the matched text.
    Skip,
}

/// A callback's choice between a token, none, and an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield the token, with this value; `()` for a variant with no field.
    Emit(T),
    /// Pass over the matched text.
    Skip,
    /// Yield this error, converted into the lexer's error type.
    Error(E),
}

/// A callback that passes over whatever its rule matched: `#[regex(" +", lexgen::skip)]`.
#[inline]
#[must_use]
pub fn skip<'source, Token: Lexgen<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}
