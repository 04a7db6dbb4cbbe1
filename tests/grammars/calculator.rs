//! Callbacks, fields and a keyword table.

use lexgen::{Lexer, Lexgen};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"[ \t\n]+", skip "#[^\n]*")]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[token("in")]
    In,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", number)]
    Number(f64),
}

fn number<'s>(lexer: &Lexer<'s, Token<'s>>) -> Option<f64> {
    lexer.slice().parse().ok()
}
