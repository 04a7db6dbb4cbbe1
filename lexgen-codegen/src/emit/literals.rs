//! Numbers, bytes and comments as a person would write them.

use std::fmt::Write;

use super::code::{Lines, SOFT};
use crate::diagnostic::{printable, shortened};
use crate::plan::ByteSet;

/// The columns that a line of data may have beside its indentation.
const DATA_WIDTH: usize = 100;
const LONGEST_COMMENT: usize = 72;

pub(super) fn number(value: usize) -> String {
    grouped(&value.to_string(), 3)
}

pub(super) fn hexadecimal(value: u64) -> String {
    format!("0x{}", grouped(&format!("{value:016X}"), 4))
}

/// With `_` between the digits where there are many, as clippy asks.
fn grouped(digits: &str, group: usize) -> String {
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && digits.len() > 5 && (digits.len() - index).is_multiple_of(group) {
            text.push('_');
        }
        text.push(digit);
    }
    text
}

pub(super) fn byte(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".into(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("0x{byte:02X}"),
    }
}

/// As in `b'0'..=b'9' | b'_'`.
pub(super) fn byte_pattern(bytes: ByteSet) -> String {
    let ranges = bytes.ranges().into_iter().map(|range| {
        let (first, last) = (byte(*range.start()), byte(*range.end()));
        match range.len() {
            1 => first,
            2 => format!("{first}{SOFT}| {last}"),
            _ => format!("{first}..={last}"),
        }
    });
    ranges.collect::<Vec<_>>().join(&format!("{SOFT}| "))
}

/// A byte string that is meant as text.
pub(super) fn byte_string(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii()).replace("\\'", "'")
}

pub(super) fn string(text: &str) -> String {
    // A digit after `\0` would look like more of the escape.
    let escaped = text.split('\0').map(|part| format!("{part:?}"));
    let parts: Vec<String> = escaped.map(|part| part[1..part.len() - 1].into()).collect();
    format!("\"{}\"", parts.join("\\x00"))
}

/// A line of comment with text of the user's in it.
pub(super) fn comment(text: &str) -> String {
    format!("// {}", shortened(&printable(text), LONGEST_COMMENT).trim_end())
}

/// A byte string of any length, in lines that each end with a backslash.
pub(super) fn data(opening: &str, bytes: &[u8], closing: &str, lines: &mut Lines) {
    let mut line = format!("{opening}b\"");
    let (mut room, mut is_broken) = (DATA_WIDTH + 4, false);
    for (index, &byte) in bytes.iter().enumerate() {
        if line.len() + 4 > room {
            line.push('\\');
            let full = std::mem::take(&mut line);
            if is_broken {
                lines.line(full);
            } else {
                lines.open(full);
            }
            (room, is_broken) = (DATA_WIDTH, true);
        }
        match byte {
            // A digit after it would look like more of the escape.
            0 if !matches!(bytes.get(index + 1), Some(b'0'..=b'9')) => line.push_str("\\0"),
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => line.push(byte.into()),
            _ => write!(line, "\\x{byte:02X}").unwrap_or_default(),
        }
    }
    let last = format!("{line}\"{closing}");
    lines.line(last);
    if is_broken {
        lines.unindent();
    }
}
