//! What a lexer can read.

use core::fmt::Debug;

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// The input of a lexer: `str`, or `[u8]` with `#[lexgen(utf8 = false)]`.
#[allow(clippy::len_without_is_empty)] // It would shadow nothing and add nothing.
pub trait Source: sealed::Bytes {
    /// A part of the source: `&str` or `&[u8]`.
    type Slice<'a>: Copy + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize {
        self.raw_bytes().len()
    }

    /// The part at `span`, unless that is out of bounds or cuts a character.
    fn slice(&self, span: Span) -> Option<Self::Slice<'_>>;

    /// Whether a token may start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The first boundary at or after `offset`, or the end.
    fn find_boundary(&self, offset: usize) -> usize {
        (offset..self.len()).find(|&offset| self.is_boundary(offset)).unwrap_or(self.len())
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, span: Span) -> Option<&str> {
        self.get(span)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, span: Span) -> Option<&[u8]> {
        self.get(span)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// The text of a token. An emitted one may lie where a stream has dropped the text, and then has none.
#[inline(always)]
pub(crate) fn text_at<Text: Source + ?Sized>(source: &Text, span: Span) -> Text::Slice<'_> {
    #[cold]
    fn nothing<Text: Source + ?Sized>(source: &Text) -> Text::Slice<'_> {
        source.slice(0..0).expect("a text starts on a boundary")
    }
    source.slice(span).unwrap_or_else(|| nothing(source))
}

pub(crate) mod sealed {
    use super::Span;

    pub trait Bytes: 'static {
        const NOTHING: &'static Self;

        fn raw_bytes(&self) -> &[u8];

        /// As `Source::slice`, but with a type that generic code can see through.
        fn raw_part(&self, span: Span) -> Option<&Self>;
    }

    impl Bytes for str {
        const NOTHING: &'static Self = "";

        fn raw_part(&self, span: Span) -> Option<&Self> {
            self.get(span)
        }

        #[inline(always)]
        fn raw_bytes(&self) -> &[u8] {
            self.as_bytes()
        }
    }

    impl Bytes for [u8] {
        const NOTHING: &'static Self = &[];

        fn raw_part(&self, span: Span) -> Option<&Self> {
            self.get(span)
        }

        #[inline(always)]
        fn raw_bytes(&self) -> &[u8] {
            self
        }
    }
}
