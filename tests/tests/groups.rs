//! Named groups, and `until`.

use lexgen::{Error, Lexer, Lexgen, Reason};
use lexgen_tests::listed;
use lexgen_tests::reading::{Script, assert_everywhere};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " +", subpattern unit = "(?<unit>px|em)")]
enum Measure<'s> {
    #[regex("(?<amount>[0-9]+)(?&unit)?")]
    #[regex("(?<amount>zero)")]
    Length { amount: &'s str, unit: Option<&'s str> },
    #[regex("#(?<type>[a-zé]+?)(?<rest>é*)", |lex| lex.group("rest") != Some("éé"))]
    Tag { r#type: &'s str },
    #[regex(r"\$((?<last>[a-z]),?)+", |lex| lex.group("last"))]
    List(&'s str),
}

#[test]
fn named_fields_get_their_groups() {
    let length = |amount, unit| Ok(Measure::Length { amount, unit });
    let tokens: Vec<_> = Measure::lexer("12px 7 zero $a,b,c").collect();
    assert_eq!(
        tokens,
        [length("12", Some("px")), length("7", None), length("zero", None), Ok(Measure::List("c"))]
    );
    let tokens: Vec<_> = Measure::lexer("#aé #aéé").collect();
    assert_eq!(tokens, [Ok(Measure::Tag { r#type: "a" }), Err(())]);
}

#[test]
fn a_parser_and_a_stream_can_ask_for_groups() {
    let mut lexer = Measure::lexer("1em 2 ?");
    let mut units = || lexer.next().map(|_| (lexer.group("unit"), lexer.group("none")));
    assert_eq!(
        [units(), units(), units()],
        [Some((Some("em"), None)), Some((None, None)), Some((None, None))]
    );

    let mut stream = Measure::stream(Script::in_pieces(b"10px 20em", 3));
    let mut amounts = String::new();
    while let Some(mut batch) = stream.next_batch().unwrap() {
        while batch.next().is_some() {
            amounts.extend(batch.group("amount"));
        }
    }
    assert_eq!(amounts, "1020");
}

#[test]
fn groups_over_bytes_read_whole_characters_and_raw_bytes() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token<'s> {
        #[regex(r"(?<word>\w+)(?<last>\w)(?<raw>(?-u:\xFF))?")]
        Word { word: &'s [u8], last: &'s [u8], raw: Option<&'s [u8]> },
    }

    let expected = Token::Word { word: b"a\xC3\xA9", last: b"\xCF\x89", raw: Some(b"\xFF") };
    assert_eq!(Token::lexer(b"a\xC3\xA9\xCF\x89\xFF").next(), Some(Ok(expected)));
}

#[test]
fn a_pattern_may_have_more_positions_than_fit_the_stack() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("(?<head>a{0,20})(?<tail>a{300})")]
        Long,
    }

    let text = "a".repeat(305);
    let mut lexer = Token::lexer(&text);
    lexer.next();
    assert_eq!(lexer.group("head"), Some("aaaaa"));
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(error = Error, skip " +", skip("--", until = "\n"))]
enum Long {
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    Text,
    #[regex(r"<<(?<tag>[A-Z]+)\n", until = "\n{tag}\n", push = "default")]
    Document,
    #[token("{", until = "}}{{")]
    Braces,
    #[regex(r"\[\[\[")]
    Three,
    #[regex("[a-z]+")]
    Name,
}

#[test]
fn a_token_runs_through_the_first_place_where_its_closing_text_stands() {
    assert_everywhere::<Long>("[==[a]]b]=]]==]c [[]]", "Text 0..15, Name 15..16, Text 17..21");
    assert_everywhere::<Long>(
        "<<E\na\nEE\nE\nb -- c\nd",
        "Document 0..11, Name 11..12, Name 18..19",
    );
    assert_everywhere::<Long>("{a}b}{c", "Braces 0..6, Name 6..7");
}

#[test]
fn the_rule_competes_by_its_pattern_alone() {
    assert_everywhere::<Long>("[[[a]]", "Three 0..3, Name 3..4, error 4..5, error 5..6");
}

#[test]
fn with_no_closing_text_the_rest_is_one_error_or_waits() {
    let mut lexer = Long::lexer("<<E\na b");
    assert_eq!(lexer.next(), Some(Err(Error::new(0..7, Reason::Unclosed))));
    assert_eq!((lexer.mode_depth(), lexer.group("tag"), lexer.next()), (0, None, None));

    let mut partial = Lexer::<Long>::new_partial("a [=[b]]");
    assert_eq!((partial.by_ref().count(), partial.remainder()), (1, "[=[b]]"));
}

#[test]
fn the_callback_of_an_until_gets_the_text_that_it_was_promised() {
    #[derive(Lexgen)]
    enum Token {
        #[token("<", until = ">", |lex| lex.remainder().starts_with("ab"))]
        Tag,
        #[regex("[a-z]")]
        Letter,
    }

    let stream = Token::stream(Script::in_pieces(b"<xxxxxx>ab", 1)).read_ahead(2);
    assert_eq!(lexgen_tests::reading::streamed(stream), listed(Token::lexer("<xxxxxx>ab")));
}

#[test]
fn a_closing_text_that_nearly_stands_everywhere_takes_linear_time() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("(?<tag>(a|aa)+b):", until = "{tag}")]
        Tagged,
    }

    let steps = |length: usize| {
        let text = format!("{}b:{}", "a".repeat(length), ("a".repeat(length - 1) + "b").repeat(9));
        let before = lexgen::__private::probe::steps();
        assert_eq!(Token::lexer(&text).count(), 1);
        lexgen::__private::probe::steps() - before
    };
    assert!(steps(10_000) < 11 * steps(1000));
}
