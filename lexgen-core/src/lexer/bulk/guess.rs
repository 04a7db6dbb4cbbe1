//! The tokens of a chunk, lexed with no knowledge of the text before it. They hold from the first place where
//! the real lexer has the same cursor.

use alloc::vec::Vec;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::tokens::Tokens;
use crate::engine::cursor::Cursor;
use crate::engine::memory::{Memory, Snapshot};
use crate::lexer::shortage::Shortage;
use crate::lexer::{Lexer, Lexgen};
use crate::probe;
use crate::text::source::sealed::Bytes;
use crate::text::source::{Source, Span};
use crate::text::window::Window;

/// A good place to start is looked for in so many bytes.
const SEARCHED: usize = 4096;
/// The first mark comes after so many bytes, and each other one after eight times as many.
const FIRST_MARK: usize = 32;
/// A guess that is not wanted any more is given up within so many bytes.
const LONGEST_STRIDE: usize = 16 * 1024;

pub(super) struct Guess<Token, Error> {
    pub tokens: Tokens<Token, Error>,
    /// In order. The last is where the tokens end.
    marks: Vec<Mark>,
    /// It may have read on to the end of the text. If each guess did, time would be quadratic.
    pub has_read_far: bool,
}

/// A cursor that has just passed a token, and holds nothing else that matters.
struct Mark {
    span: Span,
    memory: Snapshot,
    /// The items up to here.
    count: usize,
}

impl Mark {
    fn of<'s>(lexer: &Lexer<'s, impl Lexgen<'s>>, count: usize) -> Option<Self> {
        let (cursor, mut memory) = (&lexer.engine.cursor, Snapshot::default());
        let is_plain =
            !(cursor.has_queue || cursor.misstep.is_some() || cursor.memory.is_joining());
        cursor.memory.save(&mut memory);
        (is_plain && cursor.start < cursor.end).then(|| Self { span: cursor.span(), memory, count })
    }
}

impl<'s, Token: Lexgen<'s, Error = Error, Extras: Default>, Error> Guess<Token, Error> {
    /// Lexes from about the start of `chunk` to just after its end, into `tokens`.
    pub fn new(
        source: &'s Token::Source,
        chunk: Span,
        tokens: Tokens<Token, Error>,
        is_wanted: &AtomicBool,
    ) -> Self {
        let near = &source.raw_bytes()[chunk.start..][..chunk.len().min(SEARCHED)];
        let gap = likely_start(near).or_else(|| near.iter().position(|&byte| byte == b'\n'));
        let start = source.find_boundary(chunk.start + gap.unwrap_or(0));
        // A wrong guess can open a string that never ends. But a callback must see all the text.
        let end = source.find_boundary(chunk.end.saturating_add(chunk.len()));
        let (source, window) = match source.raw_part(0..end) {
            Some(part) if end < source.len() && !Token::HAS_CALLBACKS => (part, Window::PARTIAL),
            _ => (source, Window::WHOLE),
        };
        let mut guess = Self { tokens, marks: Vec::new(), has_read_far: false };
        guess.tokens.clear();
        guess.tokens.reserve_for(chunk.len());
        let lex = || {
            let cursor = Cursor { start, end: start, ..Cursor::default() };
            let mut lexer = Lexer::<Token>::at(
                source,
                window,
                cursor,
                Shortage::default(),
                Token::Extras::default(),
            );
            let (mut until, mut stride) = (start, FIRST_MARK.min(chunk.len() / 4).max(1));
            while until < chunk.end && is_wanted.load(Relaxed) {
                until = (until.max(lexer.engine.cursor.end) + stride).min(chunk.end);
                stride = (8 * stride).min(LONGEST_STRIDE);
                let goes_on = Token::lexgen_fill(&mut lexer, &mut guess.tokens, until);
                if !goes_on {
                    break;
                }
                guess.marks.extend(Mark::of(&lexer, guess.tokens.len()));
            }
            let cursor = &lexer.engine.cursor;
            guess.has_read_far = Token::HAS_CALLBACKS
                && (cursor.memo.is_active() || cursor.end > end.saturating_add(SEARCHED));
        };
        // A callback may panic on text that it would never really see. If it does see it, it will panic again.
        drop(catch_unwind(AssertUnwindSafe(lex)));
        guess
    }

    /// Moves the real `lexer` on until it agrees with the guess, and then takes the rest from there.
    /// Returns whether it did, unless the lexer has come to its end.
    pub fn join(
        &mut self,
        lexer: &mut Lexer<'s, Token>,
        tokens: &mut Tokens<Token, Error>,
    ) -> Option<bool> {
        let Some((last, earlier)) = self.marks.split_last() else { return Some(false) };
        for mark in earlier {
            if lexer.engine.cursor.end < mark.span.end {
                Token::lexgen_fill(lexer, tokens, mark.span.end).then_some(())?;
            }
            // Dropping the memo again and again would take quadratic time.
            let ours = Mark::of(lexer, 0).filter(|_| !lexer.engine.cursor.memo.is_active());
            if ours.is_some_and(|ours| ours.span == mark.span && ours.memory.is_like(&mark.memory))
            {
                probe::count_in_bulk(last.count - mark.count);
                tokens.adopt(&mut self.tokens, mark.count..last.count);
                let (Span { start, end }, memory) = (last.span.clone(), Memory::load(&last.memory));
                lexer.engine.cursor = Cursor { start, end, memory, ..Cursor::default() };
                lexer.engine.choose_path();
                return Some(true);
            }
        }
        Some(false)
    }
}

/// The first line break that follows a bracket or a semicolon. In most languages that is rare in a comment or a
/// string, where a guess could stay wrong.
fn likely_start(text: &[u8]) -> Option<usize> {
    let is_likely = |pair: &[u8]| matches!(pair, [b')' | b';' | b'{' | b'}', b'\n' | b'\r']);
    Some(text.windows(2).position(is_likely)? + 1)
}
