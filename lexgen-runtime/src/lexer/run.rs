//! The loop that makes tokens of matches. Every lexer runs it: iterators, streams and the command.

#![allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]

use super::errors::ErrorMaker;
use super::outcome::{Instead, NoToken, Outcome, skipped};
use super::{Lexer, Lexgen};
use crate::engine::commands::Commands;
use crate::engine::scanners::Scanners;
use crate::engine::tables::longest_match::Fault;
use crate::engine::tables::next_match::Next;
use crate::error::Reason;
use crate::text::source::{Source, Span};

/// The rules of a lexer, as its scanners tell them.
pub trait Rule: Copy {
    /// Whether it only yields a token with no field, and so runs no callback.
    #[inline(always)]
    fn is_plain(self) -> bool {
        false
    }

    /// Whether it only passes over text.
    #[inline(always)]
    fn is_skip(self) -> bool {
        false
    }
}

/// What a token type does with a match of one of its rules. Callbacks see these names.
pub trait Act<'s, R>: Lexgen<'s> {
    fn act_on_rule(rule: R, lexer: &mut Lexer<'s, Self>) -> Outcome<'s, Self>;

    /// What the error callback makes, if there is one.
    #[inline(always)]
    fn error_from_callback(_: &mut Lexer<'s, Self>) -> Option<Self::Error> {
        None
    }
}

/// Reads matches and acts on them, until one gives a token or an error.
#[inline(always)]
pub fn run<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    scanners: S,
    errors: &ErrorMaker<Token::Error>,
) -> Option<Result<Token, Token::Error>> {
    loop {
        let found = match advance(lexer, scanners) {
            Next::Rule(rule) => Ok(rule),
            Next::Fault(fault) => Err(fault),
            Next::Pending | Next::End => return None,
        };
        let may_call_back = Token::HAS_CALLBACKS && !found.is_ok_and(Rule::is_plain);
        // Two copies, so that in a whole text nothing of a loan has to outlive a callback.
        if may_call_back && !lexer.engine.window().is_whole() {
            if let Some(item) = lexer.lent_to(|lexer| item(found, lexer, errors))? {
                return Some(item);
            }
        } else if let Some(item) = item(found, lexer, errors) {
            return Some(item);
        }
    }
}

/// The token or error that comes of a match, unless it is skipped.
#[inline(always)]
fn item<'s, R, Token: Act<'s, R>>(
    found: Result<R, Fault>,
    lexer: &mut Lexer<'s, Token>,
    errors: &ErrorMaker<Token::Error>,
) -> Option<Result<Token, Token::Error>> {
    let reason = match found {
        Ok(rule) => match Token::act_on_rule(rule, lexer) {
            Ok(token) => return Some(Ok(token)),
            Err(NoToken(Instead::Skip)) => return None,
            Err(NoToken(Instead::Error(error))) => {
                return Some(Err((errors.locate)(lexer.span(), error)));
            }
            Err(NoToken(Instead::Fault(reason))) => reason,
        },
        Err(fault) => fault.reason(),
    };
    let span = fail(lexer, reason);
    Some(Err(match Token::error_from_callback(lexer) {
        Some(error) => (errors.locate)(lexer.span(), error),
        None => (errors.make)(span, reason),
    }))
}

/// Moves the lexer to its next match.
#[inline(always)]
pub(crate) fn advance<'s, S: Scanners, Token: Lexgen<'s>>(
    lexer: &mut Lexer<'s, Token>,
    scanners: S,
) -> Next<S::Rule> {
    let next = lexer.engine.advance(scanners);
    if Token::HAS_CALLBACKS && matches!(next, Next::Pending) && lexer.engine.window().is_lent {
        lexer.shortage.note_alone();
    }
    next
}

/// Notes that the latest match is an error. Returns its span in the whole input.
#[inline(always)]
pub fn fail<'s>(lexer: &mut Lexer<'s, impl Lexgen<'s>>, reason: Reason) -> Span {
    lexer.reason = reason;
    lexer.engine.span_in_input()
}

/// The modes and the channel, for a rule to change.
#[inline(always)]
pub fn memory<'a, 's, Token: Lexgen<'s>>(
    lexer: &'a mut Lexer<'s, Token>,
) -> &'a mut Token::LexerState {
    &mut lexer.engine.cursor.memory
}

/// Passes over all the rest of the input.
#[inline]
pub fn end_input<'s, const MORE: bool, Token: Lexgen<'s, LexerState = Commands<MORE>>>(
    lexer: &mut Lexer<'s, Token>,
) -> Outcome<'s, Token> {
    let (cursor, end) = (&mut lexer.engine.cursor, lexer.engine.source.len());
    (cursor.start, cursor.end) = (end, end);
    cursor.memory.end();
    skipped()
}
