//! Stands in for `queue.rs` where there is no allocator, and so no `emit`.

#![allow(clippy::unused_self, clippy::unnecessary_wraps, clippy::needless_pass_by_value)]

use core::marker::PhantomData;

use super::{Label, Lexgen};
use crate::text::source::Span;

pub(crate) struct Queue<'source, Token>(PhantomData<fn(&'source ()) -> Token>);

pub(crate) struct SavedQueue<Saved>(PhantomData<fn() -> Saved>);

impl<Token> Default for Queue<'_, Token> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<'source, Token: Lexgen<'source>> Queue<'source, Token> {
    pub fn scanned(&self) -> Option<Span> {
        None
    }

    pub fn first(&self, _: &Token::Source) -> Option<Token> {
        None
    }

    pub fn pop(&mut self, _: &Token::Source, latest: Label) -> (Option<Token>, Label) {
        (None, latest)
    }

    pub fn copy(&self) -> Self {
        Self::default()
    }

    pub fn save(&self, _: &Token::Source) -> SavedQueue<Token::Borrowing<'static>> {
        SavedQueue(PhantomData)
    }

    pub fn restored(_: SavedQueue<Token::Borrowing<'static>>) -> Option<Self> {
        Some(Self::default())
    }
}

impl<Saved> Clone for SavedQueue<Saved> {
    fn clone(&self) -> Self {
        Self(PhantomData)
    }
}

impl<Saved> SavedQueue<Saved> {
    pub fn has_tokens(&self) -> bool {
        false
    }

    #[allow(clippy::extra_unused_type_parameters)]
    pub fn moved<'s, Token: Lexgen<'s>>(&self) -> Self {
        self.clone()
    }
}
