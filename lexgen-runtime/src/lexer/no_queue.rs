//! Stands in for `queue.rs` where there is no allocator, and so no `emit`.

#![allow(clippy::unused_self)]

use core::marker::PhantomData;

use crate::text::source::Span;

pub(crate) struct Queue<Token>(PhantomData<fn() -> Token>);

impl<Token> Default for Queue<Token> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<Token> Queue<Token> {
    pub fn scanned(&self) -> Option<Span> {
        None
    }

    pub fn first(&self) -> Option<&Token> {
        None
    }

    pub fn pop(&mut self, latest: Span) -> (Option<Token>, Span) {
        (None, latest)
    }

    pub fn clear(&mut self) {}

    pub fn copy(&self, _: fn(&Token) -> Token) -> Self {
        Self::default()
    }
}
