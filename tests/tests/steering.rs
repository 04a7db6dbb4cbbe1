//! Modes from code, `shorten`, `rescan_in` and `describe`.

use lexgen::{Error, Lexer, Lexgen, Reason, describe};
use lexgen_tests::listed;
use lexgen_tests::reading::assert_everywhere;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(error = Error, skip(" +", mode = "*"))]
#[lexgen(mode("query", extends = "default"), mode("inner", extends = "query"), mode("type"))]
enum Moded {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
    #[regex("[a-z0-9]+", mode = "query")]
    Column,
    #[token("(", |lex| lex.push_mode("query"))]
    #[token("[", |lex| lex.switch_mode("inner"))]
    Open,
    #[token(")", Lexer::pop_mode)]
    Close,
    #[token(">>")]
    Shift,
    #[token(">")]
    #[token(">", mode = "type", pop)]
    Greater,
}

#[test]
fn a_mode_has_the_rules_that_it_extends_and_its_own_win_ties() {
    let expected = "Name 0..1, Open 1..2, Column 2..3, If 4..6, Open 6..7, Column 7..8, Close 8..9, Name 10..11";
    assert_everywhere::<Moded>("a(b if[c) d", expected);
}

#[test]
fn a_pop_of_nothing_is_an_error_of_its_token_or_the_next_item() {
    let mut lexer = Moded::lexer(")a b");
    assert_eq!(lexer.next(), Some(Err(Error::new(0..1, Reason::ModeStackEmpty))));
    assert_eq!(lexer.next(), Some(Ok(Moded::Name)));
    lexer.pop_mode();
    assert_eq!(listed(lexer), "error 2..2, Name 3..4");
}

#[test]
#[should_panic = r#"there is no mode "qery"; the modes are ["default", "query", "type", "inner"]"#]
fn an_unknown_mode_lists_the_known_ones() {
    Moded::lexer("").push_mode("qery");
}

#[test]
fn a_star_that_some_rule_enters_is_an_ordinary_name() {
    #[derive(Lexgen)]
    enum Token {
        #[token("a", push = "*")]
        A,
        #[token("b", mode = "*")]
        B,
    }

    assert_everywhere::<Token>("bab", "error 0..1, A 1..2, B 2..3");
}

#[test]
fn a_parser_can_split_a_token_in_two_ways() {
    let mut lexer = Moded::lexer("(a>>b>>>c");
    assert_eq!(lexer.nth(2), Some(Ok(Moded::Shift)));
    assert_eq!(lexer.rescan_in("type"), Some(Ok(Moded::Greater)));
    assert_eq!((lexer.span(), lexer.mode(), lexer.mode_depth()), (2..3, "query", 1));
    assert_eq!(lexer.nth(2), Some(Ok(Moded::Shift)));
    lexer.shorten(1);
    assert_eq!(listed(lexer), "Shift 6..8, Column 8..9");
}

#[test]
#[should_panic = "one character has to stay"]
fn a_token_cannot_be_shortened_to_nothing() {
    let mut lexer = Moded::lexer("ab");
    lexer.next();
    lexer.shorten(2);
}

#[test]
fn a_rescan_sees_the_token_before_the_old_one() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        A,
        #[token("b", after(A))]
        B,
    }

    let mut lexer = Token::lexer("ab");
    assert_eq!(
        [lexer.nth(1), lexer.rescan_in("default"), lexer.rescan_in("default")],
        [const { Some(Ok(Token::B)) }; 3]
    );
}

#[derive(Lexgen, Clone)]
enum Plain {
    #[token("+")]
    #[token("+", mode = "other")]
    Plus,
    #[token("\n", push = "other")]
    Break,
    #[token("-")]
    #[token("−")]
    Minus,
    #[regex("[0-9]")]
    #[lexgen(describe = "a digit")]
    Digit,
    #[lexgen(describe = "the end")]
    End,
}

#[test]
fn a_parser_can_emit_into_a_lexer_with_no_callbacks() {
    let mut lexer = Plain::lexer("++++++++++++++++++++++++++++++++");
    lexer.next();
    lexer.emit(Plain::End, 0..0);
    assert!(listed(lexer).starts_with("End 0..0, Plus 1..2, Plus 2..3"));
}

#[test]
fn a_token_is_described_by_its_words_its_literal_or_its_name() {
    let tokens = [Plain::Plus, Plain::Break, Plain::Minus, Plain::Digit, Plain::End];
    assert_eq!(tokens.each_ref().map(describe), ["`+`", r"`\n`", "Minus", "a digit", "the end"]);
}

#[test]
fn an_error_callback_that_pops_nothing_makes_no_further_error() {
    #[derive(Lexgen)]
    #[lexgen(error((), Lexer::pop_mode))]
    enum Token {
        #[token("a")]
        A,
    }

    assert_eq!(Token::lexer("?a").take(5).count(), 2);
}

#[test]
fn a_failed_pop_waits_for_a_rescan() {
    let mut lexer = Moded::lexer(">>");
    lexer.next();
    lexer.pop_mode();
    assert_eq!(lexer.rescan_in("type"), Some(Ok(Moded::Greater)));
    assert_eq!(listed(lexer), "error 1..1, Greater 1..2");
}
