//! The words and signs of a grammar file. What `[` and `{` begin depends on the place, so the parser
//! asks for what it expects.

use std::ops::Range;

use lexgen_codegen::diagnostic::{Location, printable};

use super::code::{Quotes, after_comments, bracketed_length, quoted_length};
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

pub(super) struct Warning {
    pub location: Location,
    pub message: String,
    pub help: Option<&'static str>,
}

pub(super) struct Cursor<'a> {
    pub source: &'a SourceFile,
    file: usize,
    quotes: Quotes,
    pub warnings: Vec<Warning>,
    /// Always at a word or sign, or at the end.
    pub pos: usize,
    /// Where the last word or sign ended.
    pub previous_end: usize,
}

/// ANTLR takes the characters of XML's names. Other letters do no harm. U+FFFD is left out, since it
/// stands for what could not be decoded.
fn is_name_part(c: char) -> bool {
    c.is_alphanumeric()
        || matches!(c,
            '_' | '·' | '\u{F8}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}' | '\u{200D}'
            | '\u{203F}' | '\u{2040}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
            | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FEFE}'
            | '\u{FF00}'..='\u{FFFC}')
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a SourceFile, file: usize, quotes: Quotes) -> Self {
        let mut cursor =
            Self { source, file, quotes, warnings: Vec::new(), pos: 0, previous_end: 0 };
        cursor.take(0);
        cursor
    }

    /// A cursor at the same place, to look ahead with.
    pub fn ahead(&self) -> Self {
        Self { warnings: Vec::new(), ..*self }
    }

    pub fn warn(&mut self, location: Location, message: String, help: Option<&'static str>) {
        self.warnings.push(Warning { location, message, help });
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
            self.pos = self.source.text.len() - after_comments(self.rest()).len();
            if !self.sees("/") {
                break;
            }
            // ANTLR takes a lone slash for a comment.
            let slash = self.location(self.pos..self.pos + 1);
            self.warn(
                slash,
                "this `/` is ignored".into(),
                Some("alternatives have `|` between them"),
            );
            self.pos += 1;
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
        let mut ahead = self.ahead();
        ahead.eat_word(word) && ahead.sees("{") && self.eat(word) && self.eat("{")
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
        let Some(length) = quoted_length(self.rest(), close, Quotes::WithinLine) else {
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

    /// Takes code in another language, from the `{` or `[` that comes next to its partner.
    pub fn code(&mut self) -> Parsed<Name> {
        let Some(length) = bracketed_length(self.rest(), self.quotes) else {
            let message = format!("this `{}` is not closed", &self.rest()[..1]);
            return Err(SyntaxError::new(self.pos..self.pos + 1, message));
        };
        Ok(self.take(length))
    }
}
