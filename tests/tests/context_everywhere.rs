//! The context from a Rust file, a `Builder` and a .g4 grammar.

use lexgen::{Lexer, describe};
use lexgen_tests::listed;

mod file {
    lexgen::include_lexer!("context");

    #[test]
    fn a_rust_file_has_all_of_it() {
        assert_eq!(
            super::listed(Token::lexer(super::TEXT)),
            format!("{}, End 36..36", super::TOKENS)
        );
        let length = Token::lexer("1px").next();
        assert!(matches!(length, Some(Ok(Token::Length { amount: "1", unit: Some("px") }))));
    }
}

mod built {
    lexgen::include_lexer!("built_context");
}

mod antlr {
    lexgen::include_lexer!("Combined");
}

const TEXT: &str = "/a/ yield / [=[]]]=] 1px2 (yield)/ )";
const TOKENS: &str = "Pattern 0..3, Name 4..9, Slash 10..11, LongText 12..20, Length 21..24, Length 24..25, \
                      Open 26..27, Yield 27..32, Close 32..33, Slash 33..34, error 35..36";

#[test]
fn a_builder_has_all_that_needs_no_code() {
    use built::Token;

    assert_eq!(listed(Token::lexer(TEXT)), TOKENS);
    let mut lexer = Token::lexer("1px");
    assert_eq!((lexer.next(), lexer.group("unit")), (Some(Ok(Token::Length)), Some("px")));
    assert_eq!(
        [Token::Length, Token::Slash, Token::Name].each_ref().map(describe),
        ["a length", "`/`", "Name"]
    );
}

#[test]
fn the_lexer_of_a_grammar_can_be_described_and_resumed() {
    let mut lexer = antlr::Token::lexer("if");
    let keyword = lexer.next().unwrap().unwrap();
    assert_eq!(describe(&keyword), "`if`");
    lexer.emit(keyword, 2..2);
    assert_eq!(listed(Lexer::resume("if", &lexer.checkpoint())), "'if' 0..0, 'if' 0..2");
}
