//! Prints a Rust file in colour. With no argument, that is the file of its own rules.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use token::{Token, tokens};

#[cfg(test)]
mod against_rustc;
mod token;

/// The parameters of a terminal's escape sequence.
fn style(token: Token) -> Option<&'static str> {
    match token {
        Token::Comment | Token::Shebang => Some("90"),
        Token::DocComment => Some("34"),
        Token::Keyword => Some("1;35"),
        Token::Lifetime => Some("33"),
        Token::Character | Token::String => Some("32"),
        Token::Number => Some("36"),
        Token::Invalid => Some("4;31"),
        Token::Name | Token::Punctuation | Token::Whitespace => None,
    }
}

fn highlight(source: &str, mut out: impl Write) -> io::Result<()> {
    for (token, text) in tokens(source) {
        match style(token) {
            Some(style) => write!(out, "\x1B[{style}m{text}\x1B[0m")?,
            None => out.write_all(text.as_bytes())?,
        }
    }
    out.flush()
}

fn main() -> ExitCode {
    let source = match std::env::args().nth(1) {
        None => include_str!("token.rs").to_owned(),
        Some(path) => match std::fs::read_to_string(&path) {
            Ok(source) => source,
            Err(error) => {
                eprintln!("cannot read {path}: {error}");
                return ExitCode::FAILURE;
            }
        },
    };
    match highlight(&source, BufWriter::new(io::stdout().lock())) {
        // A pager closes the pipe when its user has seen enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("cannot write: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

#[test]
fn colours_tokens_and_keeps_the_rest() {
    let mut out = Vec::new();
    highlight("let x =\t1; §\n", &mut out).unwrap();
    let expected = "\x1B[1;35mlet\x1B[0m x =\t\x1B[36m1\x1B[0m; \x1B[4;31m§\x1B[0m\n";
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
