//! How the text that a lexer holds relates to the whole input.

/// The part of the input that is a lexer's source.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    /// No token may end after this offset, and more text could change one that ends at it.
    pub horizon: usize,
    /// The offset of the source in a stream.
    pub origin: usize,
    pub access: Access,
}

/// What a callback may read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(not(feature = "std"), allow(dead_code))] // Only streams withhold anything.
pub(crate) enum Access {
    Token,
    Remainder,
    Source,
}

impl Window {
    pub const WHOLE: Self = Self { horizon: usize::MAX, origin: 0, access: Access::Source };

    #[inline(always)]
    pub fn before_horizon(self, text: &[u8]) -> &[u8] {
        text.get(..self.horizon).unwrap_or(text)
    }
}
