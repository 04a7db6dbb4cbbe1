//! Lends the lexer to a callback where its source is not the whole input.

use super::{Lexer, Lexgen};
use crate::engine::stash::Stash;
use crate::engine::tables::memo::Memo;
use crate::text::vector::unlikely;

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// Runs `act` on the latest match. `None` if a callback ran short of text, which undoes the match.
    #[inline(always)]
    pub(super) fn lent_to<T>(&mut self, act: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let (window, start) = (self.engine.window(), self.engine.cursor.start);
        // Only a partial lexer goes on after a shortage.
        let mut memory = None;
        if !window.is_of_a_stream() {
            memory = Some(self.engine.cursor.memory.clone());
            if !window.is_lent {
                self.shortage.forget();
            }
        }
        self.engine.set_lent(true);
        let result = act(self);
        let stands = !self.shortage.is_noted();
        if !stands {
            unlikely();
            self.close_queue();
            let cursor = &mut self.engine.cursor;
            cursor.misstep = None;
            // The memo has moved past the match.
            (cursor.start, cursor.end, cursor.memo) = (start, start, Memo::default());
            self.stash = Stash::default();
            if let Some(memory) = &mut memory {
                core::mem::swap(&mut cursor.memory, memory);
            }
        }
        self.engine.set_lent(window.is_lent);
        stands.then_some(result)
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
