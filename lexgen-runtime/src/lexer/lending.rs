//! Lends the lexer to a callback where its source is not the whole input.

use super::{Lexer, Lexgen};
use crate::engine::cursor::Cursor;
use crate::text::window::Window;

/// How the lexer was when the match had been found.
pub(super) struct Loan<State> {
    limit: usize,
    was_lent: bool,
    start: usize,
    memory: State,
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    #[inline(always)]
    pub(super) fn lend(&mut self) -> Loan<Token::LexerState> {
        let (window, Cursor { start, memory, .. }) = (self.engine.window(), &self.engine.cursor);
        let (limit, was_lent) = (window.limit, window.is_lent);
        let loan = Loan { limit, was_lent, start: *start, memory: memory.clone() };
        if !was_lent {
            self.shortage.forget();
        }
        self.engine.set_window(window.lent());
        loan
    }

    /// Whether the callback had all the text that it needed. If not, the match is undone.
    #[inline(always)]
    pub(super) fn take_back(&mut self, loan: Loan<Token::LexerState>) -> bool {
        let Loan { limit, was_lent, start, memory } = loan;
        let stands = !self.shortage.is_noted();
        if !stands {
            self.engine.cursor = Cursor::at(start, memory);
        }
        self.engine.set_window(Window { limit, is_lent: was_lent, ..self.engine.window() });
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
