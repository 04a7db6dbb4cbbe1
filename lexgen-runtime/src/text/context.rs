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
