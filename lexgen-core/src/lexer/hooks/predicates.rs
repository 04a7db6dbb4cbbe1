//! Asks a grammar's predicates: before a match, inside it, and at its end.

use super::{CallHooks, Guards, Standpoint, call};
use crate::automaton::contexts::{PreviousClass, Situation};
use crate::engine::answers::Asked;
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
    let is_retrying = memory.is_retrying();
    let mode = if is_retrying { memory.entry.mode } else { memory.mode() };
    (memory.piece_start, memory.entry) = (pos, Situation { mode, previous: 0 });
    let Some(&byte) = lexer.engine.source.as_bytes().get(pos) else { return true };
    for first in Token::FIRST {
        if first.bytes[usize::from(byte)] && first.mode == mode && !lexer.engine.cursor.has_queue {
            // Only a match that has to wait begins twice, perhaps in a resumed lexer.
            let holds = if lexer.engine.window().is_whole && !is_retrying {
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
    // Even an empty match may have an action.
    core::mem::take(&mut lexer.engine.cursor.memory.is_waiting) || !may_stand_at(0, lexer)
}

/// Whether a hook there would have the text that a stream has promised it. A limit of 0 stands for any
/// that lies before the source, too.
#[inline(always)]
fn may_stand_at<'s>(pos: usize, lexer: &Lexer<'s, impl CallHooks<'s>>) -> bool {
    pos.max(1) <= lexer.engine.window().last_end()
}

pub fn answer<'s, R, Token: CallHooks<'s> + Guards<R>>(
    question: Question<R>,
    span: Span,
    lexer: &mut Lexer<'s, Token>,
) -> Option<bool> {
    // After a byte-order mark, the match is about to begin anew.
    if span.start != lexer.engine.cursor.memory.piece_start {
        return None;
    }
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
    if let Some(known) = lexer.engine.cursor.memory.notes().answers.get(asked) {
        return Some(known);
    } else if !may_stand_at(span.end, lexer) {
        return None;
    }
    let holds = ask(asked.predicate, span, lexer)?;
    lexer.engine.cursor.memory.notes().answers.insert(asked, holds);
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
