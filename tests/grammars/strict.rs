//! Every kind of callback, for a module that forbids lints.

use lexgen::{Lexer, Lexgen};

#[derive(Lexgen)]
#[lexgen(skip(" ", count), extras = u8, error(usize, place), lifetime = 'a)]
enum Token<'a> {
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex("[0-9]+", place)]
    #[regex("#[0-9]+", |lex| lex.slice().len())]
    Place(usize),
    #[token("(", count, push = "default")]
    #[token(")", count, pop)]
    Bracket,
    #[token("_", lexgen::skip)]
    Blank,
}

const fn count<'s>(lexer: &mut Lexer<'s, Token<'s>>) {
    lexer.extras += 1;
}

fn place<'s>(lexer: &Lexer<'s, Token<'s>>) -> usize {
    lexer.span().start
}

const _: fn(&str) -> usize = |text| match Token::lexer(text).next() {
    Some(Ok(Token::Name(name))) => name.len(),
    Some(Ok(Token::Place(place))) => place,
    _ => 0,
};
