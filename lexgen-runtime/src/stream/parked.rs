//! A lexer without its text, which is then free to change.

use core::ops::Range;
use core::sync::atomic::AtomicBool;

use crate::engine::cursor::Cursor;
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

#[inline(always)]
pub(super) fn park<'a, Token: Lexgen<'a>>(
    lexer: Lexer<'a, Token>,
    is_used_up: bool,
) -> ParkedLexer<'a, Token> {
    let (cursor, extras) = lexer.into_parts();
    Parked { cursor, extras, is_used_up }
}

#[inline(always)]
pub(super) fn resume<'a, Token: Lexgen<'a>>(
    Parked { cursor, extras, .. }: ParkedLexer<'a, Token>,
    view: &View<'a, Token::Source>,
) -> Lexer<'a, Token> {
    Lexer::at(view.text, view.window, cursor, Shortage::of_stream(view.has_run_short), extras)
}

#[inline(always)]
pub(super) fn absolute(origin: u64, span: Span) -> Range<u64> {
    origin.wrapping_add(span.start as u64)..origin.wrapping_add(span.end as u64)
}
