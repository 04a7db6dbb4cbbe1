//! The lexer that users hold: the engine, with a source, extras and a type of token.

pub(crate) mod act;
mod asking;
#[cfg(feature = "alloc")]
pub(crate) mod bulk;
pub(crate) mod callback;
pub(crate) mod checkpoint;
pub(crate) mod describe;
pub(crate) mod errors;
#[cfg(feature = "alloc")]
pub(crate) mod hooks;
#[cfg(feature = "alloc")]
pub(crate) mod indentation;
mod lending;
mod morph;
pub(crate) mod numbered;
pub(crate) mod outcome;
#[cfg_attr(not(feature = "alloc"), path = "no_queue.rs")]
pub(crate) mod queue;
pub(crate) mod run;
#[cfg(feature = "alloc")]
mod saved_queue;
pub(crate) mod shortage;
mod steering;
mod token;

use core::fmt::{self, Debug};

use queue::Queue;
use shortage::Shortage;
pub use token::Lexgen;

use crate::engine::Engine;
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;
use crate::engine::stash::Stash;
use crate::error::Reason;
use crate::text::source::sealed::Bytes;
use crate::text::source::{Source, Span, text_at};
use crate::text::window::Window;

pub(crate) type CursorOf<'source, Token> =
    Cursor<<Token as Lexgen<'source>>::LexerState, <Token as Lexgen<'source>>::DoomedStates>;

/// What the lexer says of a token, beside the token itself.
#[derive(Clone)]
pub(crate) struct Label {
    span: Span,
    channel: u32,
}

/// An iterator over the tokens of a source, which also knows where the latest one was.
pub struct Lexer<'source, Token: Lexgen<'source>> {
    pub(crate) engine: Engine<'source, Token::Source, Token::LexerState, Token::DoomedStates>,
    pub(crate) queue: Queue<'source, Token>,
    shortage: Shortage<'source>,
    stash: Stash,
    /// Why the latest error that the lexer made is one, since the user's error type may not say.
    pub(crate) reason: Reason,
    /// The user's own state, for callbacks to read and change.
    pub extras: Token::Extras,
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with the given extras.
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at(source, Window::WHOLE, Cursor::default(), Shortage::default(), extras)
    }

    /// Every lexer is made here.
    #[inline(always)]
    pub(crate) fn at(
        source: &'source Token::Source,
        window: Window,
        cursor: CursorOf<'source, Token>,
        shortage: Shortage<'source>,
        extras: Token::Extras,
    ) -> Self {
        let engine = Engine::new(source, window, cursor);
        let (queue, stash, reason) = (Queue::default(), Stash::default(), Reason::Unmatched);
        Self { engine, queue, shortage, stash, reason, extras }
    }

    /// What a stream keeps between reads.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn into_parts(self) -> (CursorOf<'source, Token>, Token::Extras) {
        // First, so that the cursor need not wait for it in a copy.
        drop((self.stash, self.queue));
        (self.engine.cursor, self.extras)
    }

    /// A lexer for the beginning of a longer text.
    ///
    /// It returns `None` at the first token that more text could change. That token's text is then
    /// in [`remainder`](Self::remainder). A token whose callback gets to the end of the source, by
    /// [`bump`](Self::bump), [`peek`](Self::peek) or `next`, is such a token. What that callback did
    /// to the extras stays. To go on with more text, [`resume`](Self::resume) from a checkpoint.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), with the given extras.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::at(source, Window::PARTIAL, Cursor::default(), Shortage::default(), extras)
    }

    /// The whole source.
    ///
    /// # Panics
    /// In a callback that a stream calls.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'source Token::Source {
        assert!(!self.is_of_a_stream(), "a stream has no whole source; use `slice`");
        self.engine.source
    }

    /// Where the latest token is. After the last one, this is the empty range at the end.
    #[inline]
    pub fn span(&self) -> Span {
        if Token::HAS_CALLBACKS { self.engine.span_in_input() } else { self.engine.cursor.span() }
    }

    /// The text of the latest token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text_at(self.engine.cursor.span())
    }

    /// What the group `name` of the latest token's pattern matched. `None` if it took no part in the
    /// match, or the pattern has no such group.
    #[inline]
    pub fn group(&self, name: &str) -> Option<<Token::Source as Source>::Slice<'source>> {
        let span = self.engine.cursor.group(name, self.engine.source.raw_bytes())?;
        Some(self.text_at(span))
    }

    /// The text after the latest token that was scanned.
    ///
    /// # Panics
    /// In a callback that a stream calls, unless its `read_ahead` is set. So do
    /// [`bump`](Self::bump), [`peek`](Self::peek), `next` and `clone`.
    #[inline]
    #[track_caller]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.check_reading_ahead();
        let (window, end) = (self.engine.window(), self.scanned().end);
        if Token::HAS_CALLBACKS && window.has_failed && end > window.limit {
            self.shortage.note();
        }
        self.text_at(end..self.engine.source.len())
    }

    /// The latest token that was not emitted.
    #[inline]
    pub(crate) fn scanned(&self) -> Span {
        self.queue.scanned().unwrap_or(self.engine.cursor.span())
    }

    /// Only a callback can meet the lexer of a stream.
    #[inline]
    fn is_of_a_stream(&self) -> bool {
        Token::HAS_CALLBACKS && self.engine.window().is_of_a_stream()
    }

    #[inline]
    #[track_caller]
    fn check_reading_ahead(&self) {
        if Token::HAS_CALLBACKS {
            self.engine.window().check_reading_ahead();
        }
    }

    #[inline]
    pub(crate) fn text_at(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        text_at(self.engine.source, span)
    }

    /// The next token, without moving on: [`span`](Self::span), the mode and the extras stay.
    ///
    /// The token is read by a clone of the lexer, so its callback runs again when it is consumed.
    pub fn peek(&self) -> Option<Result<Token, Token::Error>>
    where
        Token::Extras: Clone,
    {
        self.check_reading_ahead();
        if let Some(token) = self.queue.first(self.engine.source) {
            return Some(Ok(token));
        }
        let mut ahead = self.clone();
        let token = ahead.next();
        if ahead.engine.window().is_lent && ahead.shortage.is_noted() {
            self.shortage.note();
        }
        token
    }

    /// The name of the mode in which the next token will be read.
    pub fn mode(&self) -> &'static str {
        Token::MODE_NAMES[self.engine.cursor.memory.mode()]
    }

    /// The channel of the latest token, as an ANTLR grammar sets it: 0 by default, 1 for `HIDDEN`,
    /// and from 2 up in the order of `channels {..}`. The lexer yields the tokens of all channels.
    #[inline]
    pub fn channel(&self) -> u32 {
        self.engine.cursor.memory.channel()
    }
}

impl<'source, Token: Lexgen<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[track_caller]
    fn clone(&self) -> Self {
        self.check_reading_ahead();
        let (window, cursor) = (self.engine.window(), self.engine.cursor.clone());
        let window = if self.is_of_a_stream() { window.lent() } else { window };
        let lexer = Self::at(
            self.engine.source,
            window,
            cursor,
            self.shortage.clone(),
            self.extras.clone(),
        );
        Self { queue: self.queue.copy(), stash: self.stash.clone(), reason: self.reason, ..lexer }
    }
}

impl<'source, Token> Debug for Lexer<'source, Token>
where
    Token: Lexgen<'source, Source: Debug, Extras: Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.engine.source)
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
