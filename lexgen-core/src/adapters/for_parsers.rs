//! Tokens in the shapes that parser libraries take.

use core::mem::replace;

use crate::error::{Error, Reason};
use crate::lexer::{Lexer, Lexgen};
use crate::text::source::{Source, Span};

/// An error type that can take the span of its text, as [`Lexer::triples`] needs.
///
/// ```
/// use lexgen::{Reason, Span, WithSpan};
///
/// #[derive(Clone, Debug, Default, PartialEq)]
/// struct BadText;
///
/// impl WithSpan for BadText {
///     type Output = (Self, Span);
///
///     fn with_span(self, span: Span, _: Reason) -> Self::Output {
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

    /// Adds what the lexer knows. A callback's own error has the reason [`Reason::Rejected`].
    fn with_span(self, span: Span, reason: Reason) -> Self::Output;
}

impl WithSpan for () {
    type Output = Error;

    fn with_span(self, span: Span, reason: Reason) -> Error {
        Error::new(span, reason)
    }
}

/// It keeps the span and the reason that it has.
impl WithSpan for Error {
    type Output = Self;

    fn with_span(self, _: Span, _: Reason) -> Self {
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
    pub fn triples(mut self) -> Triples<'source, Token>
    where
        Token::Error: WithSpan,
    {
        self.reason = Reason::Rejected;
        Triples { lexer: self }
    }

    /// Yields each token with its span, and `invalid` for each error, as chumsky and winnow take
    /// them. The parser then reports bad text like any token that it does not expect.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Name, Invalid }
    /// let pairs: Vec<_> = Token::lexer(" ab ?").pairs(Token::Invalid).collect();
    /// assert_eq!(pairs, [(Token::Name, 1..3), (Token::Invalid, 4..5)]);
    /// ```
    pub fn pairs(self, invalid: Token) -> Pairs<'source, Token>
    where
        Token: Clone,
    {
        Pairs { lexer: self, invalid }
    }

    /// Yields tokens whose texts add up to all the [remainder](Self::remainder), as rowan takes
    /// them: `skipped` for what lies between two tokens, and `invalid` for each error. Where the
    /// spans of emitted tokens overlap others, the first to come gets the text.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Name, Blank, Invalid }
    /// use Token::{Blank, Invalid, Name};
    ///
    /// let pieces: Vec<_> = Token::lexer(" ab? ").lossless(Blank, Invalid).collect();
    /// assert_eq!(pieces, [(Blank, " "), (Name, "ab"), (Invalid, "?"), (Blank, " ")]);
    /// ```
    pub fn lossless(self, skipped: Token, invalid: Token) -> Lossless<'source, Token>
    where
        Token: Clone,
    {
        let end = self.scanned().end;
        Lossless { span: end..end, lexer: self, skipped, invalid, waiting: None }
    }
}

/// The iterator of [`Lexer::triples`].
pub struct Triples<'source, Token: Lexgen<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Lexgen<'source, Error: WithSpan>> Iterator for Triples<'source, Token> {
    type Item = Result<(usize, Token, usize), <Token::Error as WithSpan>::Output>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (token, span) = (self.lexer.next()?, self.lexer.span());
        Some(match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => {
                Err(error.with_span(span, replace(&mut self.lexer.reason, Reason::Rejected)))
            }
        })
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone>> Clone for Triples<'source, Token> {
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone() }
    }
}

/// The iterator of [`Lexer::pairs`].
pub struct Pairs<'source, Token: Lexgen<'source>> {
    lexer: Lexer<'source, Token>,
    invalid: Token,
}

impl<'source, Token: Lexgen<'source> + Clone> Iterator for Pairs<'source, Token> {
    type Item = (Token, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?.unwrap_or_else(|_| self.invalid.clone()), self.lexer.span()))
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone> + Clone> Clone for Pairs<'source, Token> {
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), invalid: self.invalid.clone() }
    }
}

/// The iterator of [`Lexer::lossless`].
pub struct Lossless<'source, Token: Lexgen<'source>> {
    lexer: Lexer<'source, Token>,
    skipped: Token,
    invalid: Token,
    span: Span,
    /// The lexer's latest token, while the text before it has its turn.
    waiting: Option<Token>,
}

impl<'source, Token: Lexgen<'source>> Lossless<'source, Token> {
    /// Where the latest item is.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl<'source, Token: Lexgen<'source> + Clone> Iterator for Lossless<'source, Token> {
    type Item = (Token, <Token::Source as Source>::Slice<'source>);

    fn next(&mut self) -> Option<Self::Item> {
        let (lexer, done) = (&mut self.lexer, self.span.end);
        if self.waiting.is_none() {
            let token = lexer.next().map(|token| token.unwrap_or_else(|_| self.invalid.clone()));
            let Span { start, end } = lexer.engine.cursor.span();
            // What ANTLR's `more` collected at the end never became a token.
            self.waiting = token.or_else(|| (start.max(done) < end).then(|| self.invalid.clone()));
        }
        let latest = lexer.engine.cursor.span();
        let (token, end) = if done < latest.start {
            (self.skipped.clone(), latest.start)
        } else {
            (self.waiting.take()?, latest.end.max(done))
        };
        self.span = done..end;
        Some((token, lexer.text_at(done..end)))
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone> + Clone> Clone for Lossless<'source, Token> {
    fn clone(&self) -> Self {
        let (skipped, invalid) = (self.skipped.clone(), self.invalid.clone());
        let (span, waiting) = (self.span(), self.waiting.clone());
        Self { lexer: self.lexer.clone(), skipped, invalid, span, waiting }
    }
}

macro_rules! has_lexer {
    ($($adapter:ident),+) => {$(
        impl<'source, Token: Lexgen<'source>> $adapter<'source, Token> {
            /// The lexer, with its extras and mode.
            pub fn lexer(&self) -> &Lexer<'source, Token> {
                &self.lexer
            }
        }
    )+};
}

has_lexer!(Triples, Pairs, Lossless);
