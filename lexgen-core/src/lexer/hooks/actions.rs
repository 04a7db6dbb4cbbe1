//! Runs the actions of the rule that has won, and carries out what hooks have said of its match.

use alloc::vec::Vec;

use super::{CallHooks, Standpoint, call, predicates};
use crate::automaton::tables::AnyTables;
use crate::engine::hooked::{Made, Verdict};
use crate::engine::memory::Memory;
use crate::engine::tables::budget::Budget;
use crate::engine::tables::paths::{Guide, Trail};
use crate::error::Reason;
use crate::lexer::outcome::{Instead, NoToken, Outcome, skipped};
use crate::lexer::{Label, Lexer};
use crate::text::source::Span;

/// The match itself, without what `more` has put before it.
#[inline(always)]
fn piece<'s>(lexer: &Lexer<'s, impl CallHooks<'s>>) -> Span {
    let cursor = &lexer.engine.cursor;
    cursor.memory.piece_start..cursor.end
}

/// Whether a hook has run short of text, so that the match will be undone.
#[inline(always)]
fn is_short<'s>(lexer: &mut Lexer<'s, impl CallHooks<'s>>) -> bool {
    !lexer.engine.window().is_whole && lexer.shortage.is_noted()
}

/// Runs actions that stand at the end of their rule. As in ANTLR, only the last can move that end.
#[inline(always)]
pub fn act<'s, Token: CallHooks<'s>>(lexer: &mut Lexer<'s, Token>, actions: &[usize]) {
    let at = Standpoint::at(lexer.engine.cursor.start, piece(lexer));
    let mut end = at.pos;
    for &action in actions {
        end = call(lexer, at, |hooks, lex| Token::action(action, hooks, lex)).0;
    }
    move_end(lexer, end);
}

/// Runs the actions on the path by which the rule at `entry` has matched.
#[inline(never)]
pub fn act_on_path<'s, Token: CallHooks<'s>>(
    lexer: &mut Lexer<'s, Token>,
    tables: &impl AnyTables,
    entry: usize,
) -> Result<(), Reason> {
    let (span, text) = (piece(lexer), lexer.engine.source.as_bytes());
    let mut tracer = Tracer { lexer, span: span.clone(), steps: Vec::new() };
    let program = tables.recursion().ok_or(Reason::RecursionLimit)?;
    let run = program.run(entry, (text, span.start), &mut tracer, &mut Budget::default());
    let last = run.map_err(|_| Reason::RecursionLimit)?.trail;
    let Tracer { lexer, steps, .. } = tracer;
    if is_short(lexer) {
        return Ok(());
    }
    let step = |trail: Trail| steps.get((trail as usize).checked_sub(1)?);
    let path: Vec<&Step> = core::iter::successors(step(last), |own| step(own.before)).collect();
    let mut end = span.end;
    for &Step { action, pos, .. } in path.into_iter().rev() {
        let (at, is_last) =
            (Standpoint::at(lexer.engine.cursor.start, span.start..pos), pos == span.end);
        let at = Standpoint { line_at: (!is_last).then_some(span.end), ..at };
        let moved = call(lexer, at, |hooks, lex| Token::action(action, hooks, lex)).0;
        end = if is_last { moved } else { span.end };
    }
    move_end(lexer, end);
    Ok(())
}

struct Tracer<'a, 's, Token: CallHooks<'s>> {
    lexer: &'a mut Lexer<'s, Token>,
    span: Span,
    /// A trail is the index of its last step, plus one.
    steps: Vec<Step>,
}

struct Step {
    before: Trail,
    action: usize,
    pos: usize,
}

impl<'s, Token: CallHooks<'s>> Guide for Tracer<'_, 's, Token> {
    fn holds(&mut self, predicate: usize, pos: usize) -> Option<bool> {
        predicates::holds(predicate, self.span.start..pos, self.lexer)
    }

    fn extend(&mut self, before: Trail, action: usize, pos: usize) -> Trail {
        self.steps.push(Step { before, action, pos });
        self.steps.len().try_into().expect("memory runs out sooner")
    }

    fn last_end(&self) -> usize {
        self.span.end
    }
}

#[inline(always)]
fn move_end<'s>(lexer: &mut Lexer<'s, impl CallHooks<'s>>, end: usize) {
    if end != lexer.engine.cursor.end {
        move_end_elsewhere(lexer, end);
    }
}

/// A hook may give all its text back, as long as the lexer gets on in the end.
#[inline(never)]
fn move_end_elsewhere<'s>(lexer: &mut Lexer<'s, impl CallHooks<'s>>, end: usize) {
    let place = lexer.engine.window().origin.wrapping_add(end);
    let cursor = &mut lexer.engine.cursor;
    if end <= cursor.memory.piece_start {
        if cursor.memory.empty_matches(place).is_none() {
            cursor.memory.notes().failure = Some(Reason::Unmatched);
            return;
        }
        cursor.memory.note_empty_match(place);
    }
    cursor.end = end;
    lexer.engine.choose_path();
}

/// Shows a token to `on_token`, and lets what the hooks have said take effect.
#[inline(always)]
pub fn review<'s, Token: CallHooks<'s>>(
    mut outcome: Outcome<'s, Token>,
    lexer: &mut Lexer<'s, Token>,
) -> Outcome<'s, Token> {
    if lexer.engine.cursor.memory.has_notes {
        outcome = judged(outcome, lexer);
    }
    // A match that will be undone may not have had its actions.
    if let Ok(token) = outcome
        && !is_short(lexer)
    {
        let span = lexer.engine.cursor.span();
        let at = Standpoint::at(span.start, span);
        let end = call(lexer, at, |hooks, lex| Token::on_token(hooks, token, lex)).0;
        move_end(lexer, end);
    }
    if lexer.engine.cursor.memory.has_notes { concluded(outcome, lexer) } else { outcome }
}

#[inline(always)]
pub fn act_at_end<'s, Token: CallHooks<'s>>(lexer: &mut Lexer<'s, Token>) -> Outcome<'s, Token> {
    // What `more` has collected is no token.
    let end = lexer.engine.cursor.end;
    lexer.engine.cursor.start = end;
    lexer.engine.cursor.memory.set_channel(0);
    // An empty input has had its one attempt, whatever the hook goes on to change.
    let place = lexer.span().end;
    lexer.engine.cursor.memory.note_empty_match(place);
    call(lexer, Standpoint::at(end, end..end), Token::on_end);
    lexer.engine.cursor.memory.overrule();
    concluded(skipped(), lexer)
}

#[inline(always)]
pub fn note_yield<'s, Token: CallHooks<'s>>(token: Token, lexer: &mut Lexer<'s, Token>) {
    let (span, memory) = (lexer.span(), &mut lexer.engine.cursor.memory);
    let (channel, own) = (memory.channel(), Some(token.lexgen_index()));
    memory.previous = core::hint::select_unpredictable(channel == 0, own, memory.previous);
    Token::on_yield(&mut lexer.extras, token, span, channel);
}

#[inline(never)]
fn judged<'s, Token: CallHooks<'s>>(
    outcome: Outcome<'s, Token>,
    lexer: &mut Lexer<'s, Token>,
) -> Outcome<'s, Token> {
    let memory = &mut lexer.engine.cursor.memory;
    let notes = memory.notes();
    match (outcome, notes.failure.take(), notes.verdict.take()) {
        (error @ Err(NoToken(Instead::Error(_) | Instead::Fault(_))), ..) => error,
        (_, Some(reason), _) => {
            memory.end_joining();
            Err(reason.into())
        }
        (outcome, _, None) => outcome,
        (_, _, Some(Verdict::Token(index))) => Ok(Token::LEXGEN_VARIANTS[index as usize]),
        (_, _, Some(Verdict::Skip)) => skipped(),
        (_, _, Some(Verdict::More)) => {
            memory.more();
            skipped()
        }
    }
}

#[inline(never)]
fn concluded<'s, Token: CallHooks<'s>>(
    outcome: Outcome<'s, Token>,
    lexer: &mut Lexer<'s, Token>,
) -> Outcome<'s, Token> {
    let mut outcome = judged(outcome, lexer);
    let mut made = core::mem::take(&mut lexer.engine.cursor.memory.notes().made);
    for made in made.drain(..) {
        match (made, &outcome) {
            (Made::Token { variant, span, channel }, _) => {
                let origin = lexer.engine.window().origin;
                let span = span.start.wrapping_sub(origin)..span.end.wrapping_sub(origin);
                lexer.enqueue(Token::LEXGEN_VARIANTS[variant as usize], Label { span, channel });
            }
            (Made::Present, &Ok(token)) => {
                lexer.enqueue(
                    token,
                    Label { span: lexer.engine.cursor.span(), channel: lexer.channel() },
                );
                outcome = skipped();
            }
            (Made::Present, Err(_)) => {}
        }
    }
    let is_undone = is_short(lexer);
    let memory = &mut lexer.engine.cursor.memory;
    memory.notes().made = made;
    if !is_undone {
        memory.forget_answers();
        memory.has_notes = false;
    }
    outcome
}
