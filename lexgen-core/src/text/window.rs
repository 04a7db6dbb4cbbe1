//! How the text that a lexer holds relates to the whole input.

use super::context::{BYTE_ORDER_MARK, Place};
#[cfg(feature = "alloc")]
use super::source::{Source, Span};

/// The part of the input that is a lexer's source.
#[derive(Clone, Copy)]
#[allow(clippy::struct_excessive_bools)] // They are separate facts.
pub(crate) struct Window {
    pub begins_at: Place,
    /// It is complete and no stream's, so callbacks need no watching.
    pub is_whole: bool,
    /// No more text follows the source, so what ends with it is finished.
    pub is_complete: bool,
    /// The input has really ended there. Before invalid bytes, a stream's text is only complete.
    pub is_last: bool,
    /// No token may end after this offset, since its callback is owed the text that follows.
    pub limit: usize,
    /// The text after the source will never come. Tokens then pass the limit, unless their callbacks
    /// ask for what they are owed.
    pub has_failed: bool,
    /// The offset of the source in a stream.
    pub origin: usize,
    pub access: Access,
    /// A callback is using this lexer, or has cloned it. Noted only where it matters: not in
    /// a whole text.
    pub is_lent: bool,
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
    pub const NO_LIMIT: usize = usize::MAX;
    pub const WHOLE: Self = Self {
        begins_at: Place::TextStart,
        is_whole: true,
        is_complete: true,
        is_last: true,
        limit: Self::NO_LIMIT,
        has_failed: false,
        origin: 0,
        access: Access::Source,
        is_lent: false,
    };
    pub const PARTIAL: Self =
        Self { is_whole: false, is_complete: false, is_last: false, ..Self::WHOLE };

    #[inline(always)]
    pub fn is_resumed(self) -> bool {
        self.begins_at != Place::TextStart
    }

    /// Whether `match` code could take `pos` for the start of the text, which it is not.
    #[inline(always)]
    pub fn misleads_at(self, pos: usize) -> bool {
        self.is_resumed() && pos <= BYTE_ORDER_MARK.len()
    }

    #[inline(always)]
    pub fn is_of_a_stream(self) -> bool {
        self.access != Access::Source
    }

    /// The text after the limit is there for callbacks, so they have none.
    #[inline(always)]
    pub fn last_end(self) -> usize {
        if self.is_lent || self.has_failed { Self::NO_LIMIT } else { self.limit }
    }

    #[inline(always)]
    pub fn lent(self) -> Self {
        Self { is_lent: true, ..self }
    }

    /// Where a token that code has made is in `source`. In a stream that may be before its start.
    #[cfg(feature = "alloc")]
    #[inline]
    #[track_caller]
    pub fn local(self, span: Span, source: &(impl Source + ?Sized)) -> Span {
        let local = span.start.wrapping_sub(self.origin)..span.end.wrapping_sub(self.origin);
        let is_fit = |offset: usize| {
            source.is_boundary(offset) || self.is_of_a_stream() && offset.cast_signed() < 0
        };
        assert!(
            span.start <= span.end && is_fit(local.start) && is_fit(local.end),
            "cannot emit a token at {span:?}: that is no part of the source"
        );
        local
    }

    /// Otherwise tokens would depend on where a read happened to end, and be wrong once in a while.
    #[inline]
    #[track_caller]
    pub fn check_reading_ahead(self) {
        assert!(
            self.access >= Access::Remainder,
            "this callback reads past its token, so its stream needs `Stream::read_ahead`"
        );
    }
}
