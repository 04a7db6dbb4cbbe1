//! Lends the lexer to a callback where its source is not the whole input.

use super::{Lexer, Lexgen};
use crate::engine::memory::Memory;
use crate::engine::stash::Stash;
use crate::engine::tables::memo::Memo;
use crate::text::vector::unlikely;

/// What it takes to undo a match whose callback runs short of text.
pub(super) struct Loan<State> {
    start: usize,
    was_lent: bool,
    /// Only a partial lexer goes on after a shortage.
    memory: Option<State>,
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    #[inline(always)]
    pub(super) fn lend(&mut self) -> Loan<Token::LexerState> {
        let (window, mut memory) = (self.engine.window(), None);
        if !window.is_of_a_stream() {
            memory = Some(self.engine.cursor.memory.clone());
            if !window.is_lent {
                self.shortage.forget();
            }
        }
        self.engine.set_lent(true);
        Loan { start: self.engine.cursor.start, was_lent: window.is_lent, memory }
    }

    /// The same where the source is known to be a stream's, and the lexer not to be lent.
    #[inline(always)]
    pub(super) fn lend_in_stream(&mut self) -> Loan<Token::LexerState> {
        self.engine.set_lent(true);
        Loan { start: self.engine.cursor.start, was_lent: false, memory: None }
    }

    /// False if the callback ran short of text, which undoes the match.
    #[inline(always)]
    pub(super) fn take_back(
        &mut self,
        Loan { start, was_lent, memory }: Loan<Token::LexerState>,
    ) -> bool {
        let stands = !self.shortage.is_noted();
        if !stands {
            unlikely();
            self.close_queue();
            let cursor = &mut self.engine.cursor;
            // The memo has moved past the match.
            (cursor.start, cursor.end, cursor.memo, cursor.misstep) =
                (start, start, Memo::default(), None);
            self.stash = Stash::default();
            if let Some(memory) = memory {
                cursor.end = cursor.memory.undo_match(memory, start);
            }
        }
        self.engine.set_lent(was_lent);
        stands
    }

    /// The next token for a stream, unless its callback ran short of text.
    ///
    /// A lexer of version 1 has a loop of its own, which takes no loan and so does not see to that.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn next_that_stands(&mut self) -> Option<Result<Token, Token::Error>> {
        let token = self.next();
        if Token::HAS_CALLBACKS && self.shortage.is_noted() { None } else { token }
    }
}
