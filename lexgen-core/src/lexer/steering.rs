//! How callbacks and parsers change a lexer's modes and its latest token.

use super::{Lexer, Lexgen};
use crate::engine::fault::Fault;
use crate::engine::memory::Memory;
use crate::text::source::{Source, Span};

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// Enters the mode `name`, and remembers the present one.
    ///
    /// Without the `alloc` feature the stack can be full. That is an error, as a bad
    /// [`pop_mode`](Self::pop_mode) is.
    ///
    /// # Panics
    /// If there is no such mode.
    #[inline]
    #[track_caller]
    pub fn push_mode(&mut self, name: &str) {
        let pushed = self.engine.cursor.memory.push_mode(mode_number(name, Token::MODE_NAMES));
        self.note_misstep(pushed);
    }

    /// Returns to the mode that was remembered last.
    ///
    /// With none, the mode stays and the lexer yields an error: in place of what the present callback
    /// returns, or else as its next item.
    #[inline]
    pub fn pop_mode(&mut self) {
        let popped = self.engine.cursor.memory.pop_mode();
        self.note_misstep(popped);
    }

    /// Enters the mode `name` in place of the present one.
    ///
    /// # Panics
    /// If there is no such mode.
    #[inline]
    #[track_caller]
    pub fn switch_mode(&mut self, name: &str) {
        self.engine.cursor.memory.switch_mode(mode_number(name, Token::MODE_NAMES));
    }

    /// How many modes are remembered: 0 with nothing pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.engine.cursor.memory.mode_depth()
    }

    /// Makes the latest token `bytes` longer.
    ///
    /// # Panics
    /// If the token would end past the input or inside a character, or was emitted. The lexer is then unchanged.
    #[track_caller]
    pub fn bump(&mut self, mut bytes: usize) {
        self.check_reading_ahead();
        self.check_scanned("bump");
        let (from, length) = (self.engine.cursor.end, self.engine.source.len());
        if self.engine.window().is_lent && !self.engine.window().is_complete {
            // The rest may be in text that is yet to come.
            bytes = bytes.min(length - from);
        }
        assert!(
            bytes <= length - from,
            "cannot bump by {bytes} bytes at offset {from}: the source ends at {length}"
        );
        assert!(
            self.engine.source.is_boundary(from + bytes),
            "cannot bump by {bytes} bytes at offset {from}: that is inside a character"
        );
        self.engine.cursor.end = from + bytes;
        if from + bytes == length && !self.engine.window().is_complete {
            self.shortage.note_alone();
        }
    }

    /// Gives the last `bytes` of the latest token back, to be scanned again.
    ///
    /// # Panics
    /// If the token would be empty or end inside a character, or was emitted. The lexer is then unchanged.
    #[inline(always)]
    #[track_caller]
    pub fn shorten(&mut self, bytes: usize) {
        self.check_scanned("shorten");
        let span = self.engine.cursor.span();
        if bytes > 0 && bytes >= span.len() {
            cannot_shorten(self.span(), bytes, "one character has to stay");
        } else if !self.engine.source.is_boundary(span.end - bytes) {
            cannot_shorten(self.span(), bytes, "that is inside a character");
        }
        self.engine.cursor.end -= bytes;
        if self.engine.window().is_resumed() {
            self.engine.choose_path();
        }
    }

    /// Reads the latest token again from its start, in the mode `name`, and returns what comes of it.
    ///
    /// The modes are then as they were before the call. Tokens that still wait in the queue are dropped,
    /// and what the old token's callback did to the extras stays.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// #[derive(Lexgen, Debug, PartialEq)]
    /// #[lexgen(mode("type"))]
    /// enum Token {
    ///     #[token(">", mode = "*")]
    ///     Greater,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// let mut lexer = Token::lexer(">>");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    /// assert_eq!(lexer.rescan_in("type"), Some(Ok(Token::Greater)));
    /// assert_eq!((lexer.remainder(), lexer.mode()), (">", "default"));
    /// ```
    ///
    /// # Panics
    /// If there is no such mode, or the latest token was emitted.
    #[track_caller]
    pub fn rescan_in(&mut self, name: &str) -> Option<Result<Token, Token::Error>> {
        let mode = mode_number(name, Token::MODE_NAMES);
        self.check_scanned("rescan");
        self.close_queue();
        let cursor = &mut self.engine.cursor;
        let (before, misstep) = (cursor.memory.clone(), cursor.misstep.take());
        cursor.end = cursor.start;
        cursor.memory.forget_latest_token();
        // Pushed, so that a rule which pops can match.
        if cursor.memory.push_mode(mode).is_err() {
            cursor.memory.switch_mode(mode);
        }
        self.engine.choose_path();
        let token = self.next();
        self.engine.cursor.memory.restore_modes(before);
        self.note_misstep(misstep.map_or(Ok(()), Err));
        token
    }

    #[inline(always)]
    fn note_misstep(&mut self, result: Result<(), Fault>) {
        if let Err(fault) = result {
            self.engine.cursor.misstep = Some(fault);
            self.engine.choose_path();
        }
    }

    #[inline(always)]
    #[track_caller]
    fn check_scanned(&self, verb: &str) {
        assert!(self.queue.scanned().is_none(), "cannot {verb} a token that was emitted");
    }
}

#[inline(always)]
#[track_caller]
pub(super) fn mode_number(name: &str, known: &[&str]) -> u16 {
    let number = known.iter().position(|&own| own == name);
    match number.and_then(|number| u16::try_from(number).ok()) {
        Some(number) => number,
        None => no_such_mode(name, known),
    }
}

#[cold]
#[track_caller]
fn no_such_mode(name: &str, known: &[&str]) -> ! {
    panic!("there is no mode {name:?}; the modes are {known:?}")
}

#[cold]
#[track_caller]
fn cannot_shorten(span: Span, bytes: usize, reason: &str) -> ! {
    panic!("cannot shorten the token at {span:?} by {bytes} bytes: {reason}")
}
