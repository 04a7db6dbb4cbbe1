//! Parses the s-expressions in the first argument with winnow, from a buffer of tokens.

use std::process::ExitCode;

use lexgen::{ColumnUnit, Lexgen, LineIndex};
use winnow::combinator::{alt, cut_err, eof, fail, repeat_till};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

const SAMPLE: &str = r#"(define (twice x) (* 2 x)) ; a comment
(print "twice -21 is" (twice -21))"#;

/// The parser recurses, so deeper input could overflow the stack.
const MAX_DEPTH: usize = 64;

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip r"\s+", skip ";.*")]
enum Token<'s> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    // A symbol could match the same text. A rule that matches less wins such a tie.
    #[regex("-?[0-9]+", |lex| lex.slice().parse().ok())]
    Number(i64),
    #[regex(r"[\w!?*/<=>+-]+")]
    Symbol(&'s str),
    #[regex(r#""[^"]*""#, |lex| lex.slice().trim_matches('"'))]
    String(&'s str),
}

#[derive(Debug, PartialEq)]
enum Expression<'s> {
    Number(i64),
    Symbol(&'s str),
    String(&'s str),
    List(Vec<Self>),
}

type Tokens<'t, 's> = TokenSlice<'t, Token<'s>>;
type Failure = ErrMode<ContextError<&'static str>>;

fn expression<'s>(tokens: &mut Tokens<'_, 's>, depth: usize) -> Result<Expression<'s>, Failure> {
    let mark = |mark| any.verify(move |token: &&Token| **token == mark);
    let atom = any.verify_map(|token: &Token<'s>| match *token {
        Token::Number(number) => Some(Expression::Number(number)),
        Token::Symbol(name) => Some(Expression::Symbol(name)),
        Token::String(text) => Some(Expression::String(text)),
        Token::Open | Token::Close => None,
    });
    if depth > MAX_DEPTH {
        return fail.context("nested too deeply").parse_next(tokens);
    }
    let item = |tokens: &mut Tokens<'_, 's>| expression(tokens, depth + 1);
    // After `(` nothing else can match, so `cut_err` keeps the error where it happened.
    let list = (mark(Token::Open), cut_err(repeat_till(0.., item, mark(Token::Close))))
        .map(|(_, (items, _))| Expression::List(items));
    let expected =
        if depth == 0 { "expected an expression" } else { "expected an expression or `)`" };
    alt((atom, list, fail.context(expected))).parse_next(tokens)
}

fn parse(text: &str) -> Result<Vec<Expression<'_>>, String> {
    let at = |offset| LineIndex::new(text).position(offset, ColumnUnit::Chars);
    let buffer = lexgen::tokenize::<Token>(text).map_err(|error| error.to_string())?;
    if let Some(((), span)) = buffer.errors().next() {
        return Err(format!("{}: invalid token `{}`", at(span.start), &text[span]));
    }
    let mut all = repeat_till(0.., |tokens: &mut _| expression(tokens, 0), eof);
    all.parse(Tokens::new(buffer.tokens())).map(|(expressions, _)| expressions).map_err(|error| {
        let expected = error.inner().context().next().unwrap_or(&"syntax error");
        // winnow's offset counts tokens. Their spans lead back to the text.
        match buffer.get(error.offset()) {
            Some((_, span)) => format!("{}: {expected}, at `{}`", at(span.start), &text[span]),
            None => format!("{}: {expected}, at the end", at(text.len())),
        }
    })
}

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_else(|| SAMPLE.to_owned());
    match parse(&text) {
        Ok(expressions) => {
            for expression in expressions {
                println!("{expression:?}");
            }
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
    use super::Expression::{List, Number, String, Symbol};
    use super::{MAX_DEPTH, parse};

    #[test]
    fn parses_atoms_and_lists() {
        let list = List(vec![Symbol("-"), Number(-1), List(vec![]), String("a ;)")]);
        assert_eq!(parse("(- -1 () \"a ;)\") ; (\n1+"), Ok(vec![list, Symbol("1+")]));
        assert_eq!(parse(""), Ok(vec![]));
    }

    #[test]
    fn reports_unbalanced_parentheses() {
        assert_eq!(parse("(a (b)").unwrap_err(), "1:7: expected an expression or `)`, at the end");
        assert_eq!(parse("(a)\n  )").unwrap_err(), "2:3: expected an expression, at `)`");
    }

    #[test]
    fn reports_text_that_is_no_token() {
        assert_eq!(parse("(é (#))").unwrap_err(), "1:5: invalid token `#`");
        assert_eq!(parse("\"a b").unwrap_err(), "1:1: invalid token `\"a b`");
        assert_eq!(
            parse("9223372036854775808").unwrap_err(),
            "1:1: invalid token `9223372036854775808`"
        );
    }

    #[test]
    fn limits_the_depth() {
        assert!(parse(&("(".repeat(MAX_DEPTH) + "a" + &")".repeat(MAX_DEPTH))).is_ok());
        assert_eq!(parse(&"(".repeat(10_000)).unwrap_err(), "1:66: nested too deeply, at `(`");
    }
}
