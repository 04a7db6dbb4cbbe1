//! Which token types a stream can yield.

use super::text::Buffered;
use crate::engine::memory::Memory;
use crate::engine::tables::memo::StateSet;
use crate::lexer::Lexgen;

pub(super) type Lexed<'a, Token> = Result<Token, <Token as Lexgen<'a>>::Error>;

/// A token type that can be read from a [`Stream`](crate::Stream).
///
/// Every lexer is one, unless its extras borrow from the source, or its enum has bounds or other
/// parameters beside the lifetime of the source.
pub trait Streamable: Sized {
    /// The type with its text borrowed for `'a`: `Token<'a>`, or just `Token`.
    type Token<'a>: Lexgen<
            'a,
            Source = Self::Source,
            Extras = Self::Extras,
            LexerState = Self::LexerState,
            DoomedStates = Self::DoomedStates,
            Borrowing<'static> = Self,
        >;
    /// The same as [`Lexgen::Source`].
    type Source: Buffered + ?Sized;
    /// The same as [`Lexgen::Extras`].
    type Extras;
    #[doc(hidden)]
    type LexerState: Memory;
    #[doc(hidden)]
    type DoomedStates: StateSet;
}

impl<T: Lexgen<'static, Source: Buffered>> Streamable for T
where
    for<'a> T::Borrowing<'a>: Lexgen<
            'a,
            Source = <T as Lexgen<'static>>::Source,
            Extras = <T as Lexgen<'static>>::Extras,
            LexerState = <T as Lexgen<'static>>::LexerState,
            DoomedStates = <T as Lexgen<'static>>::DoomedStates,
            Borrowing<'static> = T,
        >,
{
    type Token<'a> = T::Borrowing<'a>;
    type Source = <T as Lexgen<'static>>::Source;
    type Extras = <T as Lexgen<'static>>::Extras;
    type LexerState = <T as Lexgen<'static>>::LexerState;
    type DoomedStates = <T as Lexgen<'static>>::DoomedStates;
}

/// A token type that borrows nothing from its source. Its [`Stream`](crate::Stream) is an iterator.
///
/// Other tokens come by [`next_batch`](crate::Stream::next_batch).
pub trait Unborrowed: Streamable {
    /// The same as [`Lexgen::Error`].
    type Error;

    #[doc(hidden)]
    fn detach<'a>(lexed: Lexed<'a, Self::Token<'a>>) -> Result<Self, Self::Error>;
}

#[diagnostic::do_not_recommend]
impl<T, E> Unborrowed for T
where
    T: for<'a> Streamable<Token<'a> = T> + for<'a> Lexgen<'a, Error = E>,
{
    type Error = E;

    #[inline(always)]
    fn detach<'a>(lexed: Lexed<'a, Self::Token<'a>>) -> Result<T, E> {
        lexed
    }
}
