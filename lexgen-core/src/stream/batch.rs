//! The tokens of a stream that are in memory.

use core::fmt;
use core::ops::Range;

use super::parked::{LOST, ParkedLexer, ParkedQueue, View, absolute, park, resume};
use crate::lexer::{Lexer, Lexgen};
use crate::text::source::Source;
use crate::text::source::sealed::Bytes;

/// The tokens that a [`Stream`](crate::Stream) has between two reads. They may borrow their text.
///
/// What is left when a batch is dropped comes in the next one.
pub struct Batch<'a, Token: Lexgen<'a>> {
    /// There until the batch is dropped.
    lexer: Option<Lexer<'a, Token>>,
    origin: u64,
    is_used_up: bool,
    home: &'a mut Option<ParkedLexer<'a, Token>>,
    queue: &'a mut ParkedQueue<'a, Token>,
}

impl<'a, Token: Lexgen<'a>> Batch<'a, Token> {
    #[inline(always)]
    pub(super) fn new(
        view: &View<'a, Token::Source>,
        home: &'a mut Option<ParkedLexer<'a, Token>>,
        queue: &'a mut ParkedQueue<'a, Token>,
    ) -> Self {
        let lexer = home.take().map(|parked| resume(parked, view, queue));
        Self { lexer, origin: view.origin, is_used_up: false, home, queue }
    }

    #[inline(always)]
    fn lexer(&self) -> &Lexer<'a, Token> {
        self.lexer.as_ref().expect(LOST)
    }

    /// Where the latest token is in the stream.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<u64> {
        absolute(self.origin, self.lexer().engine.cursor.span())
    }

    /// The text of the latest token.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'a> {
        self.lexer().slice()
    }

    /// See [`Lexer::group`].
    #[inline]
    #[must_use]
    pub fn group(&self, name: &str) -> Option<<Token::Source as Source>::Slice<'a>> {
        self.lexer().group(name)
    }

    /// See [`Lexer::channel`].
    #[inline]
    #[must_use]
    pub fn channel(&self) -> u32 {
        self.lexer().channel()
    }

    /// See [`Lexer::mode`].
    #[must_use]
    pub fn mode(&self) -> &'static str {
        self.lexer().mode()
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
}

impl<'a, Token: Lexgen<'a>> Iterator for Batch<'a, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.as_mut()?.next_that_stands();
        if token.is_none() {
            self.is_used_up = true;
        }
        token
    }
}

impl<'a, Token: Lexgen<'a>> Drop for Batch<'a, Token> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.home = self.lexer.take().map(|lexer| park(lexer, self.is_used_up, self.queue));
    }
}

impl<'a, Token: Lexgen<'a>> fmt::Debug for Batch<'a, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}

/// All the text that is in memory, and its offset in the stream.
#[must_use]
pub fn text_of<'a, Token: Lexgen<'a>>(batch: &Batch<'a, Token>) -> (&'a [u8], u64) {
    (batch.lexer().engine.source.raw_bytes(), batch.origin)
}
