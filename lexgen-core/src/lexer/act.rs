//! What the loop asks of a lexer's own code, and what that code may do in turn.

#![allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]

use super::outcome::{Outcome, skipped};
use super::{Lexer, Lexgen};
use crate::automaton::contexts::PreviousClass;
use crate::automaton::details::Details;
use crate::engine::memory::Memory;
use crate::engine::tables::longest_match::Question;
use crate::text::source::{Source, Span};

/// The rules of a lexer, as its scanners tell them.
pub trait Rule: Copy {
    /// Some rule is simple and not plain.
    const HAS_SLICED: bool = false;

    /// Whether it only yields a token with no field, and so runs no callback.
    #[inline(always)]
    fn is_plain(self) -> bool {
        false
    }

    /// Whether it is plain, or only gives its text to its variant's field.
    #[inline(always)]
    fn is_simple(self) -> bool {
        self.is_plain()
    }

    /// Whether it only passes over text.
    #[inline(always)]
    fn is_skip(self) -> bool {
        false
    }

    /// Its groups and its `until`.
    #[inline(always)]
    fn details(self) -> Option<&'static Details> {
        None
    }
}

/// What a token type does with a match of one of its rules. Callbacks see these names.
pub trait Act<'s, R>: Lexgen<'s> {
    const HAS_WHEN: bool = false;
    const HAS_AT_END: bool = false;
    const HAS_HOOKS: bool = false;

    fn act_on_rule(rule: R, lexer: &mut Lexer<'s, Self>) -> Outcome<'s, Self>;

    /// What the error callback makes, if there is one.
    #[inline(always)]
    fn error_from_callback(_: &mut Lexer<'s, Self>) -> Option<Self::Error> {
        None
    }

    /// What the rule's `when` says of the lexer's span.
    #[inline(always)]
    fn answer_of_when(_: R, _: &Lexer<'s, Self>) -> bool {
        true
    }

    #[inline(always)]
    fn act_at_end(_: &mut Lexer<'s, Self>) -> Outcome<'s, Self> {
        skipped()
    }

    /// What `after` is to see of this token. `None` if it does not count.
    #[inline(always)]
    fn class_as_previous(_: &Self) -> Option<PreviousClass> {
        None
    }

    // The macro `hooked!` fills in the rest, for a grammar with hooks.

    /// Asks the predicates that choose the start state. If that fails, the lexer [waits](Self::is_waiting).
    #[inline(always)]
    fn may_begin(_: &mut Lexer<'s, Self>) -> bool {
        true
    }

    #[inline(always)]
    fn is_waiting(_: &mut Lexer<'s, Self>) -> bool {
        false
    }

    #[inline(always)]
    fn answer_of_hooks(_: Question<R>, _: Span, _: &mut Lexer<'s, Self>) -> Option<bool> {
        Some(true)
    }

    /// Has the last word on every match and error.
    #[inline(always)]
    fn review(outcome: Outcome<'s, Self>, _: &mut Lexer<'s, Self>) -> Outcome<'s, Self> {
        outcome
    }

    #[inline(always)]
    fn note_yield(_: &Self, _: &mut Lexer<'s, Self>) {}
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
pub fn end_input<'s, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>) -> Outcome<'s, Token> {
    let (cursor, end) = (&mut lexer.engine.cursor, lexer.engine.source.len());
    (cursor.start, cursor.end) = (end, end);
    cursor.memory.end();
    skipped()
}
