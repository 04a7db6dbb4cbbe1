//! What the arms of `act_on_rule` are made of.
//!
//! Passing a closure to one of these tells the compiler the type of its parameter.

use core::hint::select_unpredictable;
use core::mem::discriminant;

use crate::engine::memory::Memory;
use crate::lexer::act::memory;
use crate::lexer::outcome::{
    FieldResult, GroupField, OptionalGroupField, Outcome, SkipResult, TextField, UnitResult,
};
use crate::lexer::{Lexer, Lexgen};
use crate::text::source::Source;

#[inline(always)]
pub fn token<Token, Instead>(token: Token) -> Result<Token, Instead> {
    Ok(token)
}

/// In a function of its own, the compiler makes arithmetic of the `match` from rules to tokens before
/// it can mix that with the caller's branches.
#[inline(always)]
pub fn plain_token<Token, Instead>(choose: impl FnOnce() -> Token) -> Result<Token, Instead> {
    Ok(choose())
}

/// For the rules that never get to an arm. A skip there would make a loop of every `next`, and the
/// compiler would load all the scanner's constants before it.
#[cold]
pub fn no_other_rule() -> ! {
    unreachable!("the engine passes over skips, and plain tokens come first")
}

/// Keeps a variant that no rule yields from being dead code.
#[inline(always)]
pub fn mention<Variant>(_: Variant) {}

/// Hidden tokens come at random among the others, so a branch would often be mispredicted.
#[inline(always)]
pub fn set_channel_if<'s, Token: Lexgen<'s>, Rule: Copy>(
    lexer: &mut Lexer<'s, Token>,
    rule: Rule,
    wanted: Rule,
    channel: u32,
) {
    let is_wanted = discriminant(&rule) == discriminant(&wanted);
    let channel = select_unpredictable(is_wanted, channel, lexer.channel());
    memory(lexer).set_channel(channel);
}

/// The field of a variant with no callback.
#[inline(always)]
pub fn text<'s, Token: Lexgen<'s>, Field: TextField<<Token::Source as Source>::Slice<'s>>>(
    lexer: &Lexer<'s, Token>,
) -> Field {
    Field::from_text(lexer.slice())
}

/// A named field, whose group is in every match.
#[allow(clippy::missing_panics_doc)]
#[inline(always)]
pub fn group<'s, Token: Lexgen<'s>, Field: GroupField<<Token::Source as Source>::Slice<'s>>>(
    lexer: &Lexer<'s, Token>,
    name: &str,
) -> Field {
    Field::from_group(lexer.group(name).expect("every match of the pattern has this group"))
}

#[inline(always)]
pub fn group_if_any<'s, Token, Field>(lexer: &Lexer<'s, Token>, name: &str) -> Field
where
    Token: Lexgen<'s>,
    Field: OptionalGroupField<<Token::Source as Source>::Slice<'s>>,
{
    Field::from_group(lexer.group(name))
}

/// The variant comes first and as a pointer, so that the compiler knows the field's type before it
/// looks for an implementation, and can name it in an error.
#[inline(always)]
pub fn call_for_field<'a, 's, Token: Lexgen<'s>, Field, Returned: FieldResult<'s, Token, Field>>(
    variant: fn(Field) -> Token,
    lexer: &'a mut Lexer<'s, Token>,
    callback: impl FnOnce(&'a mut Lexer<'s, Token>) -> Returned,
) -> Outcome<'s, Token> {
    callback(lexer).outcome(variant)
}

#[inline(always)]
pub fn call_for_unit<'a, 's, Token: Lexgen<'s>, Returned: UnitResult<'s, Token>>(
    variant: Token,
    lexer: &'a mut Lexer<'s, Token>,
    callback: impl FnOnce(&'a mut Lexer<'s, Token>) -> Returned,
) -> Outcome<'s, Token> {
    callback(lexer).outcome(variant)
}

#[inline(always)]
pub fn call_for_skip<'a, 's, Token: Lexgen<'s>, Returned: SkipResult<'s, Token>>(
    lexer: &'a mut Lexer<'s, Token>,
    callback: impl FnOnce(&'a mut Lexer<'s, Token>) -> Returned,
) -> Outcome<'s, Token> {
    callback(lexer).outcome()
}

#[inline(always)]
pub fn call_for_error<'a, 's, Token: Lexgen<'s>, Returned: Into<Token::Error>>(
    lexer: &'a mut Lexer<'s, Token>,
    callback: impl FnOnce(&'a mut Lexer<'s, Token>) -> Returned,
) -> Option<Token::Error> {
    Some(callback(lexer).into())
}

#[inline(always)]
pub fn call_for_when<'a, 's, Token: Lexgen<'s>>(
    lexer: &'a Lexer<'s, Token>,
    guard: impl FnOnce(&'a Lexer<'s, Token>) -> bool,
) -> bool {
    guard(lexer)
}
