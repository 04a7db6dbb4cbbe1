//! A lexer without its text, which is then free to change.

use core::ops::Range;
use core::sync::atomic::AtomicBool;

use crate::engine::cursor::Cursor;
use crate::lexer::queue::{Queue, SavedQueue};
use crate::lexer::shortage::Shortage;
use crate::lexer::{Lexer, Lexgen};
use crate::text::source::Span;
use crate::text::window::Window;

pub(super) const LOST: &str = "this stream lost its lexer to a leaked batch or a panic";

pub(super) struct Parked<State, Doomed, Extras> {
    pub cursor: Cursor<State, Doomed>,
    pub extras: Extras,
    /// It has no more tokens until the text changes.
    pub is_used_up: bool,
}

pub(super) type ParkedLexer<'a, Token> = Parked<
    <Token as Lexgen<'a>>::LexerState,
    <Token as Lexgen<'a>>::DoomedStates,
    <Token as Lexgen<'a>>::Extras,
>;

/// What a stream has in memory.
pub(super) struct View<'a, S: ?Sized> {
    pub text: &'a S,
    pub window: Window,
    pub origin: u64,
    pub has_run_short: &'a AtomicBool,
}

/// What a stream keeps of the tokens that wait in its lexer's queue.
pub(super) type ParkedQueue<'a, Token> = SavedQueue<<Token as Lexgen<'a>>::Borrowing<'static>>;

#[inline(always)]
pub(super) fn park<'a, Token: Lexgen<'a>>(
    lexer: Lexer<'a, Token>,
    mut is_used_up: bool,
    queue: &mut ParkedQueue<'a, Token>,
) -> ParkedLexer<'a, Token> {
    if Token::HAS_CALLBACKS && lexer.engine.cursor.has_queue {
        *queue = lexer.queue.save(lexer.engine.source);
        is_used_up |= queue.is_lost;
    }
    let (cursor, extras) = lexer.into_parts();
    Parked { cursor, extras, is_used_up }
}

#[inline(always)]
pub(super) fn resume<'a, Token: Lexgen<'a>>(
    Parked { mut cursor, extras, .. }: ParkedLexer<'a, Token>,
    view: &View<'a, Token::Source>,
    queue: &mut ParkedQueue<'a, Token>,
) -> Lexer<'a, Token> {
    // Only callbacks can steer the lexer of a stream. Saying so saves the others some tests.
    if !Token::HAS_CALLBACKS {
        (cursor.has_queue, cursor.misstep) = (false, None);
    }
    let shortage = Shortage::of_stream(view.has_run_short);
    let mut lexer = Lexer::at(view.text, view.window, cursor, shortage, extras);
    if lexer.engine.cursor.has_queue {
        lexer.queue = unparked(queue);
    }
    lexer
}

#[cold]
fn unparked<'a, Token: Lexgen<'a>>(parked: &mut ParkedQueue<'a, Token>) -> Queue<'a, Token> {
    Queue::restored(core::mem::take(parked)).expect("a stream ends where it has lost its queue")
}

/// The span of an emitted token may lie before the buffer.
#[inline(always)]
pub(super) fn absolute(origin: u64, span: Span) -> Range<u64> {
    let [start, end] = [span.start, span.end].map(|offset| offset.cast_signed() as i64);
    origin.wrapping_add_signed(start)..origin.wrapping_add_signed(end)
}
