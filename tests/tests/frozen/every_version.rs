//! The grammars of `frozen/v1`, which every version has generated.

use lexgen::Lexgen;
use lexgen_tests::listed;

use super::frozen;

#[test]
fn a_lexer_from_attributes() {
    let text =
        "! if ſELECT Current_Timestamp ré r'x' 7 300 1. -> = /* * */ {- {- -} -} #\n% \"a b\" ?";
    assert_eq!(
        listed(frozen::Text::lexer(text)),
        "Start 0..1, If 2..4, Select 5..12, Now 13..30, Name 31..34, Raw 35..39, Byte 40..41, \
         error 42..45, Real 46..48, Sign 49..51, Sign 52..53, Title 76..77, Quote 78..79, \
         Part 79..82, Quote 82..83, error 84..85"
    );
    let mut stream = frozen::Text::stream("name;".as_bytes());
    assert_eq!(stream.next_batch().unwrap().unwrap().next(), Some(Ok(frozen::Text::Name("name"))));

    let bytes = b"go  go\xFF\x03\x02\x01\x02?\x01\x02\x01\x02\x01\x02";
    assert_eq!(
        listed(frozen::Bytes::lexer(bytes)),
        "Go 0..2, Other 2..4, Word 4..7, Alternating 7..11, Other 11..12, error 12..18"
    );
    assert_eq!(frozen::Bytes::lexer(bytes).last(), Some(Err(12)));
}

#[test]
fn a_lexer_from_an_antlr_grammar() {
    let text = "a ((((b))))\"c\"<12end";
    assert_eq!(
        listed(frozen::Token::lexer(text)),
        "NAME 0..1, SPACE 1..2, GROUP 2..11, STRING 11..14, TAG 14..15, DIGITS 15..17, LAST 17..20"
    );
    let mut stream = frozen::Token::stream(text.as_bytes());
    assert_eq!((stream.nth(1).unwrap().unwrap(), stream.channel()), (Ok(frozen::Token::Space), 1));
}

#[test]
fn wide_tables() {
    let text = format!("xaa selhf selhg current_time_zonhf current_time_zonhg #{:0300} #1 ", 7);
    assert_eq!(
        listed(frozen::Wide::lexer(&text)),
        "Keyword 0..3, Keyword 4..9, Name 10..15, Keyword 16..34, Name 35..53, Serial 54..355, \
         error 356..358"
    );
}

#[test]
fn callbacks_use_their_lexer() {
    let text = "-a - -_#note\n@b ?                ";
    assert_eq!(
        listed(frozen::Calls::<&str>::lexer(text)),
        "Sign 0..1, Name 1..2, Minus 3..4, Minus 5..6, Comment 7..12, error 12..13, At 14..15, \
         error 16..17"
    );
    let error = frozen::Calls::<&str>::lexer(text).last().unwrap().unwrap_err();
    assert_eq!((error.span(), error.reason()), (16..17, lexgen::Reason::Rejected));
}

#[test]
fn a_fallback_stays_linear() {
    assert_eq!(
        listed(frozen::Markup::lexer("a--->b<c>")),
        "Text 0..2, End 2..5, Text 5..6, Tag 6..9"
    );
    let (text, before) = ("a<".repeat(10_000), lexgen::__private::probe::steps());
    assert_eq!(listed(frozen::Markup::lexer(&text)), "Text 0..20000");
    assert!(lexgen::__private::probe::steps() - before < 8 * text.len());
}

#[test]
fn channels() {
    let mut lexer = frozen::channels::Token::lexer("a #a rather long note\nb");
    let channels = std::iter::from_fn(|| Some((lexer.next()?.unwrap().name(), lexer.channel())));
    let expected = [("NAME", 0), ("SPACE", 1), ("NOTE", 2), ("SPACE", 1), ("NAME", 0)];
    assert_eq!(channels.collect::<Vec<_>>(), expected);
}

#[test]
fn lexers_fill_buffers_with_their_channels() {
    let text = "a ((((b))))\"c\" ".repeat(100);
    let (tokens, mut lexer) =
        (lexgen::par_tokenize::<frozen::Token>(&text).unwrap(), frozen::Token::lexer(&text));
    assert_eq!(tokens.len(), 500);
    for (index, (token, span)) in tokens.iter().enumerate() {
        assert_eq!(token.ok(), lexer.next().unwrap().as_ref().ok());
        assert_eq!((span, tokens.channel(index)), (lexer.span(), Some(lexer.channel())));
    }
}
