//! Messages for the user, in colour where that is wanted.

use std::fmt;
use std::io::{IsTerminal, Write, stderr};

use clap::builder::styling::{AnsiColor, Style};
use lexgen_build::Message;

pub const ERROR: Style = AnsiColor::Red.on_default().bold();

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Standard error may be closed too, and there is nowhere left to say so.
pub fn say(text: &str) {
    let _ = writeln!(stderr(), "{text}");
}

pub fn error(text: &str) {
    let style = if wants_colour(&stderr()) { ERROR } else { Style::new() };
    say(&format!("{style}error{style:#}: {text}"));
}

pub fn messages(messages: &[Message]) {
    for message in messages {
        say(&if wants_colour(&stderr()) {
            format!("{message:#}\n")
        } else {
            format!("{message}\n")
        });
    }
}

/// Displays a text between quotes, with Rust's escapes.
pub struct Quoted<'a>(pub &'a [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(self.0) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "b\"{}\"", self.0.escape_ascii()),
        }
    }
}

/// JSON allows more raw characters than a terminal should get, such as direction overrides.
pub fn safe_json(json: &str) -> String {
    let mut escaped = String::new();
    for c in json.chars() {
        if c < '\x7F' || c.escape_debug().len() == 1 {
            escaped.push(c);
        } else {
            escaped.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        }
    }
    escaped
}

/// A path or a name as one word of a command to copy.
pub fn shell_word(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "+,-./:=@_".contains(c) || c == std::path::MAIN_SEPARATOR;
    if word.chars().all(is_plain) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
