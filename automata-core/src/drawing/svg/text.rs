//! The size of text, and text as XML.

use std::fmt::{self, Display, Formatter, Write};

use super::lengths::real;

pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 17.0;
/// A little more than the 0.6 em of the usual monospace fonts.
const CELL_WIDTH: f64 = 8.5;

pub fn width(text: &str) -> f64 {
    CELL_WIDTH * real(text.chars().map(|c| 1 + usize::from(is_wide(c))).sum())
}

/// Errs towards wide, which only costs some room.
fn is_wide(c: char) -> bool {
    matches!(
        u32::from(c),
        0x1100..=0x11FF // Hangul letters
            | 0x2300..=0x23FF | 0x25FD..=0x27BF | 0x2B00..=0x2BFF // symbols, some of them emoji
            | 0x2E80..=0xA4CF | 0xA960..=0xA97F | 0xAC00..=0xD7FF | 0xF900..=0xFAFF // CJK
            | 0xFE10..=0xFE6F | 0xFF00..=0xFF60 | 0xFFE0..=0xFFE6 // vertical and full-width forms
            | 0x1_6FE0..=0x1_B2FF | 0x1_F000..=0x3_FFFF // more ideographs and kana, emoji
    )
}

/// Text as the content of an element.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            // XML has no way to write most of these, not even as entities.
            '\0'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(c),
        })
    }
}
