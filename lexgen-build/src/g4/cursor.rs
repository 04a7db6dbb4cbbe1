//! The words and signs of a grammar file. What `[` and `{` begin depends on the place, so the parser
//! asks for what it expects.

use std::ops::Range;

use lexgen_codegen::diagnostic::{Location, printable};

use super::syntax::Name;
use crate::source::SourceFile;

pub(super) struct SyntaxError {
    pub range: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
}

impl SyntaxError {
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        Self { range, message: message.into(), help: None }
    }

    pub fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }
}

pub(super) type Parsed<T> = Result<T, SyntaxError>;

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub source: &'a SourceFile,
    file: usize,
    /// Always at a word or sign, or at the end.
    pub pos: usize,
    /// Where the last word or sign ended.
    pub previous_end: usize,
}

fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || matches!(c, '_' | '·' | '\u{300}'..='\u{36F}')
        || !c.is_ascii() && c.is_alphanumeric()
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a SourceFile, file: usize) -> Self {
        let mut cursor = Self { source, file, pos: 0, previous_end: 0 };
        cursor.take(0);
        cursor
    }

    pub fn rest(&self) -> &'a str {
        &self.source.text[self.pos..]
    }

    pub fn location(&self, range: Range<usize>) -> Location {
        Location::File { file: self.file, range }
    }

    /// Takes so many bytes, and passes over the blanks and comments after them.
    pub fn take(&mut self, length: usize) -> Name {
        let range = self.pos..self.pos + length;
        (self.pos, self.previous_end) = (range.end, range.end);
        loop {
            let rest = self.rest().trim_start_matches([' ', '\t', '\n', '\x0C', '\u{FEFF}']);
            self.pos = self.source.text.len() - rest.len();
            match comment_length(rest) {
                Some(length) => self.pos += length,
                None => break,
            }
        }
        Name { text: self.source.text[range.clone()].into(), location: self.location(range) }
    }

    pub fn sees(&self, sign: &str) -> bool {
        self.rest().starts_with(sign)
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        let is_there = self.sees(sign);
        if is_there {
            self.take(sign.len());
        }
        is_there
    }

    pub fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    /// The name or number that comes next; empty if there is none.
    pub fn word(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c| !is_name_part(c)).unwrap_or(rest.len())]
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.word() == word && self.eat(word)
    }

    /// Takes `word {`.
    pub fn eat_section(&mut self, word: &str) -> bool {
        let mut ahead = self.clone();
        let is_there = ahead.eat_word(word) && ahead.eat("{");
        if is_there {
            *self = ahead;
        }
        is_there
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        match self.word().len() {
            0 => Err(self.expected(what)),
            length => Ok(self.take(length)),
        }
    }

    /// The length of the next word or character.
    pub fn next_length(&self) -> usize {
        self.word().len().max(self.rest().chars().next().map_or(0, char::len_utf8))
    }

    pub fn expected(&self, what: &str) -> SyntaxError {
        let range = self.pos..self.pos + self.next_length();
        if let Some(error) = self.encoding_error(range.clone()) {
            return error;
        }
        let found = match &self.source.text[range.clone()] {
            "" => "the end of the file".into(),
            text => format!("`{}`", printable(text)),
        };
        let range = if range.is_empty() { self.previous_end..self.previous_end } else { range };
        SyntaxError::new(range, format!("expected {what}, found {found}"))
    }

    fn encoding_error(&self, range: Range<usize>) -> Option<SyntaxError> {
        let damage = self.source.damage_within(range)?;
        Some(SyntaxError::new(damage, SourceFile::DAMAGED).help(SourceFile::DAMAGED_HELP))
    }

    /// Takes a literal or a set, which ends with `close` on the same line.
    pub fn quoted(&mut self, close: u8, what: &str) -> Parsed<(Name, usize)> {
        let start = self.pos;
        let Some(length) = quoted_length(self.rest(), close) else {
            let line = self.rest().lines().next().unwrap_or_default();
            return Err(SyntaxError::new(
                start..start + line.len(),
                format!("this {what} is not closed"),
            ));
        };
        let error = self.encoding_error(start..start + length);
        let text = self.take(length);
        error.map_or(Ok((text, start)), Err)
    }

    /// Takes code in another language, from the bracket that comes next to the one that closes it.
    pub fn code(&mut self) -> Parsed<Name> {
        let rest = self.rest();
        let (open, bytes) = (rest.as_bytes()[0], rest.as_bytes());
        let close = match open {
            b'{' => b'}',
            b'[' => b']',
            _ => b'>',
        };
        let (mut depth, mut offset) = (0, 0);
        while let Some(&byte) = bytes.get(offset) {
            depth += i64::from(byte == open) - i64::from(byte == close);
            offset += match byte {
                _ if depth == 0 => return Ok(self.take(offset + 1)),
                b'\\' => 2,
                // A quote with no partner on its line is no string; it may be a lifetime or an apostrophe.
                b'"' | b'\'' => quoted_length(&rest[offset..], byte).unwrap_or(1),
                b'/' if open == b'{' => comment_length(&rest[offset..]).unwrap_or(1),
                _ => 1,
            };
        }
        Err(SyntaxError::new(
            self.pos..self.pos + 1,
            format!("this `{}` is not closed", char::from(open)),
        ))
    }
}

/// As in ANTLR, the end of the file closes a comment.
fn comment_length(text: &str) -> Option<usize> {
    if let Some(body) = text.strip_prefix("/*") {
        Some(body.find("*/").map_or(text.len(), |end| end + 4))
    } else {
        text.starts_with("//").then(|| text.find('\n').unwrap_or(text.len()))
    }
}

/// The length up to and with the first `close` after the first byte that has no backslash before it,
/// if that is on the same line.
fn quoted_length(text: &str, close: u8) -> Option<usize> {
    let mut offset = 1;
    loop {
        match *text.as_bytes().get(offset)? {
            b'\n' => return None,
            b'\\' if text.as_bytes().get(offset + 1) != Some(&b'\n') => offset += 2,
            byte if byte == close => return Some(offset + 1),
            _ => offset += 1,
        }
    }
}
