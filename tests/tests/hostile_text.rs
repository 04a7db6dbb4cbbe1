//! Users' text stays text in generated code. That this file compiles is half of the test.

use lexgen::Lexgen;
use lexgen_tests::hostile::TEXT;
use lexgen_tests::listed;

mod built {
    lexgen::include_lexer!("hostile_builder");
}
mod antlr {
    lexgen::include_lexer!("hostile_g4");
}
mod rust {
    lexgen::include_lexer!("hostile_rs");
}

#[test]
fn a_builder_keeps_literals_and_mode_names() {
    let lines = format!("{TEXT}\n\r\\");
    let text = format!("{lines}{TEXT}\u{202C}");
    let mut lexer = built::Token::lexer(&text);
    assert_eq!(lexer.next(), Some(Ok(built::Token::Größe)));
    assert_eq!((lexer.mode(), lexer.next()), (&*lines, None));
}

#[test]
fn a_grammar_keeps_the_names_of_its_literals() {
    let (text, end) = (format!("{TEXT}\u{202E}"), TEXT.len());
    assert_eq!(
        listed(antlr::Token::lexer(&text)),
        format!("'{TEXT}' 0..{end}, Ä {end}..{}", end + 3)
    );
}

#[test]
fn a_rust_file_keeps_the_values_of_its_literals() {
    assert_eq!(rust::RAW, (TEXT, '\u{202E}'));
    assert_eq!(listed(rust::Token::lexer(TEXT)), format!("Text 0..{}", TEXT.len()));
}

#[test]
fn the_derive_keeps_literals_and_mode_names() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[token("*/\"\u{202E}\n", push = "*/\"\u{202E}\u{1B}\n")]
        Größe,
        #[regex("[\u{202E}\u{1B}]+", mode = "*/\"\u{202E}\u{1B}\n")]
        Marks,
    }
    let mut lexer = Token::lexer("*/\"\u{202E}\n\u{1B}\u{202E}");
    assert_eq!([lexer.next(), lexer.next()], [Some(Ok(Token::Größe)), Some(Ok(Token::Marks))]);
    assert_eq!(lexer.mode(), "*/\"\u{202E}\u{1B}\n");
}
