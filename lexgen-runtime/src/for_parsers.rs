//! Tokens in the shapes that parser libraries take.

use core::iter::from_fn;

use crate::{Error, Lexer, Lexgen, Reason, Source, Span};

/// An error type that can take the span of its text, as [`Lexer::triples`] needs.
///
/// ```
/// #[derive(Clone, Debug, Default, PartialEq)]
/// struct BadText;
///
/// impl lexgen::WithSpan for BadText {
///     type Output = (Self, lexgen::Span);
///
///     fn with_span(self, span: lexgen::Span) -> Self::Output {
///         (self, span)
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`triples` cannot give the error type `{Self}` a span",
    note = "implement `lexgen::WithSpan` for it, or choose `#[lexgen(error = lexgen::Error)]`"
)]
pub trait WithSpan {
    /// The error with its span.
    type Output;

    /// Adds `span`, which is the text that the lexer could not make a token of.
    fn with_span(self, span: Span) -> Self::Output;
}

/// `()` has no reason, so that is always [`Reason::Unmatched`].
impl WithSpan for () {
    type Output = Error;

    fn with_span(self, span: Span) -> Error {
        Error::new(span, Reason::Unmatched)
    }
}

/// It keeps the span that it has.
impl WithSpan for Error {
    type Output = Self;

    fn with_span(self, _: Span) -> Self {
        self
    }
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// Yields each token between its start and end, as LALRPOP takes them. An error is an
    /// [`Error`] with its span, unless the lexer has [its own type](WithSpan).
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Name }
    /// let mut triples = Token::lexer(" ab ?").triples();
    /// assert_eq!(triples.next(), Some(Ok((1, Token::Name, 3))));
    /// assert_eq!(triples.next().unwrap().unwrap_err().span(), 4..5);
    /// ```
    pub fn triples(
        self,
    ) -> impl Iterator<Item = Result<(usize, Token, usize), <Token::Error as WithSpan>::Output>>
    where
        Token::Error: WithSpan,
    {
        self.spanned().map(|(token, span)| match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => Err(error.with_span(span)),
        })
    }

    /// Yields each token with its span, and `fallback` for each error, as chumsky and winnow take
    /// them. The parser then reports bad text like any token that it does not expect.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Name, Error }
    /// let pairs: Vec<_> = Token::lexer(" ab ?").pairs(Token::Error).collect();
    /// assert_eq!(pairs, [(Token::Name, 1..3), (Token::Error, 4..5)]);
    /// ```
    pub fn pairs(self, fallback: Token) -> impl Iterator<Item = (Token, Span)>
    where
        Token: Clone,
    {
        self.spanned().map(move |(token, span)| (token.unwrap_or_else(|_| fallback.clone()), span))
    }

    /// Yields tokens whose texts add up to all the [remainder](Self::remainder), as rowan takes
    /// them: `skipped` for what lies between two tokens, and `fallback` for each error.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Name, Blank, Error }
    /// use Token::{Blank, Error, Name};
    ///
    /// let pieces: Vec<_> = Token::lexer(" ab? ").lossless(Blank, Error).collect();
    /// assert_eq!(pieces, [(Blank, " "), (Name, "ab"), (Error, "?"), (Blank, " ")]);
    /// ```
    pub fn lossless(
        mut self,
        skipped: Token,
        fallback: Token,
    ) -> impl Iterator<Item = (Token, <Token::Source as Source>::Slice<'source>)>
    where
        Token: Clone,
    {
        let (mut done, mut waiting) = (self.end, None);
        from_fn(move || {
            if waiting.is_none() {
                waiting = match self.next() {
                    Some(token) => Some(token.unwrap_or_else(|_| fallback.clone())),
                    // What ANTLR's `more` collected at the end never became a token.
                    None => (self.start.max(done) < self.end).then(|| fallback.clone()),
                };
            }
            let (token, end) = if done < self.start {
                (skipped.clone(), self.start)
            } else {
                (waiting.take()?, self.end)
            };
            Some((token, self.text_at(core::mem::replace(&mut done, end)..end)))
        })
    }
}
