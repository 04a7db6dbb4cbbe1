//! Messages for the user, in colour where that is wanted.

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
