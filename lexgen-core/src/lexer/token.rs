//! The trait that generated code implements.

use core::fmt::Debug;

use super::Lexer;
#[cfg(feature = "alloc")]
use super::bulk::tokens::Tokens;
use crate::engine::memory::Memory;
use crate::engine::tables::memo::StateSet;
use crate::engine::tables::watch::Watcher;
use crate::text::source::Source;

/// A token type with a generated lexer. Derive it, or let a build script write it.
pub trait Lexgen<'source>: Sized {
    /// The user's own state in [`Lexer::extras`]; set by `#[lexgen(extras = ..)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[lexgen(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What the lexer yields for bad input; set by `#[lexgen(error = ..)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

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
    // The one place that names a higher layer, as the signature has to.
    #[cfg(feature = "std")]
    fn stream<R: std::io::Read>(reader: R) -> crate::stream::Stream<Self, R>
    where
        Self: crate::stream::Streamable<Extras: Default>,
    {
        crate::stream::Stream::with_extras(reader, Default::default())
    }

    // Checked-in files of version 1 spell out the rest, so it has to stay. In later ones a macro of
    // the runtime fills it in.

    #[doc(hidden)]
    type LexerState: Memory;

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

    // Version 1 has none of the rest.

    /// Its loop takes tokens from the queue.
    #[doc(hidden)]
    const HAS_QUEUE: bool = false;

    /// The channel on which its rule puts it. A buffer keeps only the exceptions.
    #[doc(hidden)]
    #[inline(always)]
    fn lexgen_channel(&self) -> u32 {
        0
    }

    /// A second caller of `lex` would keep the compiler from inlining it into either.
    #[doc(hidden)]
    #[inline(always)]
    fn lexgen_lex_inlined(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        Self::lex(lexer)
    }

    /// Adds the lexer's items to `tokens`, up to the first that ends at or after `until`. False at the end.
    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn lexgen_fill(
        lexer: &mut Lexer<'source, Self>,
        tokens: &mut Tokens<Self, Self::Error>,
        until: usize,
    ) -> bool {
        tokens.scan(lexer, until)
    }

    /// Whether a token can depend on more of the text before it than a cursor tells, whatever the extras are.
    #[doc(hidden)]
    #[must_use]
    fn lexgen_depends_on_history() -> bool {
        true
    }

    /// Empty if the name has to do.
    #[doc(hidden)]
    fn lexgen_description(&self) -> &'static str {
        ""
    }

    /// A copy with other slices in the place of its own, unless it borrows more than slices.
    #[doc(hidden)]
    fn lexgen_relend<'other>(
        &self,
        _slices: &mut dyn FnMut(&'source Self::Source) -> Option<&'other Self::Source>,
    ) -> Option<Self::Borrowing<'other>> {
        None
    }

    /// The way back from `lexgen_relend`.
    #[doc(hidden)]
    fn lexgen_adopt(
        _token: &Self::Borrowing<'static>,
        _slices: &mut dyn FnMut() -> Option<&'source Self::Source>,
    ) -> Option<Self> {
        None
    }
}
