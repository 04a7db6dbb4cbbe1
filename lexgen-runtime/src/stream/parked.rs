//! A lexer without its text, which is then free to change.

use core::ops::Range;

use crate::source::sealed::Bytes;
use crate::tables::memo::Memo;
use crate::window::Window;
use crate::{Lexer, Lexgen, Reason, Span};

pub(super) const LOST: &str = "this stream lost its lexer to a leaked batch or a panic";

pub(super) struct Parked<State, Doomed, Extras> {
    pub span: Span,
    pub state: State,
    pub memo: Memo<Doomed>,
    pub extras: Extras,
    /// It has no more tokens until the text changes.
    pub is_used_up: bool,
}

pub(super) type ParkedLexer<'a, Token> = Parked<
    <Token as Lexgen<'a>>::LexerState,
    <Token as Lexgen<'a>>::DoomedStates,
    <Token as Lexgen<'a>>::Extras,
>;

#[inline(always)]
pub(super) fn park<'a, Token: Lexgen<'a>>(
    Lexer { start, end, state, memo, extras, .. }: Lexer<'a, Token>,
    is_used_up: bool,
) -> ParkedLexer<'a, Token> {
    Parked { span: start..end, state, memo, extras, is_used_up }
}

#[inline(always)]
pub(super) fn resume<'a, Token: Lexgen<'a>>(
    Parked { span, state, memo, extras, .. }: ParkedLexer<'a, Token>,
    source: &'a Token::Source,
    window: Window,
) -> Lexer<'a, Token> {
    let (quick, reason) = (memo.quick_part(window, source.raw_bytes()), Reason::Unmatched);
    Lexer { source, quick, start: span.start, end: span.end, window, state, memo, reason, extras }
}

#[inline(always)]
pub(super) fn absolute(origin: u64, span: Span) -> Range<u64> {
    origin.wrapping_add(span.start as u64)..origin.wrapping_add(span.end as u64)
}
