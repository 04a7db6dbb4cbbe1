//! The lexer whose scanner the guide shows.

use lexgen::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"[ \t\n]+")]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Int,
    #[token("=")]
    Assign,
    #[token("+")]
    Plus,
    #[regex(r#""[^"]*""#)]
    Text,
}
