//! Going on with another token type.

use super::{Lexer, Lexgen};
use crate::engine::cursor::Cursor;
use crate::engine::memory::Memory;
use crate::text::source::Span;

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// Goes on from here with another token type, in its default mode and with no previous token. The span
    /// is that of the token that was scanned last.
    ///
    /// # Panics
    /// In a callback that a stream calls. Give a new lexer the [`remainder`](Self::remainder) there.
    /// And while emitted tokens wait, which would be lost.
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Lexgen<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with new extras.
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Lexgen<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Lexgen<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_map_extras(|_| Other::Extras::default())
    }

    /// Like [`morph`](Self::morph), with extras that `convert` makes from the present ones.
    #[allow(clippy::missing_panics_doc)]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Lexgen<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        assert!(
            !self.is_of_a_stream(),
            "a stream's lexer cannot morph; give a new lexer its `remainder`"
        );
        assert!(
            self.queue.first(self.engine.source).is_none(),
            "a lexer cannot morph while emitted tokens wait"
        );
        let Span { start, end } = self.scanned();
        let Self { engine, shortage, stash, extras, .. } = self;
        let (ours, extras) = (Token::lexgen_watcher(&extras), convert(extras));
        let Cursor { ref memo, misstep, .. } = engine.cursor;
        let (stash, memo) = stash.exchange(ours, memo, Other::lexgen_watcher(&extras));
        let mut memory = Other::LexerState::default();
        if let Some((theirs, ours)) = memory.context_mut().zip(engine.cursor.memory.context()) {
            theirs.earlier.clone_from(&ours.earlier);
        }
        let cursor = Cursor { start, end, memory, memo, misstep, has_queue: false };
        Lexer { stash, ..Lexer::at(engine.source, engine.window(), cursor, shortage, extras) }
    }
}
