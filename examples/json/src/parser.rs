//! The tokens and the grammar of JSON.

use std::fmt;

use chumsky::error::RichReason;
use chumsky::input::MappedInput;
use chumsky::prelude::*;
use lexgen::{Lexgen, Span};

use crate::string::unescape;

/// The parser recurses, so deeper input could overflow the stack.
const MAX_DEPTH: usize = 64;

#[derive(Lexgen, Clone, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[regex(r"[\[\]{}:,]", |lex| lex.slice().chars().next())]
    Mark(char),
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    /// It takes any escape, so that `unescape` can point at a wrong one.
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    String(&'s str),
    Invalid,
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mark(mark) => write!(f, "{mark}"),
            other => f.write_str(other.name()),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

pub type Problem = (Span, String);

type Tokens<'s> = MappedInput<'s, Token<'s>, Span, &'s [(Token<'s>, Span)]>;

fn value<'s>() -> impl Parser<'s, Tokens<'s>, Value, extra::Err<Rich<'s, Token<'s>, Span>>> {
    let mark = |mark| just(Token::Mark(mark));
    let string = select! { Token::String(literal) => literal }.labelled("a string").validate(
        |literal, extra, errors| {
            unescape(literal).unwrap_or_else(|error| {
                let (Span { start, .. }, within) = (extra.span(), error.span());
                let span = start + within.start..start + within.end;
                errors.emit(Rich::custom(span, error.reason().to_string()));
                String::new()
            })
        },
    );
    let scalar = select! {
        Token::Null => Value::Null,
        Token::Bool(value) => Value::Bool(value),
    };
    let number = select! { Token::Number(number) => number }.validate(|number, extra, errors| {
        if number.is_infinite() {
            errors.emit(Rich::custom(extra.span(), "number too large"));
        }
        Value::Number(number)
    });
    // Text that the lexer refused stands in for a value, so that later errors are found too.
    let refused = just(Token::Invalid).repeated().at_least(1).to(Value::Null);

    // `boxed` keeps the types small, and so the build short.
    let string = string.boxed();
    recursive(|value| {
        let member = string.clone().then_ignore(mark(':')).then(value.clone()).boxed();
        let object = member.separated_by(mark(',')).collect().delimited_by(mark('{'), mark('}'));
        let array = value.separated_by(mark(',')).collect().delimited_by(mark('['), mark(']'));
        let (array, object) = (array.map(Value::Array).boxed(), object.map(Value::Object).boxed());
        let any = choice((scalar, number, string.map(Value::String), array, object)).boxed();
        any.labelled("a value").recover_with(via_parser(refused))
    })
}

fn check_depth(tokens: &[(Token, Span)]) -> Result<(), Problem> {
    let mut depth = 0;
    for (token, span) in tokens {
        match token {
            Token::Mark('[' | '{') if depth == MAX_DEPTH => {
                return Err((span.clone(), "nested too deeply".to_owned()));
            }
            Token::Mark('[' | '{') => depth += 1,
            Token::Mark(']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn describe(error: &Rich<Token, Span>) -> Problem {
    let message = match error.reason() {
        RichReason::Custom(message) => message.clone(),
        RichReason::ExpectedFound { expected, .. } => {
            let expected: Vec<_> = expected.iter().map(ToString::to_string).collect();
            format!("expected {}", expected.join(" or "))
        }
    };
    (error.span().clone(), message)
}

pub fn parse(text: &str) -> Result<Value, Vec<Problem>> {
    let tokens: Vec<_> = Token::lexer(text).pairs(Token::Invalid).collect();
    check_depth(&tokens).map_err(|problem| vec![problem])?;
    let result = value().parse(tokens.split_token_span(text.len()..text.len())).into_result();
    result.map_err(|errors| errors.iter().map(describe).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn problems(text: &str) -> Vec<String> {
        let problems = parse(text).unwrap_err().into_iter();
        problems.map(|(span, message)| format!("`{}`: {message}", &text[span])).collect()
    }

    #[test]
    fn parses_each_kind_of_value() {
        let items = vec![Value::Null, Value::Bool(true), Value::Number(-150.0)];
        let members = vec![("a".into(), Value::Array(items)), ("b".into(), Value::Object(vec![]))];
        assert_eq!(parse(r#" {"a": [null, true, -1.5e2], "b": {}} "#), Ok(Value::Object(members)));
    }

    #[test]
    fn decodes_escapes() {
        let value = parse(r#""é\"\\\/\b\f\n\r\t\u00fc\uD83E\uDD80""#);
        assert_eq!(value, Ok(Value::String("é\"\\/\x08\x0C\n\r\tü🦀".into())));
    }

    #[test]
    fn points_into_strings() {
        assert_eq!(problems(r#"["a\uD83Eb"]"#), [r"`\uD83E`: half of a surrogate pair"]);
        assert_eq!(problems("[\"a\tb\"]"), ["`\t`: invalid escape or control character"]);
    }

    #[test]
    fn refuses_a_number_that_would_be_infinite() {
        assert_eq!(problems("[1e999]"), ["`1e999`: number too large"]);
    }

    #[test]
    fn says_what_it_expected() {
        assert_eq!(problems("[1 2]"), ["`2`: expected ',' or ']'"]);
        assert_eq!(problems("[1,]"), ["`]`: expected a value"]);
        assert_eq!(problems("{1: 2}"), ["`1`: expected a string or '}'"]);
        assert_eq!(problems("01"), ["`1`: expected end of input"]);
        assert_eq!(problems(r#""open"#), [r#"`"open`: expected a value"#]);
    }

    #[test]
    fn goes_on_after_text_that_is_no_token() {
        assert_eq!(
            problems("[0, ?, 1, tru]"),
            ["`?`: expected a value", "`tru`: expected a value"]
        );
    }

    #[test]
    fn limits_the_depth() {
        let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
        assert!(parse(&nested(MAX_DEPTH)).is_ok());
        assert_eq!(problems(&nested(MAX_DEPTH + 1)), ["`[`: nested too deeply"]);
    }
}
