//! Lines and columns, as `lexgen tokens` prints them. The text need not be UTF-8.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// Both count from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl FromStr for Position {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = |(line, column): (&str, &str)| line.parse().ok().zip(column.parse().ok());
        match text.trim().split_once(':').and_then(numbers) {
            None => Err("expected LINE:COLUMN, such as 3:14"),
            Some((0, _) | (_, 0)) => Err("lines and columns count from 1"),
            Some((line, column)) => Ok(Self { line, column }),
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

pub struct Lines<'t> {
    pub text: &'t [u8],
    starts: Vec<usize>,
}

pub fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

impl<'t> Lines<'t> {
    /// The first line starts at `origin`.
    pub fn new(text: &'t [u8], origin: usize) -> Self {
        let ends_line = |&offset: &usize| match text[offset] {
            b'\r' => text.get(offset + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let later = (origin..text.len()).filter(ends_line).map(|offset| offset + 1);
        Self { text, starts: [origin].into_iter().chain(later).collect() }
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    /// The line that holds `offset`, or whose break does.
    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset).max(1)
    }

    /// With its break.
    pub fn line(&self, line: usize) -> Range<usize> {
        self.starts[line - 1]..self.starts.get(line).copied().unwrap_or(self.text.len())
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        match self.text.get(self.line(line).start..offset).unwrap_or_default() {
            // The line has been broken by the first half of a CRLF.
            [.., b'\r'] => Position { line: line + 1, column: 1 },
            before => {
                let passed = before.iter().filter(|&&byte| starts_character(byte)).count();
                Position { line, column: passed + 1 }
            }
        }
    }

    /// The offset of the character there, or why there is none.
    pub fn offset(&self, wanted: Position) -> Result<usize, String> {
        let Some(last) = self.text.len().checked_sub(1).filter(|&last| last >= self.starts[0])
        else {
            return Err("it is empty".into());
        };
        // What is no character of its own has the position of the next, unless the text ends first.
        let mut tail = last;
        while tail > self.starts[0] && !starts_character(self.text[tail - 1]) {
            tail -= 1;
        }
        let at_tail = || Some(tail).filter(|&tail| self.position(tail) == wanted);
        if wanted.line > self.line_of(last) {
            return at_tail().ok_or_else(|| format!("its last line is {}", self.line_of(last)));
        }
        let line = self.line(wanted.line);
        let end = line.end - usize::from(self.text[line.clone()].ends_with(b"\r\n"));
        let columns = || (line.start..end).filter(|&offset| starts_character(self.text[offset]));
        columns().nth(wanted.column - 1).or_else(at_tail).ok_or_else(|| {
            format!("line {} ends at column {}", wanted.line, columns().count().max(1))
        })
    }
}
