//! Evaluates the integer expression in the arguments, with a parser that LALRPOP generates.

use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::{Error, Lexgen, Reason, Span};

lalrpop_mod!(
    #[allow(clippy::pedantic)]
    arithmetic
);

const SAMPLE: &str = "2 * (3 + 4) - -56 / 2";

#[derive(Lexgen, Clone, Debug)]
#[lexgen(skip r"\s+", error = Error)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(i64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

type Outcome = Result<i64, ParseError<usize, Token, Error>>;

fn in_range(value: Option<i64>, span: Span) -> Outcome {
    value.ok_or_else(|| Error::new(span, Reason::Message("overflow")).into())
}

fn nonzero(divisor: i64, span: Span) -> Outcome {
    match divisor {
        0 => Err(Error::new(span, Reason::Message("division by zero")).into()),
        _ => Ok(divisor),
    }
}

/// The value of `text`, or a message that underlines what is wrong.
fn evaluate(text: &str) -> Result<i64, String> {
    arithmetic::SumParser::new().parse(Token::lexer(text).triples()).map_err(|error| {
        let one_of = |expected: Vec<String>| format!("expected one of {}", expected.join(", "));
        let (span, message) = match error {
            ParseError::User { error } => (error.span(), error.reason().to_string()),
            ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
                (start..end, one_of(expected))
            }
            ParseError::UnrecognizedEof { location, expected } => {
                (location..location, one_of(expected))
            }
            ParseError::ExtraToken { token: (start, _, end) } => {
                (start..end, "expected the end".to_owned())
            }
            ParseError::InvalidToken { location } => (location..location, "bad token".to_owned()),
        };
        let margin = " ".repeat(text[..span.start].chars().count());
        let carets = "^".repeat(text[span].chars().count().max(1));
        format!("{}\n{margin}{carets} {message}", text.replace(char::is_whitespace, " "))
    })
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let text = if arguments.is_empty() { SAMPLE.to_owned() } else { arguments.join(" ") };
    match evaluate(&text) {
        Ok(value) => {
            println!("{text} = {value}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn underline(text: &str) -> String {
        evaluate(text).unwrap_err().lines().nth(1).unwrap().to_owned()
    }

    #[test]
    fn follows_precedence_and_groups_to_the_left() {
        let values = [SAMPLE, "1 + 2 * 3", "9 - 3 - 2", "64 / 4 / 2", "-7 / 2"].map(evaluate);
        assert_eq!(values, [42, 7, 4, 8, -3].map(Ok));
    }

    #[test]
    fn reports_division_by_zero() {
        assert_eq!(underline("1 / (2 - 2)"), "    ^^^^^^^ division by zero");
    }

    #[test]
    fn reports_overflow_of_each_operation() {
        let (max, min) = (i64::MAX, format!("(-{} - 1)", i64::MAX));
        assert_eq!(evaluate(&min), Ok(i64::MIN));
        for text in [
            format!("{max} + 1"),
            format!("{min} - 1"),
            format!("{max} * 2"),
            format!("{min} / -1"),
            format!("-{min}"),
        ] {
            assert_eq!(underline(&text), "^".repeat(text.len()) + " overflow");
        }
    }

    #[test]
    fn reports_errors_of_the_lexer() {
        assert_eq!(underline("2 × 3"), "  ^ unrecognized text");
        assert_eq!(underline("9223372036854775808"), "^^^^^^^^^^^^^^^^^^^ number too large");
    }

    #[test]
    fn reports_errors_of_the_parser() {
        assert_eq!(underline("1 + * 2"), r#"    ^ expected one of number, "-", "(""#);
        assert_eq!(underline("1 +"), r#"   ^ expected one of number, "-", "(""#);
    }
}
