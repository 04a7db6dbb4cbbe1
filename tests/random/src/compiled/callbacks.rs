//! The code that the grammars name, which runs a lexer's script.

// A few seeds may not need it all.
#![allow(dead_code)]

use lexgen::{FilterResult, Lexer};
use lexgen_random_model::calls::{self, Notes, Verdict};
use lexgen_random_model::rules::When;

use super::adapter::Adapter;
use super::token::{Generated, REFUSED, Text};

type Outcome<T> = FilterResult<T, &'static str>;

pub fn on_token<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) -> Outcome<Notes> {
    outcome(calls::on_token(&mut Adapter(lexer)), |notes| notes)
}

pub fn returning<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    token: fn(Notes) -> T,
) -> Outcome<T> {
    outcome(calls::on_token(&mut Adapter(lexer)), token)
}

pub fn on_skip<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) {
    calls::on_skip(&mut Adapter(lexer));
}

pub fn at_end<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) -> Result<(), &'static str> {
    match calls::at_end(&mut Adapter(lexer)).0 {
        Verdict::Emit | Verdict::Skip => Ok(()),
        Verdict::Fail => Err(REFUSED),
    }
}

pub fn ask<'s, T: Generated<'s>>(lexer: &Lexer<'s, T>, when: When) -> bool {
    let candidate = T::Text::bytes(lexer.slice());
    assert_eq!(candidate.len(), lexer.span().len());
    when.holds(candidate, lexer.mode(), lexer.mode_depth())
}

fn outcome<T>((verdict, notes): (Verdict, Notes), make: fn(Notes) -> T) -> Outcome<T> {
    match verdict {
        Verdict::Emit => FilterResult::Emit(make(notes)),
        Verdict::Skip => FilterResult::Skip,
        Verdict::Fail => FilterResult::Error(REFUSED),
    }
}
