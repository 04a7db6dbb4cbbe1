//! Keeps the unfinished end of the text, and reads until it is worth lexing again.

use core::mem::take;
use core::ops::Range;
use core::sync::atomic::AtomicBool;
use std::boxed::Box;
use std::io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
use std::io::{self, Read};

use super::error::{StreamError, StreamErrorKind};
use super::parked::View;
use super::text::{Appended, Buffered};
use crate::automaton::contexts::Situation;
use crate::engine::tables::watch::{Watch, Watcher};
use crate::text::context::Place;
use crate::text::source::Span;
use crate::text::window::{Access, Window};

/// What a pipe holds, and little enough to stay in the cache.
const READ_SIZE: usize = 64 * 1024;
const DEFAULT_MAX_TOKEN_LENGTH: usize = 64 * 1024 * 1024;
/// As much text stays before a token, or more for lookbehind. It tells `^` what came before, and is more
/// than a byte-order mark, so that no later place looks like the start. It also stands for invalid bytes.
const CONTEXT: &[u8] = "\u{FFFD}\u{FFFD}".as_bytes();
/// What a refill has dropped when it goes on after invalid bytes.
pub(super) const ALL_AND_INVALID: usize = usize::MAX;
/// Each byte that is read pays for lexing so many again.
const RETRIES_PER_BYTE: usize = 16;

pub(super) struct Input<S: Buffered + ?Sized, R> {
    pub reader: R,
    /// Its `unread` part has not reached `text` yet.
    raw: Box<[u8]>,
    unread: Range<usize>,
    pub text: S::Buffer,
    /// The offset of `text` in the stream. It wraps below zero where `CONTEXT` is made up.
    pub origin: u64,
    window: Window,
    phase: Phase,
    failure: Option<io::Error>,
    pub max_token_length: usize,
    read_ahead: Option<usize>,
    /// The bytes that must have been read after a token.
    margin: usize,
    has_run_short: AtomicBool,
    /// With the offset and the situation of its token.
    watch: Option<((u64, Situation), Watch)>,
    credit: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Reading,
    /// The text ends at so many invalid bytes, which are yet to be reported.
    BeforeInvalid(usize),
    AfterInvalid(usize),
    LastText,
    Ended,
}

/// Where a lexer stopped for want of text.
pub(super) struct Stop {
    /// What ANTLR's `more` has collected, and else empty.
    pub span: Span,
    pub situation: Situation,
    /// The first offset that the lexer still needs.
    pub needed_from: usize,
    pub watcher: &'static dyn Watcher,
}

impl<S: Buffered + ?Sized, R: Read> Input<S, R> {
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            raw: std::vec![0; READ_SIZE].into(),
            unread: 0..0,
            text: S::Buffer::default(),
            origin: 0,
            window: Window::WHOLE,
            phase: Phase::Reading,
            failure: None,
            max_token_length: DEFAULT_MAX_TOKEN_LENGTH,
            read_ahead: None,
            margin: 0,
            has_run_short: AtomicBool::new(false),
            watch: None,
            credit: 0,
        }
    }

    pub fn allow_reading_ahead(&mut self, bytes: usize, spare: usize) {
        (self.read_ahead, self.margin) = (Some(bytes), bytes.saturating_add(spare));
        self.move_window();
    }

    #[inline(always)]
    pub fn view(&self) -> View<'_, S> {
        let Self { text, window, origin, has_run_short, .. } = self;
        // Saying what is always so saves each token a test.
        let window =
            Window { begins_at: Place::TextStart, is_whole: false, is_lent: false, ..*window };
        View { text, window, origin: *origin, has_run_short }
    }

    /// Brings `window` up to date.
    #[allow(clippy::cast_possible_truncation)] // A `Span` has no more bits.
    fn move_window(&mut self) {
        let is_complete = self.phase != Phase::Reading;
        let limit = if is_complete {
            Window::NO_LIMIT
        } else {
            self.boundary_before(self.text.len().saturating_sub(self.margin))
        };
        let access = if self.read_ahead.is_some() { Access::Remainder } else { Access::Token };
        self.window = Window {
            begins_at: Place::TextStart,
            is_whole: false,
            is_complete,
            is_last: self.phase == Phase::LastText,
            limit,
            has_failed: self.failure.is_some(),
            origin: self.origin as usize,
            access,
            is_lent: false,
        };
    }

    fn boundary_before(&self, offset: usize) -> usize {
        (0..=offset).rfind(|&offset| self.text.is_boundary(offset)).unwrap_or(0)
    }

    /// Gets more text, unless there is none. It moves `stop.span` along with the text, and adds
    /// what it took from the front to `dropped`.
    #[cold]
    pub fn refill(&mut self, stop: &mut Stop, dropped: &mut usize) -> Result<bool, StreamError> {
        match self.phase {
            Phase::Reading => *dropped = self.drop_before(stop),
            Phase::BeforeInvalid(length) => {
                self.phase = Phase::AfterInvalid(length);
                return Err(self.error(self.text.len(), StreamErrorKind::InvalidUtf8 { length }));
            }
            Phase::AfterInvalid(length) => {
                *dropped = ALL_AND_INVALID;
                stop.span = self.restart_after(length);
            }
            Phase::LastText | Phase::Ended => {
                self.phase = Phase::Ended;
                return Ok(false);
            }
        }
        self.read_on(stop)?;
        self.move_window();
        Ok(true)
    }

    /// Ends the stream, and says why the first time.
    #[cold]
    pub fn lose_queue(&mut self, offset: u64) -> Result<bool, StreamError> {
        match core::mem::replace(&mut self.phase, Phase::Ended) {
            Phase::Ended => Ok(false),
            _ => Err(StreamError::new(offset, StreamErrorKind::QueueLost)),
        }
    }

    fn drop_before(&mut self, stop: &mut Stop) -> usize {
        let kept = stop.watcher.lookbehind().map_or(0, |behind| behind.reach).max(CONTEXT.len());
        let length = self.boundary_before(stop.needed_from.saturating_sub(kept));
        // Moving the rest must cost no more than lexing what is dropped.
        if length == 0 || length < (self.text.len() - length) / 4 {
            return 0;
        }
        S::drop_front(&mut self.text, length);
        self.origin = self.origin.wrapping_add(length as u64);
        self.watch = None;
        stop.span = stop.span.start - length..stop.span.end - length;
        length
    }

    fn restart_after(&mut self, invalid: usize) -> Span {
        let length = self.text.len();
        S::drop_front(&mut self.text, length);
        S::append(&mut self.text, CONTEXT, CONTEXT.len());
        let passed = (length + invalid) as u64;
        self.origin = self.origin.wrapping_add(passed).wrapping_sub(CONTEXT.len() as u64);
        self.unread.start += invalid;
        (self.phase, self.watch) = (Phase::Reading, None);
        CONTEXT.len()..CONTEXT.len()
    }

    fn read_on(&mut self, stop: &mut Stop) -> Result<(), StreamError> {
        let limit = self.max_token_length;
        let most = limit.saturating_add(self.margin);
        let (start, before) = (stop.span.start, self.text.len());
        if let Some(error) = self.failure.take() {
            self.end_at(stop);
            return Err(self.read_error(error));
        } else if take(self.has_run_short.get_mut()) {
            self.end_at(stop);
            let read_ahead = self.read_ahead.unwrap_or(0);
            return Err(self.error(start, StreamErrorKind::ReadAheadTooShort { read_ahead }));
        } else if before - start > most {
            self.end_at(stop);
            return Err(self.error(start, StreamErrorKind::TokenTooLong { limit }));
        }
        loop {
            let room = (most - (self.text.len() - start)).saturating_add(1);
            let Appended { length, invalid } =
                S::append(&mut self.text, &self.raw[self.unread.clone()], room);
            self.unread.start += length;
            self.credit = self.credit.saturating_add(length * RETRIES_PER_BYTE);
            if let Some(length) = invalid {
                self.phase = Phase::BeforeInvalid(length);
                return Ok(());
            } else if length >= room || length > 0 && self.is_worth_lexing(stop, before) {
                return Ok(());
            }
            match self.read() {
                Ok(true) => {}
                Ok(false) => {
                    let cut = self.unread.len();
                    self.phase = if cut > 0 { Phase::BeforeInvalid(cut) } else { Phase::LastText };
                    return Ok(());
                }
                Err(error) if matches!(error.kind(), WouldBlock | TimedOut) => {
                    return Err(self.read_error(error));
                }
                // It waits for the tokens in the text that has not been lexed.
                Err(error) => {
                    self.failure = Some(error);
                    return Ok(());
                }
            }
        }
    }

    /// Lexing starts over at the token, so doing it after each short read would be quadratic.
    fn is_worth_lexing(&mut self, stop: &Stop, length_before: usize) -> bool {
        let (text, start) = (self.text.raw_bytes(), stop.span.end);
        let pending = text.len() - start;
        if pending >= 2 * (length_before - start) {
            return true;
        }
        let token = (self.origin.wrapping_add(start as u64), stop.situation);
        self.watch.take_if(|(watched, _)| *watched != token);
        let (_, watch) = self
            .watch
            .get_or_insert_with(|| (token, stop.watcher.watch(text, start, stop.situation)));
        // The watch cannot follow lookahead, `until`, fallback runs and recursion. Credit bounds those.
        let cost = pending.saturating_sub(self.margin);
        let is_worth =
            !stop.watcher.is_unfinished(watch, text) && (1..=self.credit).contains(&cost);
        self.credit -= if is_worth { cost } else { 0 };
        is_worth
    }

    /// Reads once, after the rest of a cut character. False at the end of the input.
    fn read(&mut self) -> io::Result<bool> {
        self.raw.copy_within(self.unread.clone(), 0);
        self.unread = 0..self.unread.len();
        loop {
            match self.reader.read(&mut self.raw[self.unread.end..]) {
                Ok(length) => {
                    self.unread.end += length;
                    return Ok(length > 0);
                }
                Err(error) if error.kind() == Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }

    /// Leaves the text that made no token where the user can get it.
    fn end_at(&mut self, stop: &mut Stop) {
        self.phase = Phase::Ended;
        stop.span.end = self.text.len();
    }

    fn read_error(&self, error: io::Error) -> StreamError {
        self.error(self.text.len() + self.unread.len(), StreamErrorKind::Io(error))
    }

    fn error(&self, offset: usize, kind: StreamErrorKind) -> StreamError {
        StreamError::new(self.origin.wrapping_add(offset as u64), kind)
    }
}
