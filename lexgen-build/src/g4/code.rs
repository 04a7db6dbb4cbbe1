//! Where code in another language ends.

/// How far a quote in such code reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quotes {
    /// To its partner, on whichever line, as in ANTLR.
    AcrossLines,
    /// One with no partner on its line opens no string. It may be a lifetime or an apostrophe.
    WithinLine,
}

/// The length of `text` from its first `{` or `[` to the bracket that closes it.
pub(super) fn bracketed_length(text: &str, quotes: Quotes) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_action = text.starts_with('{');
    let (open, close) = if is_action { (b'{', b'}') } else { (b'[', b']') };
    let (mut depth, mut offset) = (0, 0);
    while let Some(&byte) = bytes.get(offset) {
        depth += i64::from(byte == open) - i64::from(byte == close);
        offset += match (byte, quotes) {
            _ if depth == 0 => return Some(offset + 1),
            (b'\\', _) if is_action || quotes == Quotes::WithinLine => 2,
            (b'"' | b'\'', Quotes::AcrossLines) => quoted_length(&text[offset..], byte, quotes)?,
            (b'"' | b'\'', _) => quoted_length(&text[offset..], byte, quotes).unwrap_or(1),
            (b'/', _) if is_action => comment_length(&text[offset..]).unwrap_or(1),
            _ => 1,
        };
    }
    None
}

/// The length up to and with the first `close` after the first byte that has no backslash before it.
pub(super) fn quoted_length(text: &str, close: u8, quotes: Quotes) -> Option<usize> {
    let mut is_escaped = false;
    for (offset, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'\n' && quotes == Quotes::WithinLine {
            break;
        }
        if byte == close && !is_escaped {
            return Some(offset + 1);
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

/// As in ANTLR, the end of the file closes a comment.
fn comment_length(text: &str) -> Option<usize> {
    if let Some(body) = text.strip_prefix("/*") {
        Some(body.find("*/").map_or(text.len(), |end| end + 4))
    } else {
        text.starts_with("//").then(|| text.find('\n').unwrap_or(text.len()))
    }
}

/// What comes after the blanks and comments that `text` starts with.
pub(super) fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches([' ', '\t', '\n', '\x0C', '\u{FEFF}']);
        match comment_length(text) {
            Some(length) => text = &text[length..],
            None => return text,
        }
    }
}

/// Whether an action, with its braces, holds nothing but blanks and comments.
pub(super) fn does_nothing(action: &str) -> bool {
    after_comments(action[1..action.len() - 1].trim()).is_empty()
}
