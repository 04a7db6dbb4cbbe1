//! What the loop in a file of version 1 does with a callback's result.

use crate::error::{Error, Reason};
use crate::lexer::errors::{Errors, PlainErrors};
use crate::lexer::outcome::{self, FieldResult, Instead, NoToken};
use crate::lexer::{Lexer, Lexgen};
use crate::text::source::Span;

pub enum Outcome<Token, Error> {
    Token(Token),
    Skip,
    Error(Error),
    Fault(Reason),
}

#[inline(always)]
fn translated<Token, Error>(outcome: Result<Token, NoToken<Error>>) -> Outcome<Token, Error> {
    match outcome.map_err(|none| none.0) {
        Ok(token) => Outcome::Token(token),
        Err(Instead::Skip) => Outcome::Skip,
        Err(Instead::Error(error)) => Outcome::Error(error),
        Err(Instead::Fault(reason)) => Outcome::Fault(reason),
    }
}

#[inline(always)]
pub fn call<'a, 's, Token: Lexgen<'s>, Returned>(
    lexer: &'a mut Lexer<'s, Token>,
    callback: impl FnOnce(&'a mut Lexer<'s, Token>) -> Returned,
) -> Returned {
    callback(lexer)
}

#[inline(always)]
pub fn with_field<'s, Token: Lexgen<'s>, Field>(
    variant: fn(Field) -> Token,
    returned: impl FieldResult<'s, Token, Field>,
) -> Outcome<Token, Token::Error> {
    translated(returned.outcome(variant))
}

pub trait UnitResult<'s, Token: Lexgen<'s>> {
    fn outcome(self, variant: Token) -> Outcome<Token, Token::Error>;
}

impl<'s, Token: Lexgen<'s>, T: outcome::UnitResult<'s, Token>> UnitResult<'s, Token> for T {
    #[inline(always)]
    fn outcome(self, variant: Token) -> Outcome<Token, Token::Error> {
        translated(outcome::UnitResult::outcome(self, variant))
    }
}

pub trait SkipResult<'s, Token: Lexgen<'s>> {
    fn outcome(self) -> Outcome<Token, Token::Error>;
}

impl<'s, Token: Lexgen<'s>, T: outcome::SkipResult<'s, Token>> SkipResult<'s, Token> for T {
    #[inline(always)]
    fn outcome(self) -> Outcome<Token, Token::Error> {
        translated(outcome::SkipResult::outcome(self))
    }
}

#[inline(always)]
pub fn success<Token, Error>(token: Token) -> Option<Result<Token, Error>> {
    Some(Ok(token))
}

#[inline(always)]
pub fn failure<Token, Error>(error: Error) -> Option<Result<Token, Error>> {
    Some(Err(error))
}

/// Gives `Errors` the two methods that a later file reaches through `maker`.
macro_rules! error_methods {
    ($errors:ty, $error:ty $(, $parameter:ident)?) => {
        impl$(<$parameter: Default>)? $errors {
            #[inline(always)]
            pub fn make(&self, span: Span, reason: Reason) -> $error {
                (self.maker().make)(span, reason)
            }

            #[inline(always)]
            pub fn locate(&self, span: Span, error: $error) -> $error {
                (self.maker().locate)(span, error)
            }
        }
    };
}

error_methods!(Errors<Error>, Error);
error_methods!(PlainErrors<E>, E, E);
