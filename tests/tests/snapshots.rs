//! Whole generated lexers, as a person would review them. The same code is compiled and run.

use lexgen_tests::listed;

mod calculator {
    lexgen::include_lexer!("calculator");
}
mod packets {
    lexgen::include_lexer!("packets");
}
mod template {
    lexgen::include_lexer!("template");
}
mod words {
    lexgen::include_lexer!("words");
}

macro_rules! compiled {
    ($name:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $name, ".rs"))
    };
}

/// The build script made `compiled` in another process, so this also shows that the output repeats.
fn assert_snapshot(name: &str, compiled: &str) {
    let code = lexgen_build::generate(format!("grammars/{name}.rs")).unwrap();
    assert_eq!(code, compiled);
    insta::assert_snapshot!(name, code);
}

#[test]
fn calculator() {
    use calculator::Token::{Assign, Equal, In, Let, Name, Number};

    assert_snapshot("calculator", compiled!("calculator"));
    let tokens: Result<Vec<_>, ()> = calculator::Token::lexer("let x = 1.5 # é\nin x==2").collect();
    let expected = [Let, Name("x"), Assign, Number(1.5), In, Name("x"), Equal, Number(2.0)];
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn packets() {
    assert_snapshot("packets", compiled!("packets"));
    let tokens = listed(packets::Token::lexer(b"\x89PNG\x01\x02\x01\x03\x02\x04\x89PX"));
    assert_eq!(
        tokens,
        "Magic 0..4, Alternating 4..8, Alternating 8..10, error 10..12, error 12..13"
    );
}

#[test]
fn template() {
    assert_snapshot("template", compiled!("template"));
    let tokens = listed(template::Token::lexer(r#"f(*(**)*)"a\"b"c"#));
    assert_eq!(tokens, "Call 0..1, Quote 9..10, Text 10..14, Quote 14..15, Name 15..16");
}

#[test]
fn words() {
    insta::assert_snapshot!("words", compiled!("words"));
    assert_eq!(listed(words::Token::lexer("let\u{A0}lets")), "Let 0..3, Name 5..9");
    assert_eq!(words::Token::Let.name(), "Let");
}
