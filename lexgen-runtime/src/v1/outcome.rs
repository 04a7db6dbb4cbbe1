//! From what a callback returns to what the lexer does.

use core::convert::identity;

use crate::{Filter, FilterResult, Lexer, Lexgen, Reason, Skip};

/// What becomes of a match.
pub enum Outcome<Token, Error> {
    Token(Token),
    Skip,
    /// A callback's own error.
    Error(Error),
    /// An error that the lexer has to make.
    Fault(Reason),
}

/// Calls a callback. Passing a closure here tells the compiler the type of its parameter.
#[inline(always)]
pub fn call<'a, 's, Token: Lexgen<'s>, Returned>(
    lexer: &'a mut Lexer<'s, Token>,
    callback: impl FnOnce(&'a mut Lexer<'s, Token>) -> Returned,
) -> Returned {
    callback(lexer)
}

/// Acts on a callback's result. The variant comes first and as a pointer, so that the compiler knows
/// the field's type before it looks for an implementation, and can name it in an error.
#[inline(always)]
pub fn with_field<'s, Token: Lexgen<'s>, Field>(
    variant: fn(Field) -> Token,
    returned: impl FieldResult<'s, Token, Field>,
) -> Outcome<Token, Token::Error> {
    returned.outcome(variant)
}

/// Generated code cannot count on `Some` and `Ok` having their usual meaning.
#[inline(always)]
pub fn success<Token, Error>(token: Token) -> Option<Result<Token, Error>> {
    Some(Ok(token))
}

#[inline(always)]
pub fn failure<Token, Error>(error: Error) -> Option<Result<Token, Error>> {
    Some(Err(error))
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

/// What the callback of a variant with a field may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{Field}`",
    label = "returns `{Self}`",
    note = "it may return `{Field}`, `Option<{Field}>`, `Result<{Field}, E>`, `Filter<{Field}>` or \
            `FilterResult<{Field}, E>`, where `E` converts into the lexer's error type"
)]
pub trait FieldResult<'s, Token: Lexgen<'s>, Field> {
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Token::Error>;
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
    fn outcome(self, variant: Token) -> Outcome<Token, Token::Error>;
}

/// What the callback of a `skip` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but it belongs to a `skip`",
    label = "returns `{Self}`",
    note = "it may return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`, where `E` converts \
            into the lexer's error type"
)]
pub trait SkipResult<'s, Token: Lexgen<'s>> {
    fn outcome(self) -> Outcome<Token, Token::Error>;
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>, Field> FieldResult<'s, Token, Field> for Field {
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Token::Error> {
        Outcome::Token(variant(self))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>, Field> FieldResult<'s, Token, Field> for Option<Field> {
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Token::Error> {
        self.map_or(Outcome::Fault(Reason::Rejected), |field| Outcome::Token(variant(field)))
    }
}

impl<'s, Token, Field, E> FieldResult<'s, Token, Field> for Result<Field, E>
where
    Token: Lexgen<'s>,
    E: Into<Token::Error>,
{
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Token::Error> {
        self.map_or_else(failed, |field| Outcome::Token(variant(field)))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>, Field> FieldResult<'s, Token, Field> for Filter<Field> {
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Token::Error> {
        match self {
            Self::Emit(field) => Outcome::Token(variant(field)),
            Self::Skip => Outcome::Skip,
        }
    }
}

impl<'s, Token, Field, E> FieldResult<'s, Token, Field> for FilterResult<Field, E>
where
    Token: Lexgen<'s>,
    E: Into<Token::Error>,
{
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Token::Error> {
        match self {
            Self::Emit(field) => Outcome::Token(variant(field)),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => failed(error),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>> FieldResult<'s, Token, ()> for bool {
    #[inline(always)]
    fn outcome(self, variant: impl FnOnce(()) -> Token) -> Outcome<Token, Token::Error> {
        FieldResult::outcome(self.then_some(()), variant)
    }
}

#[inline(always)]
fn failed<Token, Error>(error: impl Into<Error>) -> Outcome<Token, Error> {
    Outcome::Error(error.into())
}

/// Implements `UnitResult` for a type, by an expression of the returned value and the variant.
macro_rules! unit_result {
    ($returned:ty $(where $error:ident)?, |$value:pat_param, $variant:pat_param| $outcome:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'s, Token: Lexgen<'s> $(, $error: Into<Token::Error>)?> UnitResult<'s, Token>
            for $returned
        {
            #[inline(always)]
            fn outcome(self, $variant: Token) -> Outcome<Token, Token::Error> {
                let $value = self;
                $outcome
            }
        }
    };
}

unit_result!((), |(), variant| Outcome::Token(variant));
unit_result!(bool, |keep, variant| FieldResult::outcome(keep.then_some(()), |()| variant));
unit_result!(Option<()>, |value, variant| FieldResult::outcome(value, |()| variant));
unit_result!(Result<(), E> where E, |value, variant| FieldResult::outcome(value, |()| variant));
unit_result!(Filter<()>, |value, variant| FieldResult::outcome(value, |()| variant));
unit_result!(FilterResult<(), E> where E, |value, variant| FieldResult::outcome(value, |()| variant));
unit_result!(Skip, |Skip, _| Outcome::Skip);
unit_result!(Result<Skip, E> where E, |value, _| SkipResult::outcome(value));
unit_result!(Token, |token, _| Outcome::Token(token));
unit_result!(Option<Token>, |value, _| FieldResult::outcome(value, identity::<Token>));
unit_result!(Result<Token, E> where E, |value, _| FieldResult::outcome(value, identity::<Token>));
unit_result!(Filter<Token>, |value, _| FieldResult::outcome(value, identity::<Token>));
unit_result!(FilterResult<Token, E> where E, |value, _| FieldResult::outcome(value, identity::<Token>));

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>> SkipResult<'s, Token> for () {
    #[inline(always)]
    fn outcome(self) -> Outcome<Token, Token::Error> {
        Outcome::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexgen<'s>> SkipResult<'s, Token> for Skip {
    #[inline(always)]
    fn outcome(self) -> Outcome<Token, Token::Error> {
        Outcome::Skip
    }
}

impl<'s, Token: Lexgen<'s>, E: Into<Token::Error>> SkipResult<'s, Token> for Result<(), E> {
    #[inline(always)]
    fn outcome(self) -> Outcome<Token, Token::Error> {
        self.map_or_else(failed, |()| Outcome::Skip)
    }
}

impl<'s, Token: Lexgen<'s>, E: Into<Token::Error>> SkipResult<'s, Token> for Result<Skip, E> {
    #[inline(always)]
    fn outcome(self) -> Outcome<Token, Token::Error> {
        self.map_or_else(failed, |Skip| Outcome::Skip)
    }
}
