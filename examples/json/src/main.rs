//! Parses a JSON file with chumsky, and draws its errors with ariadne.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

use parser::{Problem, parse};

mod parser;
mod string;

const GOOD_SAMPLE: &str = r#"{"city": "Z\u00fcrich", "position": [47.4, 8.5], "capital": false}"#;
const BAD_SAMPLE: &str = r#"{"city": "Zürich\q", "position": [47.4, east], "capital": False}"#;

fn draw(
    name: &str,
    text: &str,
    problems: &[Problem],
    color: bool,
    mut out: impl Write,
) -> io::Result<()> {
    // The lexer's spans count bytes, and ariadne counts characters unless told.
    let config = Config::new().with_index_type(IndexType::Byte).with_color(color);
    let mut source = (name, Source::from(text));
    problems.iter().try_for_each(|(span, message)| {
        Report::build(ReportKind::Error, (name, span.clone()))
            .with_config(config)
            .with_message("invalid JSON")
            .with_label(Label::new((name, span.clone())).with_message(message))
            .finish()
            .write(&mut source, &mut out)
    })
}

fn show(name: &str, text: &str) -> ExitCode {
    let written = match parse(text) {
        Ok(value) => writeln!(io::stdout(), "{value:?}").map(|()| ExitCode::SUCCESS),
        Err(problems) => draw(name, text, &problems, io::stderr().is_terminal(), io::stderr())
            .map(|()| ExitCode::FAILURE),
    };
    written.unwrap_or(ExitCode::FAILURE)
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        show("good sample", GOOD_SAMPLE);
        show("bad sample", BAD_SAMPLE);
        return ExitCode::SUCCESS;
    };
    match std::fs::read_to_string(&path) {
        Ok(text) => show(&path, &text),
        Err(error) => {
            eprintln!("cannot read {path}: {error}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawing(text: &str) -> String {
        let mut out = Vec::new();
        draw("a.json", text, &parse(text).unwrap_err(), false, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn draws_each_error_at_its_column() {
        let drawing = drawing(BAD_SAMPLE);
        let places: Vec<_> = drawing.split(' ').filter(|word| word.contains("a.json")).collect();
        assert_eq!(places, ["a.json:1:17", "a.json:1:41", "a.json:1:59"]);
    }

    #[test]
    fn draws_an_error_at_the_end() {
        for text in ["", "[1,", "[1,\n"] {
            assert!(drawing(text).contains("expected a value"), "{}", drawing(text));
        }
    }
}
