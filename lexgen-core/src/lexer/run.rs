//! The loop that makes tokens of matches. Every lexer runs it: iterators, streams and the command.

#![allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]

use core::mem::replace;

use super::act::{Act, Rule, memory};
use super::asking::advance_asking;
use super::errors::ErrorMaker;
use super::outcome::{Instead, NoToken, Outcome};
use super::queue::Queue;
use super::{Label, Lexer, Lexgen};
use crate::automaton::contexts::NO_PREVIOUS;
use crate::engine::Undecided;
use crate::engine::fault::Fault;
use crate::engine::memory::Memory;
use crate::engine::scanners::Scanners;
use crate::engine::tables::next_match::Next;
use crate::error::Reason;
use crate::text::source::Span;

type Item<'s, Token> = Result<Token, <Token as Lexgen<'s>>::Error>;

/// Reads matches and acts on them, until one gives a token or an error.
#[inline(always)]
pub fn run<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    scanners: S,
    errors: &ErrorMaker<Token::Error>,
) -> Option<Item<'s, Token>> {
    if !Token::HAS_CALLBACKS {
        return next_item(lexer, None, scanners, errors).map(|item| noted(item, lexer));
    }
    // Callbacks make the loop large, and the compiler would prepare for all of it at every token. So the
    // usual matches are settled before it.
    let first = match advance_quickly(lexer, scanners) {
        Ok(rule) if rule.is_plain() && !Token::HAS_HOOKS => {
            return item(Ok(rule), false, lexer, errors).map(|item| noted(item, lexer));
        }
        Ok(rule) if rule.details().is_none() && lexer.engine.window().is_whole => {
            match item(Ok(rule), true, lexer, errors) {
                Some(item) => return Some(noted(item, lexer)),
                None => None,
            }
        }
        // A copy of its own, so that in a whole text nothing of a loan has to outlive a callback.
        Ok(rule) if rule.details().is_none() && lexer.engine.window().is_of_a_stream() => {
            let (loan, item) = (lexer.lend_in_stream(), item(Ok(rule), true, lexer, errors));
            match (lexer.take_back(loan), item) {
                (true, None) => None,
                (stands, item) => return item.filter(|_| stands).map(|item| noted(item, lexer)),
            }
        }
        Ok(rule) => Some(Ok(rule)),
        Err(undecided) if lexer.engine.cursor.has_queue => match lexer.next_queued(undecided) {
            Some(token) => return Some(noted(Ok(token), lexer)),
            None => None,
        },
        Err(undecided) => Some(Err(undecided)),
    };
    next_item_apart(lexer, first, scanners, *errors)
}

#[inline(always)]
fn advance_quickly<'s, S: Scanners, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    scanners: S,
) -> Result<S::Rule, Undecided> {
    let begun = lexer.engine.begin();
    if Token::may_begin(lexer) { lexer.engine.advance_quickly(scanners, begun) } else { Err(begun) }
}

#[inline(never)]
fn next_item_apart<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    first: Option<Result<S::Rule, Undecided>>,
    scanners: S,
    errors: ErrorMaker<Token::Error>,
) -> Option<Item<'s, Token>> {
    next_item(lexer, first, scanners, &errors).map(|item| noted(item, lexer))
}

/// Makes `item` the previous token.
#[inline(always)]
fn noted<'s, R, Token: Act<'s, R>>(
    item: Item<'s, Token>,
    lexer: &mut Lexer<'s, Token>,
) -> Item<'s, Token> {
    if let Some(context) = memory(lexer).context_mut()
        && let Some(class) = item.as_ref().map_or(Some(NO_PREVIOUS), Token::class_as_previous)
    {
        context.previous = class;
    }
    if let Ok(token) = &item {
        Token::note_yield(token, lexer);
    }
    item
}

/// `first` is what the quick path has just said, if it has been tried.
#[inline(always)]
fn next_item<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    mut first: Option<Result<S::Rule, Undecided>>,
    scanners: S,
    errors: &ErrorMaker<Token::Error>,
) -> Option<Item<'s, Token>> {
    loop {
        let quick = match first.take() {
            Some(quick) => quick,
            None => advance_quickly(lexer, scanners),
        };
        let mut next = match quick {
            // Once this has met the other ways, the compiler no longer knows that it is a token.
            Ok(rule) if !Token::HAS_CALLBACKS && !Token::HAS_HOOKS && rule.is_plain() => {
                return item(Ok(rule), false, lexer, errors);
            }
            Ok(rule) => Next::Rule(rule),
            Err(mut undecided) => {
                if lexer.engine.cursor.has_queue {
                    match lexer.next_queued(undecided) {
                        Some(token) => return Some(Ok(token)),
                        None if Token::HAS_CALLBACKS => continue,
                        None => undecided = lexer.engine.begin(),
                    }
                }
                if (Token::HAS_WHEN || Token::HAS_HOOKS) && lexer.engine.cursor.misstep.is_none() {
                    advance_asking(lexer, scanners, undecided)
                } else {
                    lexer.engine.advance_slowly(scanners, undecided)
                }
            }
        };
        if let Next::Rule(rule) = next
            && let Some(details) = rule.details()
        {
            next = lexer.engine.finish_match(rule, details);
        }
        let found = match next {
            Next::Rule(rule) => Ok(rule),
            Next::Fault(fault) => Err(fault),
            Next::End if Token::HAS_AT_END && meets_end(lexer) => {
                match item_of(Token::act_at_end(lexer), true, lexer, errors) {
                    None => continue,
                    item => return item,
                }
            }
            Next::Pending | Next::End => {
                note_if_short(lexer, next);
                return None;
            }
        };
        let may_call_back =
            Token::HAS_HOOKS || Token::HAS_CALLBACKS && !found.is_ok_and(Rule::is_plain);
        let loan = (may_call_back && !lexer.engine.window().is_whole).then(|| lexer.lend());
        let item = item(found, may_call_back, lexer, errors);
        if loan.is_some_and(|loan| !lexer.take_back(loan)) {
            return None;
        } else if item.is_some() {
            return item;
        }
    }
}

/// The token or error that comes of a match, unless it is skipped.
#[inline(always)]
fn item<'s, R, Token: Act<'s, R>>(
    found: Result<R, Fault>,
    may_call_back: bool,
    lexer: &mut Lexer<'s, Token>,
    errors: &ErrorMaker<Token::Error>,
) -> Option<Item<'s, Token>> {
    let outcome = match found {
        Ok(rule) => Token::act_on_rule(rule, lexer),
        Err(fault) => Err(fault.reason().into()),
    };
    item_of(Token::review(outcome, lexer), may_call_back, lexer, errors)
}

#[inline(always)]
fn item_of<'s, R, Token: Act<'s, R>>(
    outcome: Outcome<'s, Token>,
    may_have_called_back: bool,
    lexer: &mut Lexer<'s, Token>,
    errors: &ErrorMaker<Token::Error>,
) -> Option<Item<'s, Token>> {
    let reason = match (lexer.engine.cursor.misstep.filter(|_| may_have_called_back), outcome) {
        (Some(fault), _) => {
            lexer.engine.cursor.misstep = None;
            lexer.engine.choose_path();
            fault.reason()
        }
        (_, Ok(token)) => return Some(Ok(token)),
        (_, Err(NoToken(Instead::Skip))) => return None,
        (_, Err(NoToken(Instead::Error(error)))) => {
            return Some(Err((errors.locate)(lexer.span(), error)));
        }
        (_, Err(NoToken(Instead::Fault(reason)))) => reason,
    };
    let span = fail(lexer, reason);
    Some(Err(match Token::error_from_callback(lexer) {
        Some(error) => {
            // The error of a bad pop would call the same callback, and so on for ever.
            if lexer.engine.cursor.misstep.take().is_some() {
                lexer.engine.choose_path();
            }
            (errors.locate)(lexer.span(), error)
        }
        None => (errors.make)(span, reason),
    }))
}

/// Whether the input has really ended, and this is the first time that the lexer gets there.
#[inline(always)]
fn meets_end<'s>(lexer: &mut Lexer<'s, impl Lexgen<'s>>) -> bool {
    lexer.engine.window().is_last
        && memory(lexer)
            .context_mut()
            .is_some_and(|context| !replace(&mut context.has_met_end, true))
}

/// Moves the lexer to its next match, for a loop of version 1.
#[inline(always)]
pub(crate) fn advance<'s, S: Scanners, Token: Lexgen<'s>>(
    lexer: &mut Lexer<'s, Token>,
    scanners: S,
) -> Next<S::Rule> {
    let begun = lexer.engine.begin();
    let next = match lexer.engine.advance_quickly(scanners, begun) {
        Ok(rule) => Next::Rule(rule),
        Err(undecided) => lexer.engine.advance_slowly(scanners, undecided),
    };
    note_if_short(lexer, next);
    next
}

#[inline(always)]
fn note_if_short<'s, R: Copy, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>, next: Next<R>) {
    if Token::HAS_CALLBACKS && matches!(next, Next::Pending) && lexer.engine.window().is_lent {
        lexer.shortage.note_alone();
    }
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    #[inline(always)]
    fn next_queued(&mut self, undecided: Undecided) -> Option<Token> {
        let cursor = &mut self.engine.cursor;
        if undecided.is_joined {
            cursor.memory.keep_joining();
        }
        // The cursor ends there too, but reading that would keep a register from the scanner.
        let latest = Label { span: cursor.start..undecided.pos, channel: cursor.memory.channel() };
        let (token, Label { span, channel }) = self.queue.pop(self.engine.source, latest);
        (cursor.start, cursor.end) = (span.start, span.end);
        cursor.memory.set_channel(channel);
        if token.is_none() {
            cursor.has_queue = false;
            self.engine.choose_path();
        }
        token
    }

    /// Drops the tokens that wait.
    #[inline(always)]
    pub(super) fn close_queue(&mut self) {
        let Span { start, end } = self.scanned();
        self.queue = Queue::default();
        let cursor = &mut self.engine.cursor;
        (cursor.start, cursor.end, cursor.has_queue) = (start, end, false);
        self.engine.choose_path();
    }
}

/// Notes that the latest match is an error. Returns its span in the whole input.
#[inline(always)]
pub fn fail<'s>(lexer: &mut Lexer<'s, impl Lexgen<'s>>, reason: Reason) -> Span {
    lexer.reason = reason;
    lexer.engine.span_in_input()
}
