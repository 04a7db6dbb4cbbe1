//! Asks a grammar's predicates: before a match, inside it, and at its end.

use super::{CallHooks, Guards, Standpoint, call};
use crate::automaton::contexts::{PreviousClass, Situation};
use crate::engine::hooked::Asked;
use crate::engine::memory::Memory;
use crate::engine::tables::longest_match::Question;
use crate::lexer::Lexer;
use crate::text::source::Span;

/// A predicate that stands first in some rule of a mode, and so has a say in the start state.
pub struct FirstPredicate {
    predicate: usize,
    /// What it adds to the class that chooses that state, where it holds.
    weight: PreviousClass,
    mode: usize,
    /// Before any other byte it makes no difference.
    bytes: &'static [bool; 256],
}

impl FirstPredicate {
    pub const fn new(
        predicate: usize,
        weight: PreviousClass,
        mode: usize,
        bytes: &'static [bool; 256],
    ) -> Self {
        Self { predicate, weight, mode, bytes }
    }
}

/// Chooses the start state of the next match. False if that has to wait for more text.
#[inline(always)]
pub fn may_begin<'s, R, Token: CallHooks<'s> + Guards<R>>(lexer: &mut Lexer<'s, Token>) -> bool {
    let (pos, memory) = (lexer.engine.cursor.end, &mut lexer.engine.cursor.memory);
    let mode = if memory.is_retrying() { memory.entry.mode } else { memory.mode() };
    (memory.piece_start, memory.entry) = (pos, Situation { mode, previous: 0 });
    let Some(&byte) = lexer.engine.source.as_bytes().get(pos) else { return true };
    for first in Token::FIRST {
        if first.bytes[usize::from(byte)] && first.mode == mode && !lexer.engine.cursor.has_queue {
            // Only a match that has to wait begins twice.
            let holds = if lexer.engine.window().is_whole {
                ask(first.predicate, pos..pos, lexer)
            } else {
                ask_once(Asked { offset: None, predicate: first.predicate }, pos..pos, lexer)
            };
            let memory = &mut lexer.engine.cursor.memory;
            memory.is_waiting = holds.is_none();
            let Some(holds) = holds else { return false };
            memory.entry.previous += first.weight * PreviousClass::from(holds);
        }
    }
    true
}

#[inline(always)]
pub fn is_waiting<'s, Token: CallHooks<'s>>(lexer: &mut Lexer<'s, Token>) -> bool {
    core::mem::take(&mut lexer.engine.cursor.memory.is_waiting)
}

pub fn answer<'s, R, Token: CallHooks<'s> + Guards<R>>(
    question: Question<R>,
    span: Span,
    lexer: &mut Lexer<'s, Token>,
) -> Option<bool> {
    match question {
        Question::Predicate(predicate) => holds(predicate, span, lexer),
        Question::End(rule) => Token::last(rule)
            .iter()
            .map(|&predicate| holds(predicate, span.clone(), lexer))
            .find(|answer| *answer != Some(true))
            .unwrap_or(Some(true)),
    }
}

/// Whether a predicate holds at the end of `span`, in the match that begins at its start.
pub(super) fn holds<'s, Token: CallHooks<'s>>(
    predicate: usize,
    span: Span,
    lexer: &mut Lexer<'s, Token>,
) -> Option<bool> {
    ask_once(Asked { offset: Some(span.len()), predicate }, span, lexer)
}

#[inline(never)]
fn ask_once<'s, Token: CallHooks<'s>>(
    asked: Asked,
    span: Span,
    lexer: &mut Lexer<'s, Token>,
) -> Option<bool> {
    let answers = &lexer.engine.cursor.memory.notes().answers;
    let place = match answers.binary_search_by_key(&asked, |&(own, _)| own) {
        Ok(known) => return Some(answers[known].1),
        Err(place) => place,
    };
    if span.end > lexer.engine.window().last_end() {
        return None;
    }
    let holds = ask(asked.predicate, span, lexer)?;
    lexer.engine.cursor.memory.notes().answers.insert(place, (asked, holds));
    Some(holds)
}

#[inline(always)]
fn ask<'s, Token: CallHooks<'s>>(
    predicate: usize,
    span: Span,
    lexer: &mut Lexer<'s, Token>,
) -> Option<bool> {
    let cursor = &lexer.engine.cursor;
    let at = Standpoint::at(if cursor.memory.is_joined { cursor.start } else { span.start }, span);
    call(lexer, at, |hooks, lex| Token::predicate(predicate, hooks, lex)).1
}
