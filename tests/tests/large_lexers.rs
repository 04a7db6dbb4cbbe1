//! Lexers too large or too deep for `match` code alone.

use lexgen::Lexgen;
use lexgen_tests::{listed, vocabulary};

mod hosted {
    lexgen::include_lexer!("hosted_keywords");
}
mod bare {
    lexgen::include_lexer!("bare_keywords");
}

fn names<'s, Token: Lexgen<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<&'static str> {
    Token::lexer(text).map(|token| token.map_or("error", |token| token.name())).collect()
}

#[test]
fn each_of_thousands_of_keywords_is_found_and_nothing_near_it() {
    for (name, word) in vocabulary::words() {
        let upper = word.to_uppercase();
        let exotic = word.replace('s', "ſ").replace('k', "\u{212A}");
        let text = format!("{word} {upper} {exotic} {word}9 {}9 {word}", &word[..word.len() - 1]);
        assert_eq!(names::<hosted::Token>(&text), [&name, &name, &name, "Name", "Name", &name]);
    }
}

#[test]
fn keywords_with_no_host_work_beyond_the_code_budget() {
    for (name, word) in vocabulary::words().take(vocabulary::BARE_COUNT) {
        assert_eq!(names::<bare::Token>(&format!("{word} {word}")), [&name, &name]);
    }
    let code = include_str!(concat!(env!("OUT_DIR"), "/bare_keywords.rs"));
    assert!(code.matches("text.get(pos)").count() < 1000);
}

#[test]
fn a_long_chain_of_states_does_not_nest_without_bound() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("[a-z]{1,600}")]
        Word,
    }
    assert_eq!(
        listed(Token::lexer(&"x".repeat(1230))),
        "Word 0..600, Word 600..1200, Word 1200..1230"
    );
}

#[test]
fn a_byte_lexer_takes_unicode_classes() {
    #[derive(Lexgen)]
    #[lexgen(utf8 = false, skip r"\s+")]
    enum Token {
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Name,
    }
    let text = ["größe\u{A0}名前 𝑥".as_bytes(), b"\xFFa"].concat();
    let expected = "Name 0..7, Name 9..15, Name 16..20, error 20..21, Name 21..22";
    assert_eq!(listed(Token::lexer(&text)), expected);
}

#[test]
fn every_character_has_the_class_that_the_regex_crate_gives_it() {
    #[derive(Lexgen)]
    enum Token {
        #[regex(r"\p{L}")]
        Letter,
        #[regex(r"[\p{N}\u{10FFFE}]")]
        Number,
    }
    let text: String = ('\0'..=char::MAX).collect();
    let tokens =
        Token::lexer(&text).spanned().filter_map(|(token, span)| Some((token.ok()?.name(), span)));
    let reference = regex::Regex::new(r"(\p{L})|[\p{N}\u{10FFFE}]").unwrap();
    let expected = reference.captures_iter(&text).map(|found| {
        (if found.get(1).is_some() { "Letter" } else { "Number" }, found.get(0).unwrap().range())
    });
    assert!(tokens.eq(expected));
}
