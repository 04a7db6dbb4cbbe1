//! The lexer that users hold, and the trait that generated code implements.

use core::fmt::{self, Debug};

use crate::source::sealed::Bytes;
use crate::state::State;
use crate::tables::memo::{Memo, StateSet};
use crate::tables::watch::Watcher;
use crate::window::{Access, Window};
use crate::{Reason, Source, Span};
#[cfg(feature = "std")]
use crate::{Stream, Streamable};

/// A token type with a generated lexer. Derive it, or let a build script write it.
pub trait Lexgen<'source>: Sized {
    /// The user's own state in [`Lexer::extras`]; set by `#[lexgen(extras = ..)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[lexgen(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What the lexer yields for bad input; set by `#[lexgen(error = ..)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    #[doc(hidden)]
    type LexerState: State;

    #[doc(hidden)]
    type DoomedStates: StateSet;

    #[doc(hidden)]
    const MODE_NAMES: &'static [&'static str] = &["default"];

    /// Only callbacks can meet the lexer of a stream, so others need not add its offset to a span.
    #[doc(hidden)]
    const HAS_CALLBACKS: bool = false;

    /// This type with another source lifetime, where that can be written.
    #[doc(hidden)]
    type Borrowing<'a>;

    #[doc(hidden)]
    fn lexgen_watcher(extras: &Self::Extras) -> &'static dyn Watcher;

    /// Reads the next token. [`Lexer::next`](Iterator::next) calls this.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// The token's name as its grammar spells it. For a derive, that is the variant's name.
    fn name(&self) -> &'static str;

    /// A lexer at the start of `source`.
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given extras.
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// A stream of the tokens of `reader`.
    #[cfg(feature = "std")]
    fn stream<R: std::io::Read>(reader: R) -> Stream<Self, R>
    where
        Self: Streamable<Extras: Default>,
    {
        Stream::with_extras(reader, Default::default())
    }
}

/// An iterator over the tokens of a source, which also knows where the latest one was.
pub struct Lexer<'source, Token: Lexgen<'source>> {
    pub(crate) source: &'source Token::Source,
    /// What the inlined scanner may read: the source up to the horizon, or nothing while the memo is
    /// in use. So its bounds checks test for those too.
    pub(crate) quick: &'source [u8],
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) window: Window,
    pub(crate) state: Token::LexerState,
    pub(crate) memo: Memo<Token::DoomedStates>,
    /// Why the latest error that the lexer made is one, since the user's error type may not say.
    pub(crate) reason: Reason,
    /// The user's own state, for callbacks to read and change.
    pub extras: Token::Extras,
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with the given extras.
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let (window, state, memo) = (Window::WHOLE, Token::LexerState::default(), Memo::default());
        Self {
            source,
            quick: source.raw_bytes(),
            start: 0,
            end: 0,
            window,
            state,
            memo,
            reason: Reason::Unmatched,
            extras,
        }
    }

    /// A lexer for the beginning of a longer text.
    ///
    /// It returns `None` at the first token that more text could change. That token's text is then
    /// in [`remainder`](Self::remainder).
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), with the given extras.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let window = Window { horizon: source.len(), ..Window::WHOLE };
        Self { window, ..Self::with_extras(source, extras) }
    }

    /// The whole source.
    ///
    /// # Panics
    /// In a callback that a stream calls.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'source Token::Source {
        assert!(self.may_read(Access::Source), "a stream has no whole source; use `slice`");
        self.source
    }

    /// Where the latest token is. After the last one, this is the empty range at the end.
    #[inline]
    pub fn span(&self) -> Span {
        if Token::HAS_CALLBACKS { self.span_in_input() } else { self.start..self.end }
    }

    #[inline]
    pub(crate) fn span_in_input(&self) -> Span {
        self.window.origin.wrapping_add(self.start)..self.window.origin.wrapping_add(self.end)
    }

    /// The text of the latest token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text_at(self.start..self.end)
    }

    /// The text after the latest token.
    ///
    /// # Panics
    /// In a callback that a stream calls, unless its `read_ahead` is set. So do
    /// [`bump`](Self::bump), [`peek`](Self::peek) and `clone`.
    #[inline]
    #[track_caller]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.check_reading_ahead();
        self.text_at(self.end..self.source.len())
    }

    #[inline]
    fn may_read(&self, part: Access) -> bool {
        !Token::HAS_CALLBACKS || self.window.access >= part
    }

    /// Otherwise tokens would depend on where a read happened to end, and be wrong once in a while.
    #[inline]
    #[track_caller]
    fn check_reading_ahead(&self) {
        assert!(
            self.may_read(Access::Remainder),
            "this callback reads past its token, so its stream needs `Stream::read_ahead`"
        );
    }

    #[inline]
    pub(crate) fn text_at(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("a lexer only stops on boundaries")
    }

    /// Makes the latest token `bytes` longer.
    ///
    /// # Panics
    /// If the token would end past the source or inside a character. The lexer is then unchanged.
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        self.check_reading_ahead();
        let (from, length) = (self.end, self.source.len());
        assert!(
            bytes <= length - from,
            "cannot bump by {bytes} bytes at offset {from}: the source ends at {length}"
        );
        assert!(
            self.source.is_boundary(from + bytes),
            "cannot bump by {bytes} bytes at offset {from}: that is inside a character"
        );
        self.end = from + bytes;
    }

    /// The next token, without moving on: [`span`](Self::span), the mode and the extras stay.
    ///
    /// The token is read by a clone of the lexer, so its callback runs again when it is consumed.
    pub fn peek(&self) -> Option<Result<Token, Token::Error>>
    where
        Token::Extras: Clone,
    {
        self.clone().next()
    }

    /// The name of the mode in which the next token will be read.
    pub fn mode(&self) -> &'static str {
        Token::MODE_NAMES[self.state.mode()]
    }

    /// The channel of the latest token, as an ANTLR grammar sets it: 0 by default, 1 for `HIDDEN`,
    /// and from 2 up in the order of `channels {..}`. The lexer yields the tokens of all channels.
    #[inline]
    pub fn channel(&self) -> u32 {
        self.state.channel()
    }

    /// Goes on from here with another token type, in its default mode. The span stays.
    ///
    /// # Panics
    /// In a callback that a stream calls. Give a new lexer the [`remainder`](Self::remainder) there.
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
            self.may_read(Access::Source),
            "a stream's lexer cannot morph; give a new lexer its `remainder`"
        );
        let Self { source, start, end, window, extras, .. } = self;
        let quick = window.before_horizon(source.raw_bytes());
        Lexer { quick, start, end, window, ..Lexer::with_extras(source, convert(extras)) }
    }
}

impl<'source, Token: Lexgen<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[track_caller]
    fn clone(&self) -> Self {
        self.check_reading_ahead();
        Self {
            state: self.state.clone(),
            memo: self.memo.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'source, Token> Debug for Lexer<'source, Token>
where
    Token: Lexgen<'source, Source: Debug, Extras: Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
