//! Every part of the context, for a module that forbids lints.

use lexgen::{Lexer, Lexgen};

#[derive(Lexgen, Clone, Copy)]
#[lexgen(skip(" +", mode = "*"), mode("query", extends = "default"), at_end = finish)]
enum Token<'s> {
    #[regex(r"\b[a-z]+")]
    Name,
    #[token("/", after(Name, Close))]
    Slash,
    #[regex("/[^/]+/", not_after(Name, Close))]
    Pattern,
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    LongText,
    #[regex("(?<amount>[0-9]+)(?<unit>px|em)?")]
    #[lexgen(describe = "a length")]
    Length { amount: &'s str, unit: Option<&'s str> },
    #[token("yield", when = |lex| lex.mode_depth() > 0)]
    Yield,
    #[token("(", |lex| lex.push_mode("query"))]
    Open,
    #[token(")", not_preceded_by = " ")]
    Close,
    End,
}

fn finish<'s>(lexer: &mut Lexer<'s, Token<'s>>) {
    lexer.emit(Token::End, lexer.span());
}

const _: fn(&str) -> Option<&str> = |text| match Token::lexer(text).next() {
    Some(Ok(Token::Length { amount, unit })) => unit.or(Some(amount)),
    _ => None,
};
