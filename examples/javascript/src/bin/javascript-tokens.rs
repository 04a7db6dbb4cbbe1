//! Prints the tokens of a JavaScript file, each with its line and column.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use javascript::Token;
use lexgen::{ColumnUnit, Lexgen, LineIndex};

const SAMPLE: &str =
    "const half = `${rows.filter(row => /^[/a]/.test(`${row}`)).length / 2} rows`;";

/// Returns whether the text is free of errors.
fn print_tokens(text: &str) -> io::Result<bool> {
    let (lines, mut is_valid) = (LineIndex::new(text), true);
    let place = |offset| lines.position(offset, ColumnUnit::Chars);
    let mut out = BufWriter::new(io::stdout().lock());
    for (token, span) in Token::lexer(text).spanned() {
        match token {
            Ok(token) => writeln!(out, "{}\t{token:?}\t{:?}", place(span.start), &text[span])?,
            Err(error) => {
                eprintln!("{}: {}", place(error.span().start), error.reason());
                is_valid = false;
            }
        }
    }
    out.flush()?;
    Ok(is_valid)
}

fn main() -> ExitCode {
    let text = match std::env::args().nth(1) {
        None => SAMPLE.to_owned(),
        Some(path) => match std::fs::read_to_string(&path) {
            Ok(text) => text,
            Err(error) => {
                eprintln!("cannot read {path}: {error}");
                return ExitCode::FAILURE;
            }
        },
    };
    match print_tokens(&text) {
        Ok(false) => ExitCode::FAILURE,
        // A pager closes the pipe when its user has seen enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("cannot write: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
