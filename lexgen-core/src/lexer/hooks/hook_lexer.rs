//! What a hook can see and do.

#![warn(missing_docs)]

use core::cell::Cell;
use core::fmt;
use core::marker::PhantomData;

use super::Standpoint;
use crate::engine::hooked::{Hooked, Made, Verdict};
use crate::engine::memory::Memory;
use crate::error::Reason;
use crate::lexer::numbered::AntlrToken;
use crate::lexer::steering::mode_number;
use crate::text::lines::Position;
use crate::text::source::Span;
use crate::text::window::Window;

/// The lexer of a .g4 grammar as a hook sees it, from the place where the hook's code stands.
///
/// The generated file calls it `Lex`.
pub struct HookLexer<'a, Token> {
    pub(super) source: &'a str,
    pub(super) window: Window,
    pub(super) memory: &'a mut Hooked,
    pub(super) at: Standpoint,
    pub(super) mode_names: &'static [&'static str],
    /// It has got to the end of a text that goes on.
    pub(super) is_short: Cell<bool>,
    pub(super) token: PhantomData<Token>,
}

/// Reading.
impl<'a, Token: AntlrToken> HookLexer<'a, Token> {
    /// The text that the rule has matched up to here. After `more` that is the latest piece alone, except
    /// in `on_token`.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'a str {
        &self.source[self.at.text_start.min(self.at.pos)..self.at.pos]
    }

    /// From the token's start to here, in bytes.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        let origin = self.window.origin;
        origin.wrapping_add(self.at.token_start)..origin.wrapping_add(self.at.pos)
    }

    /// A character near here, as ANTLR's `LA` counts: 1 is the next, and −1 the one before. `None` is
    /// outside the input, and for 0.
    ///
    /// # Panics
    /// In a stream with no `read_ahead`, if it looks ahead. In a stream or a resumed lexer, if it looks
    /// for text over 256 bytes before the token that is gone.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn look(&self, offset: i32) -> Option<char> {
        let passed = (offset.unsigned_abs() as usize).checked_sub(1)?;
        if offset < 0 {
            let near = self.source[..self.at.pos].chars().nth_back(passed);
            return near.or_else(|| self.look_before_source(passed));
        }
        self.window.check_reading_ahead();
        let found = self.source[self.at.pos..].chars().nth(passed);
        if found.is_none() && !self.window.is_complete {
            self.is_short.set(true);
        }
        found
    }

    #[cold]
    #[track_caller]
    fn look_before_source(&self, passed: usize) -> Option<char> {
        let earlier = self.memory.context().map_or(&[][..], |context| context.earlier.bytes());
        // It may start inside a character.
        let whole = earlier.utf8_chunks().last().map_or("", |chunk| chunk.valid());
        let found = whole.chars().nth_back(passed - self.source[..self.at.pos].chars().count());
        // Where less is kept than was promised, the input starts, or a stream has met invalid bytes.
        let has_all = self.window.origin == 0 && earlier.len() < Hooked::TEXT_BEHIND
            || earlier.len() + self.at.token_start < Hooked::TEXT_BEHIND;
        assert!(
            found.is_some() || has_all,
            "this hook looks back for text that is gone; only {} bytes before a token are kept",
            Hooked::TEXT_BEHIND
        );
        found
    }

    /// The text after here. A stream has at least its `read_ahead`, and a partial lexer what it was given.
    ///
    /// # Panics
    /// In a stream with no `read_ahead`.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn remainder(&self) -> &'a str {
        self.window.check_reading_ahead();
        if self.window.has_failed && self.at.pos > self.window.limit {
            self.is_short.set(true);
        }
        &self.source[self.at.pos..]
    }

    /// The line here, from 1. Only `\n` ends a line.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position().line + 1
    }

    /// The column here, in characters from 0.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position().column
    }

    /// The line on which the token starts.
    #[must_use]
    pub fn start_line(&self) -> usize {
        self.start_position().line + 1
    }

    /// The column in which the token starts.
    #[must_use]
    pub fn start_column(&self) -> usize {
        self.start_position().column
    }

    fn position(&self) -> Position {
        let offset = self.at.line_at.unwrap_or(self.at.pos);
        self.memory.position(self.source.as_bytes(), self.window.origin, offset)
    }

    fn start_position(&self) -> Position {
        self.memory.start_position(self.source.as_bytes(), self.window.origin, self.at.token_start)
    }

    /// The last token that has gone out on the default channel. Made tokens count too.
    #[inline]
    #[must_use]
    pub fn previous(&self) -> Option<Token> {
        self.memory.previous.map(|index| Token::LEXGEN_VARIANTS[index as usize])
    }

    /// The token's channel so far.
    #[inline]
    #[must_use]
    pub fn channel(&self) -> u32 {
        self.memory.channel()
    }

    /// The name of the present mode. The first is `DEFAULT_MODE`.
    #[inline]
    #[must_use]
    pub fn mode(&self) -> &'static str {
        self.mode_names[self.memory.mode()]
    }

    /// How many modes are remembered: 0 with nothing pushed.
    #[inline]
    #[must_use]
    pub fn mode_depth(&self) -> usize {
        self.memory.mode_depth()
    }

    /// The modes that are remembered, the latest first.
    pub fn mode_stack(&self) -> impl Iterator<Item = &'static str> + use<Token> {
        let (mut modes, names) = ((***self.memory).clone(), self.mode_names);
        core::iter::from_fn(move || modes.pop_mode().ok().map(|()| names[modes.mode()]))
    }
}

/// Steering.
impl<Token: AntlrToken> HookLexer<'_, Token> {
    /// Gives the token this type. Of this, [`skip`](Self::skip) and [`more`](Self::more), the last counts.
    #[inline]
    pub fn set_token(&mut self, token: Token) {
        self.memory.notes().verdict = Some(Verdict::Token(token.lexgen_index()));
    }

    /// Drops the token.
    #[inline]
    pub fn skip(&mut self) {
        self.memory.notes().verdict = Some(Verdict::Skip);
    }

    /// Makes the text the beginning of the next token.
    #[inline]
    pub fn more(&mut self) {
        self.memory.notes().verdict = Some(Verdict::More);
    }

    /// Makes an error of the token, with [`Reason::Message`]. Lexing goes on after it.
    #[inline]
    pub fn fail(&mut self, message: &'static str) {
        self.memory.notes().failure = Some(Reason::Message(message));
    }

    /// Puts the token on a channel. The trait `Hooks` has a constant for each.
    #[inline]
    pub fn set_channel(&mut self, channel: u32) {
        self.memory.set_channel(channel);
    }

    /// Enters the mode `name`, and remembers the present one.
    ///
    /// # Panics
    /// If there is no such mode.
    #[inline]
    #[track_caller]
    pub fn push_mode(&mut self, name: &str) {
        if let Err(reason) = self.memory.push(mode_number(name, self.mode_names)) {
            self.memory.notes().failure = Some(reason);
        }
    }

    /// Returns to the mode that was remembered last. With none, the token is an error.
    #[inline]
    pub fn pop_mode(&mut self) {
        if let Err(reason) = self.memory.pop() {
            self.memory.notes().failure = Some(reason);
        }
    }

    /// Enters the mode `name` in place of the present one.
    ///
    /// # Panics
    /// If there is no such mode.
    #[inline]
    #[track_caller]
    pub fn switch_mode(&mut self, name: &str) {
        self.memory.switch(mode_number(name, self.mode_names));
    }

    /// Moves on by `bytes`. In `on_token` and in a rule's last action, the token then ends there.
    ///
    /// # Panics
    /// If that is past the input or inside a character, and in a stream with no `read_ahead`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        self.window.check_reading_ahead();
        let mut pos = self.at.pos.saturating_add(bytes);
        if pos >= self.source.len() && !self.window.is_complete {
            self.is_short.set(true);
            pos = self.source.len();
        }
        assert!(
            self.source.is_char_boundary(pos),
            "cannot bump by {bytes} bytes at offset {}: that is past the end, or inside a character",
            self.span().end
        );
        self.at.pos = pos;
    }

    /// The opposite of [`bump`](Self::bump). It may give all of [`text`](Self::text) back.
    ///
    /// # Panics
    /// If that is before the token's start, or inside a character.
    #[inline]
    #[track_caller]
    pub fn shorten(&mut self, bytes: usize) {
        assert!(
            bytes <= self.span().len() && self.source.is_char_boundary(self.at.pos - bytes),
            "cannot shorten the token at {:?} by {bytes} bytes: that is before its start, or inside a character",
            self.span()
        );
        self.at.pos -= bytes;
    }

    /// Queues a token on the default channel. It comes after the present one, or in its place if that is
    /// skipped. The span may be empty, or overlap others.
    ///
    /// # Panics
    /// If the span ends before it starts, or does not lie on boundaries of the source.
    #[inline]
    #[track_caller]
    pub fn emit(&mut self, token: Token, span: Span) {
        self.emit_on(0, token, span);
    }

    /// Like [`emit`](Self::emit), on any channel.
    #[inline]
    #[track_caller]
    pub fn emit_on(&mut self, channel: u32, token: Token, span: Span) {
        self.window.local(span.clone(), self.source);
        self.memory.notes().made.push(Made::Token { variant: token.lexgen_index(), span, channel });
    }

    /// Puts the present token at this place in the queue, so that those emitted so far come before it.
    #[inline]
    pub fn emit_present(&mut self) {
        self.memory.notes().made.push(Made::Present);
    }
}

impl<Token: AntlrToken> fmt::Debug for HookLexer<'_, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HookLexer")
            .field("span", &self.span())
            .field("text", &self.text())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
