//! Copies of tokens that wait in the queue.

use core::ops::Deref;

/// Clones a value if its type can. Method resolution makes the choice, as with `Errors`.
pub struct Copier<'a, T>(NoCopier<'a, T>);

pub struct NoCopier<'a, T>(&'a T);

impl<'a, T> Copier<'a, T> {
    #[inline(always)]
    pub fn of(value: &'a T) -> Self {
        Self(NoCopier(value))
    }
}

impl<'a, T> Deref for Copier<'a, T> {
    type Target = NoCopier<'a, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[allow(clippy::unnecessary_wraps)] // Both have to return one type.
impl<T: Clone> Copier<'_, T> {
    #[inline(always)]
    pub fn lexgen_copy_if_any(&self) -> Option<T> {
        Some(self.0.0.clone())
    }
}

#[allow(clippy::unused_self)] // Only methods are found by dereferencing.
impl<T> NoCopier<'_, T> {
    #[inline(always)]
    pub fn lexgen_copy_if_any(&self) -> Option<T> {
        None
    }
}

/// A field that borrows nothing but slices of a source.
pub trait Slices<'a, Text: ?Sized + 'static> {
    type Relent<'b>;

    fn relent<'b>(
        &self,
        slices: &mut dyn FnMut(&'a Text) -> Option<&'b Text>,
    ) -> Option<Self::Relent<'b>>;
}

impl<'a, Text: ?Sized + 'static> Slices<'a, Text> for &'a Text {
    type Relent<'b> = &'b Text;

    fn relent<'b>(&self, slices: &mut dyn FnMut(&'a Text) -> Option<&'b Text>) -> Option<&'b Text> {
        slices(self)
    }
}

impl<'a, Text: ?Sized + 'static> Slices<'a, Text> for Option<&'a Text> {
    type Relent<'b> = Option<&'b Text>;

    fn relent<'b>(
        &self,
        slices: &mut dyn FnMut(&'a Text) -> Option<&'b Text>,
    ) -> Option<Self::Relent<'b>> {
        self.map_or(Some(None), |slice| slices(slice).map(Some))
    }
}
