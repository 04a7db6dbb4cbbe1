//! The three forms of a list of tokens.

use std::collections::VecDeque;
use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use lexgen::Reason;
use lexgen_codegen::diagnostic::{printable, shortened};

use super::unread::Unread;
use crate::failure::Answer;
use crate::output::Output;
use crate::terminal;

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
const EXCERPT_BYTES: usize = 60;

/// A group's name, and its text unless it is absent.
type Group<'a> = (&'a str, Option<&'a [u8]>);

pub struct Printer<'a> {
    format: Format,
    out: &'a mut Output,
    input_name: String,
    name_width: usize,
    is_coloured: bool,
    place: Place,
    token_count: usize,
    error_count: usize,
    has_stopped: bool,
    unread: Unread,
}

/// Where the input has got to. Lines and columns count as `lexgen::LineIndex` does.
struct Place {
    offset: u64,
    line: u64,
    column: u64,
    is_after_return: bool,
    /// The last bytes of the line so far.
    recent: VecDeque<u8>,
}

impl<'a> Printer<'a> {
    pub fn new(
        format: Format,
        names: &[String],
        input_name: String,
        may_wait: bool,
        out: &'a mut Output,
    ) -> Self {
        let longest = names.iter().map(|name| printable(name).chars().count()).max().unwrap_or(0);
        Self {
            format,
            out,
            input_name,
            name_width: longest.clamp(ERROR_NAME.len(), 32),
            is_coloured: terminal::wants_colour(&io::stdout()),
            place: Place {
                offset: 0,
                line: 1,
                column: 1,
                is_after_return: false,
                recent: VecDeque::new(),
            },
            token_count: 0,
            error_count: 0,
            has_stopped: false,
            unread: Unread::new(may_wait),
        }
    }

    /// Moves over a byte-order mark, the only text that a lexer drops unseen.
    pub fn move_to(&mut self, offset: u64) {
        self.place.offset = offset;
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Whether to lex on. With the output closed, only the exit status is left to find.
    pub fn goes_on(&mut self) -> bool {
        !self.out.is_closed() || self.error_count == 0 && self.unread.goes_on(self.place.offset)
    }

    /// Moves over text that is no token.
    pub fn pass(&mut self, text: &[u8]) {
        let place = &mut self.place;
        place.offset += text.len() as u64;
        for &byte in text {
            let is_after_return = std::mem::replace(&mut place.is_after_return, byte == b'\r');
            if matches!(byte, b'\r' | b'\n') {
                place.line += u64::from(byte == b'\r' || !is_after_return);
                place.column = 1;
                place.recent.clear();
            } else {
                place.column += u64::from(byte & 0xC0 != 0x80);
                if place.recent.len() == EXCERPT_BYTES {
                    place.recent.pop_front();
                }
                place.recent.push_back(byte);
            }
        }
    }

    pub fn token(
        &mut self,
        kind: Result<&str, Reason>,
        text: &[u8],
        channel: u32,
        groups: &[Group],
    ) -> io::Result<()> {
        let Place { offset: start, line, column, .. } = self.place;
        let (end, name) = (start + text.len() as u64, kind.unwrap_or(ERROR_NAME));
        match self.format {
            _ if self.out.is_closed() => {}
            Format::Text => self.text_row(name, kind.is_err(), text, channel, groups)?,
            // A literal may hold a raw tab.
            Format::Tsv if name.starts_with('\'') => {
                writeln!(self.out, "{}\t{start}\t{end}\t{channel}", printable(name))?;
            }
            Format::Tsv => writeln!(self.out, "{name}\t{start}\t{end}\t{channel}")?,
            Format::Json => {
                let (key, value) = kind
                    .map_or_else(|reason| ("error", reason.to_string()), |n| ("name", n.into()));
                let (value, text) =
                    (json_string(&value), json_string(&String::from_utf8_lossy(text)));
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
                    let text = text
                        .map_or("null".into(), |text| json_string(&String::from_utf8_lossy(text)));
                    let opening = if index == 0 { "\"groups\": {" } else { "" };
                    write!(self.out, ", {opening}{}: {text}", json_string(name))?;
                }
                self.out.write_all(if groups.is_empty() { b"}" } else { b"}}" })?;
            }
        }
        if let Err(reason) = kind {
            self.error_count += 1;
            if self.error_count <= MOST_ERRORS_SHOWN {
                self.report(&reason.to_string(), text)?;
            }
        }
        self.token_count += 1;
        self.pass(text);
        Ok(())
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
        write!(self.out, "{dim}{line:>6}:{column:<4}{dim:#} {style}{name:width$}{style:#} ")?;
        self.quoted(text)?;
        for (name, text) in groups.iter().filter_map(|&(name, text)| Some((name, text?))) {
            write!(self.out, " {dim}{}={dim:#}", printable(name))?;
            self.quoted(text)?;
        }
        if channel != 0 {
            write!(self.out, " {dim}channel {channel}{dim:#}")?;
        }
        writeln!(self.out)
    }

    fn quoted(&mut self, text: &[u8]) -> io::Result<()> {
        match str::from_utf8(text) {
            Ok(text) => write!(self.out, "{text:?}"),
            Err(_) => write!(self.out, "b\"{}\"", text.escape_ascii()),
        }
    }

    /// Tells why the input ends here, however many errors came before.
    pub fn report_last(&mut self, message: &str) -> io::Result<()> {
        self.has_stopped = true;
        self.report(message, b"")
    }

    /// Tells of an error in `text`, which comes next, with an excerpt of its line.
    fn report(&mut self, message: &str, text: &[u8]) -> io::Result<()> {
        self.out.flush()?;
        let Place { line, column, recent, .. } = &self.place;
        let before: Vec<u8> =
            recent.iter().copied().skip_while(|byte| byte & 0xC0 == 0x80).collect();
        let before = printable(&String::from_utf8_lossy(&before));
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

    pub fn finish(self) -> io::Result<Answer> {
        if self.format == Format::Json {
            writeln!(self.out, "{}", if self.token_count == 0 { "[]" } else { "\n]" })?;
        }
        if self.error_count > MOST_ERRORS_SHOWN && !self.out.is_closed() {
            terminal::error(&format!("{} more errors", self.error_count - MOST_ERRORS_SHOWN));
        }
        Ok(Answer::from(self.error_count == 0 && !self.has_stopped))
    }
}

/// JSON allows more raw characters than a terminal should get, such as direction overrides.
fn json_string(text: &str) -> String {
    let mut escaped = String::new();
    for c in serde_json::Value::from(text).to_string().chars() {
        if c.is_ascii_graphic() || c.escape_debug().len() == 1 {
            escaped.push(c);
        } else {
            escaped.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        }
    }
    escaped
}
