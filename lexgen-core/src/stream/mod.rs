//! Lexing what a reader gives, in memory that follows the longest token.
//!
//! The ordinary lexer runs on a buffer as a partial one. Where it stops, the buffer is refilled.

pub(crate) mod batch;
mod error;
mod input;
mod parked;
mod streamable;
mod text;

use core::fmt;
use core::ops::Range;
use std::boxed::Box;
use std::io::Read;

pub use batch::Batch;
pub use error::{StreamError, StreamErrorKind};
use input::{ALL_AND_INVALID, Input, Stop};
use parked::{LOST, Parked, absolute, park, resume};
use streamable::Lexed;
pub use streamable::{Streamable, Unborrowed};

use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;
use crate::lexer::Lexgen;
use crate::lexer::queue::SavedQueue;
use crate::text::source::sealed::Bytes;
use crate::text::source::{Source, text_at};
use crate::text::vector::unlikely;

/// The tokens of an [`io::Read`](Read). They are those of the whole input, however the reads cut it.
///
/// The outer `Result` of an item is about reading, and the inner one is the lexer's.
///
/// ```
/// use lexgen::Lexgen;
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut stream = Token::stream("one two".as_bytes());
/// let mut words = Vec::new();
/// while let Some(token) = stream.next() {
///     if token? == Ok(Token::Word) {
///         words.push(format!("{} at {:?}", stream.slice(), stream.span()));
///     }
/// }
/// assert_eq!(words, ["one at 0..3", "two at 4..7"]);
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// Tokens that borrow their text cannot outlive a read, so they come by
/// [`next_batch`](Self::next_batch) alone. The stream has a buffer, and needs no `BufReader`.
pub struct Stream<Token: Streamable, R> {
    /// Apart, so that a refill does not keep the lexer out of registers.
    input: Box<Input<Token::Source, R>>,
    /// A batch has it while there is one.
    lexer: Option<Parked<Token::LexerState, Token::DoomedStates, Token::Extras>>,
    queue: Box<SavedQueue<Token>>,
}

impl<Token: Streamable, R: Read> Stream<Token, R> {
    /// A stream of the tokens of `reader`, with the given extras. See also [`Lexgen::stream`].
    pub fn with_extras(reader: R, extras: Token::Extras) -> Self {
        let lexer = Some(Parked { cursor: Cursor::default(), extras, is_used_up: true });
        Self { input: Box::new(Input::new(reader)), lexer, queue: Box::default() }
    }

    /// Sets how many bytes a token may have, together with the text after it that decides it. A
    /// skipped comment counts as a token, and blanks do not. The default is 64 MiB.
    #[must_use]
    pub fn max_token_length(mut self, bytes: usize) -> Self {
        self.input.max_token_length = bytes;
        self
    }

    /// Lets callbacks read past their token. [`Lexer::remainder`](crate::Lexer::remainder) then has
    /// at least so many bytes, or all that are left. Each token waits until one more has been read.
    ///
    /// A callback that needs still more [ends the stream](StreamErrorKind::ReadAheadTooShort).
    #[must_use]
    pub fn read_ahead(mut self, bytes: usize) -> Self {
        // With one byte to spare, a callback that gets to the end of the buffer has wanted too much.
        self.input.allow_reading_ahead(bytes, usize::from(Token::Token::HAS_CALLBACKS));
        self
    }

    /// The tokens that are in memory, after a read if there are none. `None` at the end.
    ///
    /// This is the fastest way through a stream, and a good place to flush output.
    ///
    /// ```
    /// use lexgen::Lexgen;
    ///
    /// #[derive(Lexgen)]
    /// #[lexgen(skip r"\s+")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut stream = Token::stream("one three".as_bytes());
    /// let mut letters = 0;
    /// while let Some(batch) = stream.next_batch()? {
    ///     for Token::Word(word) in batch.flatten() {
    ///         letters += word.len();
    ///     }
    /// }
    /// assert_eq!(letters, 8);
    /// # Ok::<(), lexgen::StreamError>(())
    /// ```
    ///
    /// # Errors
    /// See [`StreamErrorKind`].
    #[inline(always)]
    pub fn next_batch(&mut self) -> Result<Option<Batch<'_, Token::Token<'_>>>, StreamError> {
        if self.lexer().is_used_up && !self.refill()? {
            return Ok(None);
        }
        Ok(Some(Batch::new(&self.input.view(), &mut self.lexer, &mut self.queue)))
    }

    /// Where the latest token is in the stream.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<u64> {
        absolute(self.input.origin, self.lexer().cursor.span())
    }

    /// The text of the latest token.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'_> {
        text_at(&*self.input.text, self.lexer().cursor.span())
    }

    /// See [`Lexer::group`](crate::Lexer::group).
    #[inline]
    #[must_use]
    pub fn group(&self, name: &str) -> Option<<Token::Source as Source>::Slice<'_>> {
        let text = &*self.input.text;
        Some(text_at(text, self.lexer().cursor.group(name, text.raw_bytes())?))
    }

    /// See [`Lexer::channel`](crate::Lexer::channel).
    #[inline]
    #[must_use]
    pub fn channel(&self) -> u32 {
        self.lexer().cursor.memory.channel()
    }

    /// See [`Lexer::mode`](crate::Lexer::mode).
    #[must_use]
    pub fn mode(&self) -> &'static str {
        Token::Token::MODE_NAMES[self.lexer().cursor.memory.mode()]
    }

    /// The state that callbacks share.
    #[must_use]
    pub fn extras(&self) -> &Token::Extras {
        &self.lexer().extras
    }

    /// The state that callbacks share.
    #[allow(clippy::missing_panics_doc)]
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        &mut self.lexer.as_mut().expect(LOST).extras
    }

    /// The reader. It is ahead of the latest token by whatever the stream has buffered.
    #[must_use]
    pub fn reader(&self) -> &R {
        &self.input.reader
    }

    /// As a batch of one token would, but with less to keep track of.
    #[inline(always)]
    fn next_in_memory(&mut self) -> Option<Lexed<'_, Token::Token<'_>>> {
        let parked = self.lexer.take().expect(LOST);
        let mut lexer = resume::<Token::Token<'_>>(parked, &self.input.view(), &mut self.queue);
        let token = lexer.next_that_stands();
        // It is `None`, but a test for that would put the lexer in a copy meanwhile.
        core::mem::forget(self.lexer.replace(park(lexer, token.is_none(), &mut self.queue)));
        token
    }

    /// False at the end of the input.
    #[inline(always)]
    fn refill(&mut self) -> Result<bool, StreamError> {
        unlikely();
        let Parked { cursor, extras, .. } = self.lexer.as_mut().expect(LOST);
        if cursor.memory.has_ended() {
            return Ok(false);
        } else if Token::Token::HAS_CALLBACKS && self.queue.is_lost {
            return self.input.lose_queue(absolute(self.input.origin, cursor.span()).start);
        }
        #[allow(clippy::cast_possible_truncation)] // A `Span` has no more bits.
        let (text, origin) = (self.input.text.raw_bytes(), self.input.origin as usize);
        // Before invalid bytes, what `more` has collected is dropped with the rest.
        let kept_from =
            if self.input.view().window.is_complete { cursor.end } else { cursor.start };
        cursor.memory.count_lines(text, origin, kept_from);
        cursor.memory.forget_earlier_lines();
        let seen_from = cursor.start.saturating_sub(Token::LexerState::TEXT_BEHIND);
        let mut stop = Stop {
            span: cursor.span(),
            situation: cursor.memory.situation(),
            needed_from: cursor.memo.needed_from().min(seen_from),
            watcher: Token::Token::lexgen_watcher(extras),
        };
        let mut dropped = 0;
        let has_more = self.input.refill(&mut stop, &mut dropped);
        (cursor.start, cursor.end) = (stop.span.start, stop.span.end);
        cursor.memo.shift(dropped);
        if dropped == ALL_AND_INVALID {
            #[allow(clippy::cast_possible_truncation)]
            cursor.memory.pass_invalid_bytes((self.input.origin as usize).wrapping_add(cursor.end));
        }
        has_more
    }

    #[inline(always)]
    fn lexer(&self) -> &Parked<Token::LexerState, Token::DoomedStates, Token::Extras> {
        self.lexer.as_ref().expect(LOST)
    }
}

impl<Token: Unborrowed, R: Read> Iterator for Stream<Token, R> {
    type Item = Result<Result<Token, Token::Error>, StreamError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if self.lexer().is_used_up {
                match self.refill() {
                    Ok(true) => {}
                    Ok(false) => return None,
                    Err(error) => return Some(Err(error)),
                }
            }
            if let Some(token) = self.next_in_memory() {
                return Some(Ok(Token::detach(token)));
            }
        }
    }
}

impl<Token: Streamable, R: Read> fmt::Debug for Stream<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
