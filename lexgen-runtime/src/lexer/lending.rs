//! Lends the lexer to a callback where its source is not the whole input.

use super::{CursorOf, Lexer, Lexgen};
use crate::engine::tables::memo::Memo;
use crate::text::source::sealed::Bytes;
use crate::text::window::Window;

/// How the lexer was when the match had been found.
pub(super) struct Loan<'source, Token: Lexgen<'source>> {
    window: Window,
    start: usize,
    /// Only a partial lexer goes on after a shortage.
    cursor: Option<CursorOf<'source, Token>>,
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    #[inline(always)]
    pub(super) fn lend(&mut self) -> Loan<'source, Token> {
        let (window, cursor) = (self.engine.window(), &self.engine.cursor);
        let (start, cursor) = (cursor.start, (!window.is_of_a_stream()).then(|| cursor.clone()));
        if !window.is_lent {
            self.shortage.forget();
        }
        self.engine.set_window(self.source.raw_bytes(), window.lent());
        Loan { window, start, cursor }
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

    /// Whether the callback had all the text that it needed. If not, the match is undone.
    #[inline(always)]
    pub(super) fn take_back(
        &mut self,
        Loan { window, start, cursor }: Loan<'source, Token>,
    ) -> bool {
        let stands = !self.shortage.is_noted();
        if !stands {
            let ours = &mut self.engine.cursor;
            if let Some(cursor) = cursor {
                *ours = cursor;
            }
            // The memo has moved past the match.
            (ours.start, ours.end, ours.memo) = (start, start, Memo::default());
        }
        let window =
            Window { limit: window.limit, is_lent: window.is_lent, ..self.engine.window() };
        self.engine.set_window(self.source.raw_bytes(), window);
        stands
    }
}
