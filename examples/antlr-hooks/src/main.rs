//! Prints the tokens of the tasks in the first argument, each with ANTLR's number for its type.

mod hooks;
mod tasks {
    lexgen::include_lexer!("TaskLexer");
}

use std::process::ExitCode;

use lexgen::AntlrToken;
use tasks::Token;

const SAMPLE: &str =
    "task test:\n  files = /_test/\n  jobs = cores / 2 / 1\n  run = ``echo `date` ``";

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or(SAMPLE.into());
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(token) => println!("{:2} {:8} {:?}", token.number(), token.name(), &text[span]),
            Err(error) => {
                eprintln!("{error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
fn names(text: &str) -> String {
    let names = Token::lexer(text)
        .map(|token| token.map_or_else(|error| format!("({error})"), |own| own.name().into()));
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn tokens_of_the_sample() {
    assert_eq!(
        names(SAMPLE),
        "TASK NAME COLON NEWLINE INDENT NAME EQUALS PATTERN NEWLINE NAME EQUALS NAME SLASH NUMBER SLASH NUMBER \
         NEWLINE NAME EQUALS SCRIPT DEDENT"
    );
}

#[test]
fn hooks_report_errors() {
    assert_eq!(
        names("a\n    b\n  c ``d`"),
        "NAME NEWLINE INDENT NAME (indentation matches no open block at bytes 7..10) DEDENT NAME \
         (the script is not closed at bytes 16..16)"
    );
}
