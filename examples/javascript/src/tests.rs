use lexgen::Span;

use super::*;

fn words(source: &str) -> String {
    let word = |(token, span): (_, Span)| match token {
        Ok(Token::TemplateText) => format!("<{}>", &source[span]),
        Ok(_) => source[span].to_owned(),
        Err(_) => "Error".to_owned(),
    };
    Token::lexer(source).spanned().map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn tells_keywords_from_names() {
    let tokens: Vec<_> = Token::lexer(r"in inner let #in $é \u{69}n").flatten().collect();
    let name = Token::Name;
    assert_eq!(tokens, [Token::In, name, name, Token::PrivateName, name, name]);
}

#[test]
fn skips_comments() {
    assert_eq!(words("#!/bin/node\na /*/ * **/ b // c\u{2028}d\u{A0}\u{FEFF}e"), "a b d e");
}

#[test]
fn reads_literals() {
    assert_eq!(words("1..a .5e-3 0xF_Fn 017.a 018.5"), "1. . a .5e-3 0xF_Fn 017 . a 018.5");
    assert_eq!(words("a?.5:b?.c"), "a ? .5 : b ?. c");
    assert_eq!(words("'a\\'\\\r\n'\"'\""), "'a\\'\\\r\n' \"'\"");
}

#[test]
fn a_slash_after_an_operand_divides() {
    for operand in ["a", "1", "( a )", "a [ 0 ]", "a ++", "this", "a . return", "'a'"] {
        let source = format!("{}/b/g", operand.replace(' ', ""));
        assert_eq!(words(&source), format!("{operand} / b / g"));
    }
    assert_eq!(words("a /* b */ /= c / d"), "a /= c / d");
}

#[test]
fn any_other_slash_starts_a_pattern() {
    for before in ["", "a = ", "return ", "{ } ", "a ( ", "... typeof "] {
        let source = format!(r"{before}/=[/\]]*\//g");
        assert_eq!(words(&source), source);
    }
}

#[test]
fn a_parser_can_correct_a_slash() {
    let mut lexer = Token::lexer("if (a) /'/.test(b)");
    assert_eq!(lexer.nth(4), Some(Ok(Token::Slash)));
    assert_eq!((lexer.rescan_in("pattern"), lexer.slice()), (Some(Ok(Token::Pattern)), "/'/"));
    assert_eq!(lexer.next(), Some(Ok(Token::Dot)));

    let mut lexer = Token::lexer("a = {} / b / c");
    assert_eq!(lexer.nth(4), Some(Ok(Token::Pattern)));
    assert_eq!(lexer.rescan_in("operator"), Some(Ok(Token::Slash)));
    assert_eq!(lexer.flatten().collect::<Vec<_>>(), [Token::Name, Token::Slash, Token::Name]);
}

#[test]
fn templates_nest() {
    assert_eq!(words("`a${{b: `${c}`}}}`"), "` <a> ${ { b : ` <> ${ c } <> ` } } <}> `");
    assert_eq!(words(r"`$\`\${$${/`/}$`/a/b"), r"` <$\`\${$> ${ /`/ } <$> ` / a / b");
}

#[test]
fn refuses_what_is_never_closed() {
    for source in ["'a\n'", "/* a", "`", "`a", "`${a", "`${a}"] {
        assert!(words(source).contains("Error"), "{source}");
    }
}
