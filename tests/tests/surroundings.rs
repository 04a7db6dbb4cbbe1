//! Generated code works wherever it is put.

use lexgen_tests::listed;

#[allow(dead_code, non_snake_case)]
mod beside_the_users_own_names {
    use lexgen::Lexgen;

    // The prelude's names, and those that generated code uses.
    pub struct Option;
    pub type Result<T> = core::result::Result<T, ()>;
    pub struct Rule(pub usize);
    pub struct Scan;
    pub trait Scanner {}
    pub trait Into {}
    pub const TABLES: usize = 7;
    pub const KEYWORDS: usize = 1;
    #[allow(clippy::enum_glob_use, unused_imports)]
    use Token::*;

    mod rt {
        pub fn keep<T>(_: T) {}
    }

    fn lexer<T>(_: T) -> bool {
        true
    }

    fn rule<T>(_: T) -> Rule {
        Rule(TABLES + KEYWORDS)
    }

    #[derive(Lexgen)]
    #[lexgen(skip " ")]
    pub enum Token {
        #[token("none")]
        None,
        #[token("some", lexer)]
        Some,
        #[token("ok", rt::keep)]
        Ok,
        #[regex("[0-9]+(e[0-9])?", rule)]
        Err(Rule),
        #[regex("[a-z]+")]
        Error,
        #[token("+")]
        Skip,
        #[token("-")]
        Source,
        #[token("*")]
        #[allow(non_camel_case_types)]
        r#type,
    }
}

#[test]
fn beside_the_users_own_names() {
    use beside_the_users_own_names::{Rule, Token};
    use lexgen::Lexgen;

    let expected =
        "None 0..4, Some 5..9, Ok 10..12, Error 13..16, Skip 16..17, Source 17..18, type 18..19";
    assert_eq!(listed(Token::lexer("none some ok oks+-*")), expected);
    assert!(matches!(Token::lexer("1").next(), Some(Ok(Token::Err(Rule(8))))));
}

#[test]
fn without_a_prelude_or_unsafe_code() {
    #[no_implicit_prelude]
    #[forbid(unsafe_code)]
    mod bare {
        #[derive(::lexgen::Lexgen)]
        #[lexgen(skip r"\s+", error = ::lexgen::Error)]
        pub enum Token<'s> {
            #[token("if", ignore(case), push = "default")]
            If,
            #[regex(r"\w+", not_followed_by = "!")]
            Name(&'s str),
        }
    }
    let mut lexer = lexgen::Lexer::<bare::Token>::new("IF é");
    assert!(matches!(lexer.next(), Some(Ok(bare::Token::If))));
    assert!(matches!(lexer.next(), Some(Ok(bare::Token::Name("é")))));
}

#[test]
fn inside_a_macro() {
    macro_rules! lexer {
        ($skip:literal; $($name:ident = $pattern:expr, $callback:expr;)*) => {
            #[derive(lexgen::Lexgen)]
            #[lexgen(skip $skip)]
            enum Token { $(#[regex($pattern, $callback)] $name),* }
        };
    }
    lexer!(" "; Short = "[a-z]+", |lex| lex.slice().len() < 3; Digit = "[0-9]", lexgen::skip;);
    assert_eq!(listed(lexgen::Lexer::<Token>::new("ab 1 abc")), "Short 0..2, error 5..8");
}

#[test]
fn with_no_rule_at_all() {
    #[derive(lexgen::Lexgen)]
    enum Token {}
    assert_eq!(listed(lexgen::Lexer::<Token>::new("aé")), "error 0..1, error 1..3");
}
