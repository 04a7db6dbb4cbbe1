//! Making values of whichever error type the user chose.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{Error, Reason, Span};

/// Fills in an [`Error`], and takes the default of any other type.
///
/// Method resolution makes the choice, so it also sees through an alias: `Errors<Error>` has the
/// methods itself, and every other `Errors<E>` gets them by dereferencing.
pub struct Errors<E>(PlainErrors<E>);

pub struct PlainErrors<E>(PhantomData<E>);

impl<E> Errors<E> {
    #[inline(always)]
    #[must_use]
    pub const fn of_type() -> Self {
        Self(PlainErrors(PhantomData))
    }
}

impl Errors<Error> {
    #[inline]
    #[must_use]
    pub fn make(&self, span: Span, reason: Reason) -> Error {
        Error::new(span, reason)
    }

    /// Gives a callback's error the token's span, if it has none.
    #[inline]
    #[must_use]
    pub fn locate(&self, span: Span, error: Error) -> Error {
        if error.span().is_empty() { Error::new(span, error.reason()) } else { error }
    }
}

impl<E> Deref for Errors<E> {
    type Target = PlainErrors<E>;

    #[inline(always)]
    fn deref(&self) -> &PlainErrors<E> {
        &self.0
    }
}

#[allow(clippy::unused_self)] // Only methods are found by dereferencing.
impl<E: Default> PlainErrors<E> {
    #[inline(always)]
    pub fn make(&self, _: Span, _: Reason) -> E {
        E::default()
    }

    #[inline(always)]
    pub fn locate(&self, _: Span, error: E) -> E {
        error
    }
}
