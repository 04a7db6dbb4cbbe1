//! What comes before a token.

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Whether nothing but a byte-order mark comes before `pos`.
#[inline]
#[must_use]
pub fn text_starts_at(text: &[u8], pos: usize) -> bool {
    pos == 0 || pos == BYTE_ORDER_MARK.len() && text.starts_with(BYTE_ORDER_MARK)
}

/// Whether `(?m)^` holds at `pos`.
#[inline]
#[must_use]
pub fn line_starts_at(text: &[u8], pos: usize) -> bool {
    text_starts_at(text, pos) || text[pos - 1] == b'\n'
}

/// What the anchors can tell of the text before some place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    InsideLine,
    LineStart,
    AfterMark,
    TextStart,
}

impl Place {
    /// The place at the end of `text`, which starts at this one.
    #[inline]
    pub fn after(self, text: &[u8]) -> Self {
        match text {
            [] => self,
            [.., b'\n'] => Self::LineStart,
            BYTE_ORDER_MARK if self == Self::TextStart => Self::AfterMark,
            _ => Self::InsideLine,
        }
    }

    /// The same for the places that no anchor tells apart: 0, 1 or 2.
    #[inline]
    pub fn number(self) -> usize {
        (self as usize).min(Self::AfterMark as usize)
    }
}
