//! Prints the errors of a log on standard input as they arrive, and then counts its lines by level.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Read, Write};
use std::process::ExitCode;

use lexgen::{Lexgen, StreamErrorKind};

const SAMPLE: &[u8] = b"\
09:15:00 INFO listening
09:15:02 WARN slow answer
09:15:07 ERROR cannot open caf\xE9.txt
    while serving a request
09:15:09 INFO stopped
";

/// The stream holds one token at a time, so this bounds its memory.
const MAX_MESSAGE_BYTES: usize = 1 << 20;

#[derive(Lexgen)]
#[lexgen(skip(r"\r", mode = "default", mode = "message"))]
#[lexgen(subpattern time = "[0-9]{2}:[0-9]{2}:[0-9]{2}")]
enum Token {
    #[regex(r"(?&time) INFO\b", switch = "message")]
    Info,
    #[regex(r"(?&time) WARN\b", switch = "message")]
    Warning,
    #[regex(r"(?&time) ERROR\b", switch = "message")]
    Error,
    #[regex(r"[^\r\n]", switch = "message")]
    Other,
    // The mode outlasts invalid bytes, so what follows them is not taken for a new line.
    #[regex(r"[^\r\n]+", mode = "message")]
    Message,
    #[token("\n", mode = "default", mode = "message", switch = "default")]
    Newline,
}

fn summarize(log: impl Read, mut out: impl Write, mut warnings: impl Write) -> io::Result<()> {
    let mut stream = Token::stream(log).max_token_length(MAX_MESSAGE_BYTES);
    let mut counts = BTreeMap::<_, u64>::new();
    let mut line = 1_u64;
    let mut is_error_line = false;

    while let Some(item) = stream.next() {
        let text = match item {
            Ok(Ok(Token::Newline)) => {
                line += 1;
                if std::mem::take(&mut is_error_line) {
                    writeln!(out)?;
                }
                continue;
            }
            Ok(Ok(Token::Message) | Err(())) => stream.slice(),
            Ok(Ok(level)) => {
                *counts.entry(level.name()).or_default() += 1;
                is_error_line = matches!(level, Token::Error);
                stream.slice()
            }
            Err(error) if matches!(error.kind(), StreamErrorKind::InvalidUtf8 { .. }) => {
                writeln!(warnings, "line {line}: {error}")?;
                "\u{FFFD}"
            }
            Err(error) => return Err(error.into()),
        };
        if is_error_line {
            write!(out, "{text}")?;
        }
    }

    if is_error_line {
        writeln!(out)?;
    }
    counts.iter().try_for_each(|(level, count)| writeln!(out, "{count:>9} {level}"))
}

fn main() -> ExitCode {
    let result = if io::stdin().is_terminal() {
        eprintln!("No log is piped in, so this is a sample.");
        summarize(SAMPLE, io::stdout().lock(), io::stderr())
    } else {
        summarize(io::stdin().lock(), io::stdout().lock(), io::stderr())
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lines of the output, and the warnings.
    fn run(log: impl Read) -> io::Result<(Vec<String>, String)> {
        let (mut out, mut warnings) = (Vec::new(), Vec::new());
        summarize(log, &mut out, &mut warnings)?;
        let lines = str::from_utf8(&out).unwrap().lines().map(|line| line.trim().to_owned());
        Ok((lines.collect(), String::from_utf8(warnings).unwrap()))
    }

    #[test]
    fn goes_on_after_invalid_utf8() {
        let (out, warnings) = run(SAMPLE).unwrap();
        let error = "09:15:07 ERROR cannot open caf\u{FFFD}.txt";
        assert_eq!(out, [error, "1 Error", "2 Info", "1 Other", "1 Warning"]);
        assert_eq!(warnings, "line 3: invalid UTF-8 at byte 80\n");
    }

    #[test]
    fn invalid_bytes_do_not_start_a_line() {
        let (out, _) = run(&b"09:15:00 INFO \xFF09:15:01 ERROR quoted\n"[..]).unwrap();
        assert_eq!(out, ["1 Info"]);
    }

    #[test]
    fn a_read_may_end_anywhere() {
        let log = "09:15:00 ERRORS\r\n09:15:01 ERROR größe".as_bytes();
        for cut in 0..log.len() {
            let (out, warnings) = run(log[..cut].chain(&log[cut..])).unwrap();
            assert_eq!(out, ["09:15:01 ERROR größe", "1 Error", "1 Other"]);
            assert_eq!(warnings, "");
        }
    }

    #[test]
    fn stops_at_an_endless_line() {
        let error = run(b"09:15:00 INFO".chain(io::repeat(b' '))).unwrap_err();
        let expected = "the token at byte 13 is longer than the limit of 1048576 bytes";
        assert_eq!(error.to_string(), expected);
    }
}
