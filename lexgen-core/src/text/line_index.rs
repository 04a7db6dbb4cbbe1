//! From byte offsets to lines and columns, and back.

use alloc::vec::Vec;
use core::fmt;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes of UTF-8.
    Bytes,
    /// Characters (Unicode scalar values), as compilers report them.
    Chars,
    /// UTF-16 code units, as JavaScript and the Language Server Protocol count.
    Utf16,
}

/// A place in a text. Both numbers count from 1. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// The line.
    pub line: usize,
    /// The column, in the unit that was asked for.
    pub column: usize,
}

impl fmt::Display for LineColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds the line and column of any offset in a text.
///
/// A line ends with LF, CRLF or CR. A byte-order mark takes no column. Building the index takes one
/// pass; a look-up takes logarithmic time, however long the line is.
///
/// ```
/// use lexgen::{ColumnUnit, LineIndex};
///
/// let index = LineIndex::new("go\r\n𝑥 y");
/// assert_eq!(index.position(9, ColumnUnit::Chars).to_string(), "2:3");
/// assert_eq!(index.position(9, ColumnUnit::Utf16).column, 4);
/// assert_eq!(index.line(1), Some("go"));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'text> {
    text: &'text str,
    line_starts: Vec<usize>,
    /// The characters and UTF-16 units that start before each multiple of `STRIDE` bytes.
    checkpoints: Vec<[usize; 2]>,
}

const STRIDE: usize = 128;

impl<'text> LineIndex<'text> {
    /// Indexes `text`.
    #[must_use]
    pub fn new(text: &'text str) -> Self {
        let bytes = text.as_bytes();
        let mut line_starts = alloc::vec![if text.starts_with('\u{FEFF}') { 3 } else { 0 }];
        for (offset, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || byte == b'\r' && bytes.get(offset + 1) != Some(&b'\n') {
                line_starts.push(offset + 1);
            }
        }
        let mut checkpoints = alloc::vec![[0, 0]];
        let [mut chars, mut units] = [0, 0];
        for chunk in bytes.chunks_exact(STRIDE) {
            chars += count(chunk, ColumnUnit::Chars);
            units += count(chunk, ColumnUnit::Utf16);
            checkpoints.push([chars, units]);
        }
        Self { text, line_starts, checkpoints }
    }

    /// Where `offset` is. An offset inside a character stands for that character, and one past the
    /// text for its end.
    #[must_use]
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> LineColumn {
        let mut offset = offset.clamp(self.line_starts[0], self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let line_start = self.line_starts[line - 1];
        let column = self.units_before(offset, unit) - self.units_before(line_start, unit) + 1;
        LineColumn { line, column }
    }

    /// The offset of `position`, if a character starts or the line's text ends there.
    #[must_use]
    pub fn offset(&self, position: LineColumn, unit: ColumnUnit) -> Option<usize> {
        let length = self.line(position.line)?.len();
        let start = self.line_starts[position.line - 1];
        let wanted = self.units_before(start, unit).checked_add(position.column.checked_sub(1)?)?;
        // The last offset with no more than `wanted` units before it.
        let (mut low, mut high) = (start, start + length);
        while low < high {
            let middle = high - (high - low) / 2;
            if self.units_before(middle, unit) <= wanted {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        (self.units_before(low, unit) == wanted && self.text.is_char_boundary(low)).then_some(low)
    }

    /// The text of a line, counted from 1, without its ending.
    #[must_use]
    pub fn line(&self, line: usize) -> Option<&'text str> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).copied().unwrap_or(self.text.len());
        Some(self.text[start..end].trim_end_matches(['\r', '\n']))
    }

    /// The number of lines. A text that ends with a line break has an empty last line.
    #[must_use]
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let [chars, units] = self.checkpoints[offset / STRIDE];
        let rest = &self.text.as_bytes()[offset - offset % STRIDE..offset];
        match unit {
            ColumnUnit::Bytes => offset,
            ColumnUnit::Chars => chars + count(rest, unit),
            ColumnUnit::Utf16 => units + count(rest, unit),
        }
    }
}

/// The units of the characters that start in `bytes`.
fn count(bytes: &[u8], unit: ColumnUnit) -> usize {
    let units = |&byte: &u8| match byte {
        0x80..=0xBF => 0,
        0xF0.. if unit == ColumnUnit::Utf16 => 2,
        _ => 1,
    };
    bytes.iter().map(units).sum()
}
