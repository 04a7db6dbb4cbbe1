//! Tokens where features meet.

use lexgen::{Lexer, Lexgen, Reason};
use lexgen_tests::{assert_tokens, listed};

#[test]
fn a_match_that_lookahead_allows_replaces_an_older_one() {
    #[derive(Lexgen)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]+\b")]
        Real,
        #[regex(r"[0-9]+(\.[0-9]+\.[0-9]+)?-[a-z]+")]
        Tagged,
        #[token(".")]
        Dot,
        #[token("-")]
        Minus,
    }
    assert_tokens::<Token>(
        "1.2.3-4          ",
        "Real 0..3, Dot 3..4, Int 4..5, Minus 5..6, Int 6..7",
    );
}

#[derive(Lexgen)]
enum Markup {
    #[token("{{")]
    Open,
    #[token("-->")]
    End,
    #[regex("(?m)^#[a-z]+")]
    Directive,
    #[regex("<[^>]*>")]
    Tag,
    #[fallback]
    Text,
}

#[test]
fn a_token_may_start_inside_what_a_fallback_has_tried() {
    assert_eq!(listed(Markup::lexer("a--->b")), "Text 0..2, End 2..5, Text 5..6");
    assert_tokens::<Markup>("a < b\n#if", "Text 0..6, Directive 6..9");
    let far = format!("<{}{{{{<", "x".repeat(100));
    assert_eq!(listed(Markup::lexer(&far)), "Text 0..101, Open 101..103, Text 103..104");
}

#[test]
fn a_partial_lexer_yields_a_fallback_as_soon_as_a_token_surely_follows() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("=", followed_by = "=")]
        Sign,
        #[nested("(", ")")]
        Group,
        #[fallback]
        Text,
    }
    for (text, expected) in [
        ("12 ab", "Text 0..3"),
        ("12 (", "Text 0..3"),
        ("12 ==", "Text 0..3, Sign 3..4"),
        ("12 =", ""),
        ("12 ", ""),
    ] {
        assert_eq!(listed(Lexer::<Token>::new_partial(text)), expected, "{text}");
    }
}

#[test]
fn an_error_callback_gets_its_error_located() {
    #[derive(Lexgen, Debug)]
    #[lexgen(error(lexgen::Error, |_| "stray"))]
    enum Token {
        #[regex("[a-z]+")]
        Name,
    }
    let error = Token::lexer("ab?").find_map(Result::err).unwrap();
    assert_eq!((error.span(), error.reason()), (2..3, Reason::Message("stray")));
}

#[test]
fn keywords_that_no_hash_parts_are_searched() {
    macro_rules! channels {
        ($($variant:ident $word:literal)*) => {
            #[derive(Lexgen)]
            #[lexgen(skip " ")]
            enum Token {
                #[regex("[a-z0-9_]+")]
                Name,
                $(#[token($word)] $variant,)*
            }
            $(assert_tokens::<Token>(
                concat!($word, " ", $word, "x channel0_level_7"),
                concat!(stringify!($variant), " 0..16, Name 17..34, Name 35..51"),
            );)*
        };
    }
    channels!(
        A "channel0_level_6" B "channel2_level_x" C "channel6_level_l" D "channelb_level_0"
        E "channelb_level_h" F "channelj_level_0" G "channelj_level_p" H "channeln_level_t"
        I "channelr_level_8" J "channelt_level_j" K "channelz_level_h"
    );
}

#[test]
fn counted_runs_end_where_they_should() {
    #[derive(Lexgen)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("#[0-9a-f]{64}")]
        Hash,
        #[token("#")]
        Sharp,
        #[regex("[0-9a-f]")]
        Digit,
        #[regex("[A-Z]{1,9}!?")]
        Word,
        #[regex("%[0-9]{2,6};")]
        Escape,
    }
    let zeros = |count| "0".repeat(count);
    assert_tokens::<Token>(&format!("#{}", zeros(65)), "Hash 0..65, Digit 65..66");
    for count in [0, 1, 20, 40, 63] {
        let tokens = listed(Token::lexer(&format!("#{}{:20}", zeros(count), "")));
        assert!(tokens.starts_with("Sharp 0..1") && tokens.matches("Digit").count() == count);
    }
    assert_tokens::<Token>(
        "ABCDEFGHIJK! AB! ABCDEFGHI!",
        "Word 0..9, Word 9..12, Word 13..16, Word 17..27",
    );
    assert_tokens::<Token>(
        "%123; %1 %123456; %1234567",
        "Escape 0..5, error 6..8, Escape 9..17, error 18..25, Digit 25..26",
    );
}

#[test]
fn a_rule_for_what_is_never_closed_may_stand_before_a_nested_one() {
    #[derive(Lexgen)]
    enum Token {
        #[regex(r"/\*[^*]*")]
        Open,
        #[nested("/*", "*/")]
        Comment,
    }
    assert_eq!(listed(Token::lexer("/* a *//* abc")), "Comment 0..7, Open 7..13");
}

#[test]
fn an_error_over_bytes_reaches_into_the_kelvin_sign_of_a_hashed_keyword() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token {
        #[token("kind", ignore(case))]
        Kind,
        #[regex("[a-zA-Z]+")]
        Name,
    }

    let tokens: Vec<_> = Token::lexer(b"\xE2\x84b").spanned().collect();
    assert_eq!(tokens, [(Err(()), 0..2), (Ok(Token::Name), 2..3)]);
}
