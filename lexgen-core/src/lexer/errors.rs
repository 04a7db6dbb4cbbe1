//! Making values of whichever error type the user chose.

#![allow(missing_docs, clippy::must_use_candidate)]

use core::marker::PhantomData;
use core::ops::Deref;

use crate::error::{Error, Reason};
use crate::text::source::Span;

pub struct ErrorMaker<E> {
    pub(crate) make: fn(Span, Reason) -> E,
    /// Gives a callback's error the token's span, if it has none.
    pub(crate) locate: fn(Span, E) -> E,
}

impl<E> Clone for ErrorMaker<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for ErrorMaker<E> {}

/// Fills in an [`Error`], and takes the default of any other type.
///
/// Method resolution makes the choice, so it also sees through an alias: `Errors<Error>` has the
/// methods itself, and every other `Errors<E>` gets them by dereferencing.
pub struct Errors<E>(PlainErrors<E>);

pub struct PlainErrors<E>(PhantomData<E>);

impl<E> Errors<E> {
    #[inline(always)]
    pub const fn of_type() -> Self {
        Self(PlainErrors(PhantomData))
    }
}

impl<E> Deref for Errors<E> {
    type Target = PlainErrors<E>;

    #[inline(always)]
    fn deref(&self) -> &PlainErrors<E> {
        &self.0
    }
}

impl Errors<Error> {
    #[inline(always)]
    pub fn maker(&self) -> ErrorMaker<Error> {
        let locate = |span, error: Error| {
            if error.span().is_empty() { Error::new(span, error.reason()) } else { error }
        };
        ErrorMaker { make: Error::new, locate }
    }
}

#[allow(clippy::unused_self)] // Only methods are found by dereferencing.
impl<E: Default> PlainErrors<E> {
    #[inline(always)]
    pub fn maker(&self) -> ErrorMaker<E> {
        ErrorMaker { make: |_, _| E::default(), locate: |_, error| error }
    }
}
