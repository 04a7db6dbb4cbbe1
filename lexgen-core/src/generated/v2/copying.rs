//! Copies of tokens that wait in the queue.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::marker::PhantomData;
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

/// The same choice for a field that borrows: it is relent if its type is one of `Slices`.
pub struct Slicer<'r, Field, Text: ?Sized>(&'r Field, PhantomData<Text>);

pub struct NoSlicer;

type Relender<'r, 'a, 'b, Text> = &'r mut dyn FnMut(&'a Text) -> Option<&'b Text>;

impl<'r, Field, Text: ?Sized> Slicer<'r, Field, Text> {
    #[inline(always)]
    pub fn of(field: &'r Field, _: &Relender<'_, '_, '_, Text>) -> Self {
        Self(field, PhantomData)
    }
}

impl<Field, Text: ?Sized> Deref for Slicer<'_, Field, Text> {
    type Target = NoSlicer;

    #[inline(always)]
    fn deref(&self) -> &NoSlicer {
        &NoSlicer
    }
}

impl<'a, Field: Slices<'a, Text>, Text: ?Sized + 'static> Slicer<'_, Field, Text> {
    #[inline(always)]
    pub fn lexgen_relend_if_slices<'b>(
        &self,
        slices: Relender<'_, 'a, 'b, Text>,
    ) -> Option<Field::Relent<'b>> {
        self.0.relent(slices)
    }
}

#[allow(clippy::unused_self)]
impl NoSlicer {
    #[inline(always)]
    pub fn lexgen_relend_if_slices<Field, Text: ?Sized>(
        &self,
        _: Relender<'_, '_, '_, Text>,
    ) -> Option<Field> {
        None
    }
}

/// A field that borrows nothing but slices of a source.
pub trait Slices<'a, Text: ?Sized + 'static> {
    type Relent<'b>;

    fn relent<'b>(&self, slices: Relender<'_, 'a, 'b, Text>) -> Option<Self::Relent<'b>>;
}

impl<'a, Text: ?Sized + 'static> Slices<'a, Text> for &'a Text {
    type Relent<'b> = &'b Text;

    fn relent<'b>(&self, slices: Relender<'_, 'a, 'b, Text>) -> Option<&'b Text> {
        slices(self)
    }
}

impl<'a, Text: ?Sized + 'static> Slices<'a, Text> for Option<&'a Text> {
    type Relent<'b> = Option<&'b Text>;

    fn relent<'b>(&self, slices: Relender<'_, 'a, 'b, Text>) -> Option<Self::Relent<'b>> {
        self.map_or(Some(None), |slice| slices(slice).map(Some))
    }
}

#[cfg(feature = "alloc")]
impl<'a, Text: alloc::borrow::ToOwned + ?Sized + 'static> Slices<'a, Text> for Cow<'a, Text> {
    type Relent<'b> = Cow<'b, Text>;

    fn relent<'b>(&self, slices: Relender<'_, 'a, 'b, Text>) -> Option<Cow<'b, Text>> {
        match *self {
            Cow::Borrowed(slice) => slices(slice).map(Cow::Borrowed),
            Cow::Owned(_) => Some(Cow::Owned(self.clone().into_owned())),
        }
    }
}
