//! Callbacks that name the `S` of `type S = U`.

#![deny(dead_code, unused_braces)]

use lexgen::{Lexer, Lexgen};

fn all<'s, Token: Lexgen<'s>>(lexer: Lexer<'s, Token>) -> Vec<Token> {
    lexer.flatten().collect()
}

#[test]
fn a_callback_names_the_parameter() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type S = u8, error(u8, |_| S::MAX))]
    enum Token<S> {
        #[regex("[0-9]+", |lex| lex.slice().parse::<S>().ok())]
        #[token("m", |_| (0..S::MAX).last())]
        #[token("t", |lex: &mut Lexer<'s, Token<S>>| -> S { S::from(lex.slice() == "t") })]
        Number(S),
    }
    assert_eq!(all(Token::lexer("12mt")), [12, 254, 1].map(Token::Number));
    assert_eq!(Token::lexer("?").next(), Some(Err(255)));
}

#[test]
fn other_things_of_that_name_keep_their_meaning() {
    mod x {
        pub type S = u16;
    }
    const S: u8 = 7;
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type S = u8, extras = x::S)]
    enum Token<S> {
        #[token("a", |_| { struct S(u8); S(1).0 })]
        #[token("b", |_| { fn size<S>() -> usize { size_of::<S>() } u8::try_from(size::<u32>()).ok() })]
        #[token("c", |_| u8::try_from(x::S::BITS).ok())]
        #[token("d", |_| S)]
        Number(S),
        #[token("e", |_| Token::S)]
        Other,
        S,
    }
    let numbers = [1, 4, 16, 7].map(Token::Number);
    assert_eq!(all(Token::lexer("abcd")), numbers);
    assert_eq!(all(Token::lexer("e")), [Token::S]);
    assert_eq!(Token::lexer("").extras, 0_u16);
}

#[test]
fn the_type_may_borrow_from_the_source() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type S = &str)]
    enum Token<S> {
        #[regex("[a-z]+", |lex| { let text: S = lex.slice(); text })]
        #[regex("[0-9]+", |lex: &mut Lexer<'s, Token<S>>| -> S { lex.slice() })]
        #[token("-", |_| S::default())]
        Text(S),
    }
    assert_eq!(all(Token::lexer("ab1-")), ["ab", "1", ""].map(Token::Text));
}

#[test]
fn the_type_may_have_another_parameter() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type S = Vec<T>)]
    enum Token<S, T: Default> {
        #[token("a", |_| { let mut list: S = S::new(); list.resize_with(1, T::default); list })]
        #[token("b", |_| { struct S(usize); Vec::with_capacity(S(1).0) })]
        List(S),
        #[token("c", |_| T::default())]
        Item(T),
    }
    let expected = [Token::List(vec![0_u8]), Token::List(Vec::new()), Token::Item(0)];
    assert_eq!(all(Token::lexer("abc")), expected);
}
