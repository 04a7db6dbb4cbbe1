//! An error type that says where and why.

use core::fmt;
use core::num::{ParseFloatError, ParseIntError};

use crate::text::source::Span;

/// A lexing error with its place and reason. Choose it with `#[lexgen(error = lexgen::Error)]`.
///
/// ```
/// use lexgen::{Lexgen, Reason};
///
/// #[derive(Lexgen, Debug)]
/// #[lexgen(error = lexgen::Error)]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse())]
///     Byte(u8),
/// }
///
/// let errors: Vec<_> = Token::lexer("7?300").filter_map(Result::err).collect();
/// assert_eq!((errors[0].span(), errors[0].reason()), (1..2, Reason::Unmatched));
/// assert_eq!(errors[1].to_string(), "number too large at bytes 2..5");
/// ```
///
/// A callback may fail with an `Error`, a `&'static str`, or the error of parsing a number. The
/// lexer adds the token's span, unless the error has one that is not empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Error {
    span: Span,
    reason: Reason,
}

/// Why some text is an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// No rule matches it.
    #[default]
    Unmatched,
    /// A rule matches it, but the callback returned `None` or `false`.
    Rejected,
    /// A callback failed with this message.
    Message(&'static str),
    /// A nested delimiter is still open at the end of the source, or the text of an `until` never comes.
    Unclosed,
    /// The rule pops a mode, and none was pushed.
    ModeStackEmpty,
    /// The rule pushes a mode, and the stack is full. Only without the `alloc` feature.
    ModeStackFull,
    /// A recursive rule of an ANTLR grammar nests too deeply, or takes too much work.
    RecursionLimit,
    /// A line is indented less than the one before, but to no level that is open.
    UnmatchedDedent,
    /// Whether a line opens or closes a level depends on how wide a tab is.
    InconsistentTabs,
}

impl Error {
    /// An error at `span`.
    #[must_use]
    pub fn new(span: Span, reason: Reason) -> Self {
        Self { span, reason }
    }

    /// The bytes that are wrong.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What is wrong with them.
    #[must_use]
    pub fn reason(&self) -> Reason {
        self.reason
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unmatched => "unrecognized text",
            Self::Rejected => "invalid token",
            Self::Message(message) => message,
            Self::Unclosed => "unclosed delimiter",
            Self::ModeStackEmpty => "closing token without an opening one",
            Self::ModeStackFull | Self::RecursionLimit => "nesting too deep",
            Self::UnmatchedDedent => "indentation matches no open level",
            Self::InconsistentTabs => "indentation depends on the width of a tab",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {:?}", self.reason, self.span)
    }
}

impl core::error::Error for Error {}

impl From<&'static str> for Error {
    fn from(message: &'static str) -> Self {
        Self::new(0..0, Reason::Message(message))
    }
}

impl From<ParseIntError> for Error {
    fn from(error: ParseIntError) -> Self {
        Self::from(match error.kind() {
            core::num::IntErrorKind::PosOverflow => "number too large",
            core::num::IntErrorKind::NegOverflow => "number too small",
            _ => "invalid number",
        })
    }
}

impl From<ParseFloatError> for Error {
    fn from(_: ParseFloatError) -> Self {
        Self::from("invalid number")
    }
}
