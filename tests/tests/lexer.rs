//! The methods of `Lexer`, and the options of the enum.

use lexgen::{Lexer, Lexgen};
use lexgen_tests::{assert_tokens, listed};

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip " +", extras = u8)]
enum Word {
    #[regex(r"\w+", |lex| lex.extras += 1)]
    Name,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token("'")]
    Quote,
}

#[test]
fn a_lexer_knows_its_place() {
    let mut lexer = Word::lexer("ab é= ");
    assert_eq!((lexer.span(), lexer.slice()), (0..0, ""));
    lexer.nth(1);
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (3..5, "é", "= "));
    let shown = r#"Lexer { source: "ab é= ", span: 3..5, mode: "default", extras: 2, .. }"#;
    assert_eq!(format!("{lexer:?}"), shown);
    assert_eq!(listed(lexer.clone()), "Assign 5..6");
    assert_eq!(lexer.nth(1), None);
    assert_eq!((lexer.span(), lexer.next()), (7..7, None));
}

#[test]
fn peek_changes_nothing() {
    let mut lexer = Word::lexer("= a");
    lexer.next();
    assert_eq!((lexer.peek(), lexer.span(), lexer.extras), (Some(Ok(Word::Name)), 0..1, 0));
    assert_eq!((lexer.next(), lexer.peek(), lexer.extras), (Some(Ok(Word::Name)), None, 1));
}

#[test]
fn a_bad_bump_panics_before_it_changes_anything() {
    let mut lexer = Word::lexer("=é");
    lexer.next();
    for bytes in [1, 3, usize::MAX] {
        assert!(
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| lexer.bump(bytes))).is_err()
        );
        assert_eq!(lexer.span(), 0..1);
    }
    lexer.bump(2);
    assert_eq!((lexer.slice(), lexer.next()), ("=é", None));
}

#[test]
fn morph_keeps_the_place_and_converts_the_extras() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = u32)]
    enum Inner {
        #[regex("[^']+")]
        Text,
    }
    let mut lexer = Word::lexer("a'b c'=");
    lexer.nth(1);
    let mut inner: Lexer<Inner> = lexer.morph();
    assert_eq!((inner.span(), inner.extras), (1..2, 1));
    assert_eq!((inner.next(), inner.slice()), (Some(Ok(Inner::Text)), "b c"));
    assert_eq!(inner.clone().morph_with_extras::<Word>(9).extras, 9);
    assert_eq!(listed(inner.morph_default_extras::<Word>()), "Quote 5..6, Assign 6..7");
}

#[test]
fn a_partial_lexer_holds_back_just_what_could_change() {
    for (text, tokens, remainder) in [
        ("a b", "Name 0..1", "b"),
        ("a =", "Name 0..1", "="),
        ("a ==", "Name 0..1, Equal 2..4", ""),
    ] {
        let mut lexer = Lexer::<Word>::new_partial(text);
        assert_eq!(listed(lexer.clone()), tokens);
        lexer.by_ref().for_each(drop);
        assert_eq!(lexer.remainder(), remainder);
    }
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start_and_only_if_no_rule_wants_it() {
    #[derive(Lexgen)]
    enum Wants {
        #[regex("[^ ]+")]
        Any,
    }
    assert_tokens::<Word>("\u{FEFF}a\u{FEFF}", "Name 3..4, error 4..7");
    assert_tokens::<Word>("\u{FEFF}", "");
    assert_tokens::<Wants>("\u{FEFF}a", "Any 0..4");
}

#[test]
fn a_fallback_takes_whole_runs() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token<'s> {
        #[token("abc")]
        Abc,
        #[fallback]
        Other(&'s str),
    }
    let tokens: Result<Vec<_>, ()> = Token::lexer("\u{FEFF}ab?é abc?").collect();
    assert_eq!(tokens.unwrap(), [Token::Other("\u{FEFF}ab?é"), Token::Abc, Token::Other("?")]);
}

#[test]
fn a_byte_lexer_yields_byte_slices() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token<'s> {
        #[token(b"\xFFk", ignore(case))]
        Mark,
        #[regex(b"<[^>]*>")]
        Tag(&'s [u8]),
        #[regex("é+")]
        Accents,
    }
    let tokens: Vec<_> = Token::lexer(b"\xFFK<\x80>\xC3\xA9\xC3").collect();
    assert_eq!(tokens, [Ok(Token::Mark), Ok(Token::Tag(b"<\x80>")), Ok(Token::Accents), Err(())]);
}

#[test]
fn generic_parameters_can_be_fixed_or_left_open() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type Text = &str, extras = Vec<&'a str>)]
    enum Fixed<'a, Text, Open> {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |lex: &mut Lexer<'a, Self>| { lex.extras.push(lex.slice()); lex.slice() })]
        Digits(&'a str),
        #[allow(dead_code)]
        Inserted { value: Open },
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(lifetime = 'text)]
    enum Two<'other, 'text> {
        #[token("a")]
        Borrowed(&'text str),
        #[token("b", |_| "constant")]
        Constant(&'other str),
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(lifetime = none, extras = &'s str)]
    enum Apart<'s> {
        #[token("a", |lex| lex.extras)]
        Extra(&'s str),
    }

    let mut lexer = Lexer::<Fixed<_, u8>>::new("ab12");
    assert_eq!(
        [lexer.next(), lexer.next()],
        [Some(Ok(Fixed::Word("ab"))), Some(Ok(Fixed::Digits("12")))]
    );
    assert_eq!(lexer.extras, ["12"]);
    assert_eq!(
        Two::lexer("ab").collect::<Vec<_>>(),
        [Ok(Two::Borrowed("a")), Ok(Two::Constant("constant"))]
    );
    let outlives_its_source = Apart::lexer_with_extras(&String::from("a"), "extra").next();
    assert_eq!(outlives_its_source, Some(Ok(Apart::Extra("extra"))));
}

#[test]
fn the_runtime_can_have_another_path() {
    mod vendored {
        pub use lexgen as runtime;
    }
    #[derive(Lexgen)]
    #[lexgen(crate = vendored::runtime)]
    enum Token {
        #[regex("[ab]+")]
        Name,
    }
    assert_tokens::<Token>("ab", "Name 0..2");
}

#[test]
fn triples_know_the_reason_that_the_error_type_dropped() {
    use lexgen::Reason::{Rejected, Unclosed, Unmatched};

    #[derive(Lexgen, Debug)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map(drop).map_err(drop))]
        Byte,
        #[nested("(", ")")]
        Group,
    }
    let errors = Token::lexer("?300?1(").triples().filter_map(Result::err);
    let errors: Vec<_> = errors.map(|error| (error.span(), error.reason())).collect();
    assert_eq!(errors, [(0..1, Unmatched), (1..4, Rejected), (4..5, Unmatched), (6..7, Unclosed)]);
}
