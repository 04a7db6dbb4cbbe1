//! All the tokens of a text at once. That is faster, since the lexer need not stop after each.

#[cfg(feature = "rayon")]
mod guess;
#[cfg(feature = "std")]
mod pace;
#[cfg(feature = "rayon")]
pub(crate) mod parallel;
#[cfg(feature = "std")]
pub(crate) mod skimming;
pub(crate) mod tokens;

use core::fmt;

use tokens::Tokens;

use super::{Lexer, Lexgen};
use crate::text::source::Source;

/// The tokens that [`Lexgen::lexer`] would yield, in one buffer. For source code this is the fastest way.
///
/// ```
/// # use lexgen::Lexgen;
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// let tokens = lexgen::tokenize::<Token>("ab ? c")?;
/// let all: Vec<_> = tokens.iter().collect();
/// assert_eq!(all, [(Ok(&Token::Name), 0..2), (Err(&()), 3..4), (Ok(&Token::Name), 5..6)]);
/// assert_eq!(tokens.index_at(5), Some(2));
/// # Ok::<(), lexgen::TextTooLong>(())
/// ```
///
/// For other extras than the default, or to use a buffer again, see [`Tokens::fill`].
///
/// # Errors
/// If the source has 4 GiB or more.
pub fn tokenize<'s, Token: Lexgen<'s, Extras: Default>>(
    source: &'s Token::Source,
) -> Result<Tokens<Token, Token::Error>, TextTooLong> {
    fresh(source.len(), |tokens| tokens.fill(&mut Lexer::new(source)))
}

/// A buffer for a text of that length, with no room to spare once it is filled.
fn fresh<Token, Error>(
    length: usize,
    fill: impl FnOnce(&mut Tokens<Token, Error>) -> Result<(), TextTooLong>,
) -> Result<Tokens<Token, Error>, TextTooLong> {
    TextTooLong::check(length)?;
    let mut tokens = Tokens::new();
    tokens.reserve_for(length);
    fill(&mut tokens)?;
    tokens.shrink_to_fit();
    Ok(tokens)
}

/// A text has too many bytes for the 32-bit offsets of [`Tokens`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextTooLong {
    length: usize,
}

impl TextTooLong {
    fn check(length: usize) -> Result<(), Self> {
        u32::try_from(length).map(drop).map_err(|_| Self { length })
    }
}

impl fmt::Display for TextTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a text of {} bytes is too long for a buffer of tokens, which takes less than 4 GiB; use the iterator",
            self.length
        )
    }
}

impl core::error::Error for TextTooLong {}
