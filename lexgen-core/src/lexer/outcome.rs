//! From what a callback returns to what the lexer does.

#![allow(missing_docs, clippy::missing_errors_doc)]

use core::convert::identity;

use super::Lexgen;
use super::callback::{Filter, FilterResult, Skip};
use crate::error::Reason;

/// What becomes of a match.
pub type Outcome<'s, Token> = Result<Token, NoToken<<Token as Lexgen<'s>>::Error>>;

/// Generated code cannot look inside, so it can gain cases.
pub struct NoToken<Error>(pub(crate) Instead<Error>);

pub(crate) enum Instead<Error> {
    Skip,
    /// A callback's own error.
    Error(Error),
    /// An error that the lexer has to make.
    Fault(Reason),
}

impl<Error> From<Reason> for NoToken<Error> {
    #[inline(always)]
    fn from(reason: Reason) -> Self {
        Self(Instead::Fault(reason))
    }
}

#[inline(always)]
pub fn skipped<Token, Error>() -> Result<Token, NoToken<Error>> {
    Err(NoToken(Instead::Skip))
}

/// A field that can be filled with no callback.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` needs a callback",
    label = "without a callback, this has to be `{Text}`",
    note = "add one that makes the value, such as `|lex| lex.slice().parse().ok()`"
)]
pub trait TextField<Text> {
    fn from_text(text: Text) -> Self;
}

#[diagnostic::do_not_recommend]
impl<Text> TextField<Text> for Text {
    #[inline(always)]
    fn from_text(text: Text) -> Self {
        text
    }
}

/// A named field, which gets the group of its name.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot hold a group",
    label = "this has to be `{Text}`, or an `Option` of that",
    note = "for any other value, give the variant one unnamed field, and a callback that calls `lex.group`"
)]
pub trait GroupField<Text> {
    fn from_group(text: Text) -> Self;
}

#[diagnostic::do_not_recommend]
impl<Text> GroupField<Text> for Text {
    #[inline(always)]
    fn from_group(text: Text) -> Self {
        text
    }
}

#[diagnostic::do_not_recommend]
impl<Text> GroupField<Text> for Option<Text> {
    #[inline(always)]
    fn from_group(text: Text) -> Self {
        Some(text)
    }
}

#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot hold a group that can be absent",
    label = "this has to be `Option<{Text}>`"
)]
pub trait OptionalGroupField<Text> {
    fn from_group(text: Option<Text>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<Text> OptionalGroupField<Text> for Option<Text> {
    #[inline(always)]
    fn from_group(text: Self) -> Self {
        text
    }
}

/// What the callback of a variant with a field may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{Field}`",
    label = "returns `{Self}`",
    note = "it may return `{Field}`, `Option<{Field}>`, `Result<{Field}, E>`, `Filter<{Field}>` or \
            `FilterResult<{Field}, E>`, where `E` converts into the lexer's error type"
)]
pub trait FieldResult<'s, Token: Lexgen<'s>, Field> {
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<'s, Token>;
}

/// What the callback of a variant with no field may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has no field",
    label = "returns `{Self}`",
    note = "it may return `()`, `bool`, `Skip` or `{Token}`; or `Option<T>`, `Result<T, E>`, \
            `Filter<T>` or `FilterResult<T, E>`, where `T` is `()` or `{Token}` and `E` converts \
            into the lexer's error type",
    note = "to keep the value, give the variant a field of its type"
)]
pub trait UnitResult<'s, Token: Lexgen<'s>> {
    fn outcome(self, variant: Token) -> Outcome<'s, Token>;
}

/// What the callback of a `skip` may return, and `at_end`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but it belongs to a `skip` or to `at_end`",
    label = "returns `{Self}`",
    note = "it may return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`, where `E` converts \
            into the lexer's error type"
)]
pub trait SkipResult<'s, Token: Lexgen<'s>> {
    fn outcome(self) -> Outcome<'s, Token>;
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>, Field> FieldResult<'s, Token, Field> for Field {
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<'s, Token> {
        Ok(variant(self))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>, Field> FieldResult<'s, Token, Field> for Option<Field> {
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<'s, Token> {
        self.map_or(Err(Reason::Rejected.into()), |field| Ok(variant(field)))
    }
}

impl<'s, Token, Field, E> FieldResult<'s, Token, Field> for Result<Field, E>
where
    Token: Lexgen<'s>,
    E: Into<Token::Error>,
{
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<'s, Token> {
        self.map_or_else(failed, |field| Ok(variant(field)))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>, Field> FieldResult<'s, Token, Field> for Filter<Field> {
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<'s, Token> {
        match self {
            Self::Emit(field) => Ok(variant(field)),
            Self::Skip => skipped(),
        }
    }
}

impl<'s, Token, Field, E> FieldResult<'s, Token, Field> for FilterResult<Field, E>
where
    Token: Lexgen<'s>,
    E: Into<Token::Error>,
{
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<'s, Token> {
        match self {
            Self::Emit(field) => Ok(variant(field)),
            Self::Skip => skipped(),
            Self::Error(error) => failed(error),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>> FieldResult<'s, Token, ()> for bool {
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(()) -> Token) -> Outcome<'s, Token> {
        FieldResult::outcome(self.then_some(()), variant)
    }
}

#[inline(always)]
fn failed<Token, Error>(error: impl Into<Error>) -> Result<Token, NoToken<Error>> {
    Err(NoToken(Instead::Error(error.into())))
}

/// Implements `UnitResult` for a type, by an expression of the returned value and the variant.
macro_rules! unit_result {
    ($returned:ty $(where $error:ident)?, |$value:pat_param, $variant:pat_param| $outcome:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'s, Token: Lexgen<'s> $(, $error: Into<Token::Error>)?> UnitResult<'s, Token>
            for $returned
        {
            #[inline(always)]
            fn outcome(self, $variant: Token) -> Outcome<'s, Token> {
                let $value = self;
                $outcome
            }
        }
    };
}

unit_result!((), |(), variant| Ok(variant));
unit_result!(bool, |keep, variant| FieldResult::outcome(keep.then_some(()), |()| variant));
unit_result!(Option<()>, |value, variant| FieldResult::outcome(value, |()| variant));
unit_result!(Result<(), E> where E, |value, variant| FieldResult::outcome(value, |()| variant));
unit_result!(Filter<()>, |value, variant| FieldResult::outcome(value, |()| variant));
unit_result!(FilterResult<(), E> where E, |value, variant| FieldResult::outcome(value, |()| variant));
unit_result!(Skip, |Skip, _| skipped());
unit_result!(Result<Skip, E> where E, |value, _| SkipResult::outcome(value));
unit_result!(Token, |token, _| Ok(token));
unit_result!(Option<Token>, |value, _| FieldResult::outcome(value, identity::<Token>));
unit_result!(Result<Token, E> where E, |value, _| FieldResult::outcome(value, identity::<Token>));
unit_result!(Filter<Token>, |value, _| FieldResult::outcome(value, identity::<Token>));
unit_result!(FilterResult<Token, E> where E, |value, _| FieldResult::outcome(value, identity::<Token>));

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>> SkipResult<'s, Token> for () {
    #[inline(always)]
    fn outcome(self) -> Outcome<'s, Token> {
        skipped()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>> SkipResult<'s, Token> for Skip {
    #[inline(always)]
    fn outcome(self) -> Outcome<'s, Token> {
        skipped()
    }
}

impl<'s, Token: Lexgen<'s>, E: Into<Token::Error>> SkipResult<'s, Token> for Result<(), E> {
    #[inline(always)]
    fn outcome(self) -> Outcome<'s, Token> {
        self.map_or_else(failed, |()| skipped())
    }
}

impl<'s, Token: Lexgen<'s>, E: Into<Token::Error>> SkipResult<'s, Token> for Result<Skip, E> {
    #[inline(always)]
    fn outcome(self) -> Outcome<'s, Token> {
        self.map_or_else(failed, |Skip| skipped())
    }
}
