//! The three forms of a list of tokens.

use std::io::{self, IsTerminal, Write};
use std::ops::Range;

use clap::builder::styling::{AnsiColor, Style};
use lexgen::Reason;
use lexgen_codegen::diagnostic::{printable, shortened};

use super::place::{EXCERPT_BYTES, Place};
use super::tsv::Rows;
use super::unread::Unread;
use crate::failure::Answer;
use crate::interpreter::Kind;
use crate::output::Output;
use crate::progress::Progress;
use crate::terminal::{self, Quoted};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Aligned, with line:column, the text and its groups
    Text,
    /// NAME, START, END and CHANNEL, with tabs between them
    Tsv,
    /// An array with an object for each token
    Json,
}

/// What stands for the name of an error in text and tsv. No token can be called so.
const ERROR_NAME: &str = "<error>";
const MOST_ERRORS_SHOWN: usize = 20;

/// A group's name, and its text unless it is absent.
type Group<'a> = (&'a str, Option<&'a [u8]>);
/// The part of the input that is in memory, and its offset.
type Text<'a> = (&'a [u8], u64);

pub struct Printer<'a> {
    format: Format,
    out: &'a mut Output,
    input_name: String,
    name_width: usize,
    is_coloured: bool,
    place: Place,
    rows: Rows,
    /// That of an error's name among the rows' names.
    error_number: usize,
    progress: Progress,
    token_count: usize,
    error_count: usize,
    /// The option of `lexgen why` for the place of the first error.
    pub first_error: Option<String>,
    has_stopped: bool,
    unread: Unread,
}

impl<'a> Printer<'a> {
    /// An input with no `size` is a pipe or a terminal.
    pub fn new(
        format: Format,
        names: &[String],
        input_name: String,
        size: Option<u64>,
        out: &'a mut Output,
    ) -> Self {
        let longest = names.iter().map(|name| printable(name).chars().count()).max().unwrap_or(0);
        Self {
            format,
            out,
            input_name,
            name_width: longest.clamp(ERROR_NAME.len(), 32),
            is_coloured: terminal::wants_colour(&io::stdout()),
            place: Place::START,
            rows: Rows::new(names.iter().map(String::as_str).chain([ERROR_NAME])),
            error_number: names.len(),
            progress: Progress::new(size, io::stdout().is_terminal()),
            token_count: 0,
            error_count: 0,
            first_error: None,
            has_stopped: false,
            unread: Unread::new(size.is_none()),
        }
    }

    /// Ends a batch of tokens, since the next read may have to wait. They have got to `offset`.
    pub fn pause(&mut self, offset: u64, text: Text) -> io::Result<()> {
        self.move_to(offset, text);
        self.progress.advance_to(offset);
        self.flush()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.rows.flush(self.out)?;
        self.out.flush()
    }

    fn move_to(&mut self, offset: u64, text: Text) {
        // A byte-order mark that is in no token has no column.
        if self.place.offset == 0
            && self.token_count == 0
            && offset >= 3
            && text.0.starts_with(b"\xEF\xBB\xBF")
        {
            self.place.offset = 3;
        }
        self.place.move_to(offset, text);
    }

    /// Whether to lex on. With the output closed, only the exit status is left to find.
    pub fn goes_on(&mut self) -> bool {
        !self.out.is_closed() || self.error_count == 0 && self.unread.goes_on(self.place.offset)
    }

    /// Prints a token whose row needs neither its line nor its text. False if it is not such a one.
    #[inline]
    pub fn bare_token(&mut self, kind: &Kind, span: Range<u64>, channel: u32) -> io::Result<bool> {
        if self.format == Format::Tsv {
            self.rows.row(kind.variant.0, [span.start, span.end], channel, self.out)?;
            self.token_count += 1;
        }
        Ok(self.format == Format::Tsv)
    }

    /// Prints any other token, or an error.
    pub fn token(
        &mut self,
        kind: Result<&str, Reason>,
        (span, channel): (Range<u64>, u32),
        (text, origin): Text,
        groups: &[Group],
    ) -> io::Result<()> {
        self.move_to(span.start, (text, origin));
        let [start, end] = [span.start, span.end]
            .map(|offset| usize::try_from(offset - origin).unwrap_or(usize::MAX));
        let text = &text[start..end];
        match self.format {
            _ if self.out.is_closed() => {}
            Format::Text => {
                self.text_row(kind.unwrap_or(ERROR_NAME), kind.is_err(), text, channel, groups)?;
            }
            Format::Json => self.json_row(kind, (span.clone(), channel), text, groups)?,
            Format::Tsv => {
                self.rows.row(self.error_number, [span.start, span.end], channel, self.out)?;
            }
        }
        self.token_count += 1;
        if let Err(reason) = kind {
            self.error_count += 1;
            // Inside a character or a line break, a place has no column of its own.
            let Place { line, column, .. } = self.place;
            self.first_error.get_or_insert_with(|| match text {
                [b'\n' | 0x80..=0xBF, ..] => format!("--offset {}", span.start),
                _ => format!("--at {line}:{column}"),
            });
            if self.error_count <= MOST_ERRORS_SHOWN {
                self.report(&reason.to_string(), text)?;
            }
        }
        Ok(())
    }

    fn json_row(
        &mut self,
        kind: Result<&str, Reason>,
        (Range { start, end }, channel): (Range<u64>, u32),
        text: &[u8],
        groups: &[Group],
    ) -> io::Result<()> {
        let Place { line, column, .. } = self.place;
        let (key, value) =
            kind.map_or_else(|reason| ("error", reason.to_string()), |name| ("name", name.into()));
        let (value, text) = (json_string(&value), json_string(&String::from_utf8_lossy(text)));
        write!(
            self.out,
            "{}\n  {{\"{key}\": {value}, ",
            if self.token_count == 0 { '[' } else { ',' }
        )?;
        write!(
            self.out,
            "\"start\": {start}, \"end\": {end}, \"line\": {line}, \"column\": {column}, "
        )?;
        write!(self.out, "\"channel\": {channel}, \"text\": {text}")?;
        for (index, (name, text)) in groups.iter().enumerate() {
            let text =
                text.map_or("null".into(), |text| json_string(&String::from_utf8_lossy(text)));
            let opening = if index == 0 { "\"groups\": {" } else { "" };
            write!(self.out, ", {opening}{}: {text}", json_string(name))?;
        }
        self.out.write_all(if groups.is_empty() { b"}" } else { b"}}" })
    }

    fn text_row(
        &mut self,
        name: &str,
        is_error: bool,
        text: &[u8],
        channel: u32,
        groups: &[Group],
    ) -> io::Result<()> {
        let (dim, style) = match (self.is_coloured, is_error) {
            (false, _) => (Style::new(), Style::new()),
            (true, true) => (Style::new().dimmed(), terminal::ERROR),
            (true, false) => (Style::new().dimmed(), AnsiColor::Cyan.on_default()),
        };
        let (Place { line, column, .. }, name, width) =
            (&self.place, printable(name), self.name_width);
        write!(
            self.out,
            "{dim}{line:>6}:{column:<4}{dim:#} {style}{name:width$}{style:#} {}",
            Quoted(text)
        )?;
        for (name, text) in groups.iter().filter_map(|&(name, text)| Some((name, text?))) {
            write!(self.out, " {dim}{}={dim:#}{}", printable(name), Quoted(text))?;
        }
        if channel != 0 {
            write!(self.out, " {dim}channel {channel}{dim:#}")?;
        }
        writeln!(self.out)
    }

    /// Tells why the input ends here, however many errors came before.
    pub fn report_last(&mut self, message: &str) -> io::Result<()> {
        self.has_stopped = true;
        self.report(message, b"")
    }

    /// Tells of an error in `text`, which comes next, with an excerpt of its line.
    fn report(&mut self, message: &str, text: &[u8]) -> io::Result<()> {
        self.flush()?;
        self.progress.clear();
        let Place { line, column, .. } = &self.place;
        let before = printable(&String::from_utf8_lossy(self.place.excerpt()));
        let wrong = String::from_utf8_lossy(&text[..text.len().min(4 * EXCERPT_BYTES)]);
        let wrong = printable(&shortened(&wrong, EXCERPT_BYTES));
        let (margin, indent) =
            (" ".repeat(line.to_string().len()), " ".repeat(before.chars().count()));
        let carets = "^".repeat(wrong.chars().count().max(1));
        terminal::error(&format!(
            "{message}\n{margin}--> {}:{line}:{column}\n{line} | {before}{wrong}\n{margin} | {indent}{carets}",
            self.input_name
        ));
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<Answer> {
        self.progress.clear();
        if self.format == Format::Json {
            writeln!(self.out, "{}", if self.token_count == 0 { "[]" } else { "\n]" })?;
        }
        if self.error_count > MOST_ERRORS_SHOWN && !self.out.is_closed() {
            terminal::error(&format!("{} more errors", self.error_count - MOST_ERRORS_SHOWN));
        }
        Ok(Answer::from(self.error_count == 0 && !self.has_stopped))
    }
}

fn json_string(text: &str) -> String {
    terminal::safe_json(&serde_json::Value::from(text).to_string())
}
