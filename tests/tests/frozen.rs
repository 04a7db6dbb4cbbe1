//! Users check generated files in, so every later runtime must compile and run these.
//!
//! Never generate them again or edit them. A new version of the interface gets a new folder.

use lexgen::Lexgen;
use lexgen_tests::listed;

// Later compilers may have more lints.
#[allow(warnings, clippy::all, clippy::pedantic)]
mod v1 {
    include!("../frozen/v1/rules.generated.rs");
    include!("../frozen/v1/Rules.g4.generated.rs");
}

#[test]
fn a_lexer_of_version_1_from_attributes() {
    let text =
        "! if ſELECT Current_Timestamp ré r'x' 7 300 1. -> = /* * */ {- {- -} -} #\n% \"a b\" ?";
    assert_eq!(
        listed(v1::Text::lexer(text)),
        "Start 0..1, If 2..4, Select 5..12, Now 13..30, Name 31..34, Raw 35..39, Byte 40..41, \
         error 42..45, Real 46..48, Sign 49..51, Sign 52..53, Title 76..77, Quote 78..79, \
         Part 79..82, Quote 82..83, error 84..85"
    );
    let mut stream = v1::Text::stream("name;".as_bytes());
    assert_eq!(stream.next_batch().unwrap().unwrap().next(), Some(Ok(v1::Text::Name("name"))));

    let bytes = b"go  go\xFF\x03\x02\x01\x02?\x01\x02\x01\x02\x01\x02";
    assert_eq!(
        listed(v1::Bytes::lexer(bytes)),
        "Go 0..2, Other 2..4, Word 4..7, Alternating 7..11, Other 11..12, error 12..18"
    );
    assert_eq!(v1::Bytes::lexer(bytes).last(), Some(Err(12)));
}

#[test]
fn a_lexer_of_version_1_from_an_antlr_grammar() {
    let text = "a ((((b))))\"c\"<12end";
    assert_eq!(
        listed(v1::Token::lexer(text)),
        "NAME 0..1, SPACE 1..2, GROUP 2..11, STRING 11..14, TAG 14..15, DIGITS 15..17, LAST 17..20"
    );
    let mut stream = v1::Token::stream(text.as_bytes());
    assert_eq!((stream.nth(1).unwrap().unwrap(), stream.channel()), (Ok(v1::Token::Space), 1));
}
