//! `after`, `preceded_by`, leading word boundaries and `when`.

use lexgen::{Lexer, Lexgen};
use lexgen_tests::listed;
use lexgen_tests::reading::{Script, assert_everywhere, streamed};

#[derive(Lexgen, Clone)]
#[lexgen(skip " +")]
enum Slashes {
    #[regex("[a-z]+")]
    Name,
    #[token("return")]
    Return,
    #[token(")")]
    Close,
    #[token("/", after(Name, Close))]
    Slash,
    #[regex("/[^/]+/", not_after(Name, Close))]
    Pattern,
    #[token("@", |_| Slashes::Close)]
    #[token("#", |lex| lex.emit(Slashes::Name, lex.span()))]
    Other,
}

#[test]
fn the_previous_token_chooses_across_skipped_text() {
    let expected = "Pattern 0..3, Name 4..5, Slash 6..7, Name 8..9, Slash 10..11, Return 12..18, Pattern 19..22";
    assert_everywhere::<Slashes>("/a/ b / c / return /d/", expected);
}

#[test]
fn after_an_error_only_not_after_holds() {
    assert_everywhere::<Slashes>("a?/b/", "Name 0..1, error 1..2, Pattern 2..5");
}

#[test]
fn tokens_that_callbacks_return_or_emit_count_as_previous() {
    assert_everywhere::<Slashes>("@/a/", "Close 0..1, Slash 1..2, Name 2..3, Slash 3..4");
    assert_everywhere::<Slashes>(
        "#/a/",
        "Other 0..1, Name 0..1, Slash 1..2, Name 2..3, Slash 3..4",
    );
}

#[test]
fn what_ends_a_fallback_run_comes_after_the_fallback() {
    #[derive(Lexgen)]
    enum Token {
        #[token("a")]
        A,
        #[token("!", after(A))]
        Bang,
        #[token("?", after(Text))]
        Query,
        #[fallback]
        Text,
    }

    assert_everywhere::<Token>(
        "a!ax!?a",
        "A 0..1, Bang 1..2, A 2..3, Text 3..5, Query 5..6, A 6..7",
    );
}

#[test]
fn a_guarded_rule_beats_the_same_rule_without_and_a_keyword_can_have_one() {
    #[derive(Lexgen)]
    enum Token {
        #[token(".")]
        Dot,
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+", after(Dot))]
        Field,
        #[token("if", not_after(Dot))]
        If,
        #[token("do")]
        Do,
    }

    assert_everywhere::<Token>(
        "if.if.do.x",
        "If 0..2, Dot 2..3, Field 3..5, Dot 5..6, Do 6..8, Dot 8..9, Field 9..10",
    );
}

#[test]
fn lookbehind_sees_skipped_text_anchors_and_wide_characters() {
    #[derive(Lexgen)]
    #[lexgen(skip r"[ \né]+")]
    enum Token {
        #[token("-")]
        Minus,
        #[token("-", preceded_by = "(?m)^ {0,3}")]
        Bullet,
        #[token("-", preceded_by = r"\bé{2}")]
        Accented,
        #[token("+", not_preceded_by = "[ +]")]
        Plus,
    }

    let expected =
        "Bullet 0..1, Minus 2..3, Bullet 7..8, Minus 13..14, Accented 18..19, Minus 25..26";
    assert_everywhere::<Token>("- -\n   -\n    -éé-ééé-", expected);
    assert_everywhere::<Token>("++ +", "Plus 0..1, error 1..2, error 3..4");
}

#[test]
fn rules_that_only_an_impossible_text_joins_do_not_tie() {
    #[derive(Lexgen)]
    #[lexgen(skip r"[x\n]")]
    enum Token {
        #[regex("(?m)^a")]
        First,
        #[token("a", preceded_by = "x")]
        Later,
    }

    assert_everywhere::<Token>("axa\na", "First 0..1, Later 2..3, First 4..5");
}

#[test]
fn lookbehind_reaches_across_many_refills() {
    #[derive(Lexgen)]
    #[lexgen(skip "[<.]")]
    enum Token {
        #[token("!", preceded_by = r"<\.{0,200}")]
        Near,
        #[token("!")]
        Far,
    }

    let text = format!("{0}<{0}!.<{0}.!", ".".repeat(200));
    assert_everywhere::<Token>(&text, "Near 401..402, Far 605..606");
}

#[test]
fn a_pattern_may_start_with_a_word_boundary() {
    #[derive(Lexgen)]
    #[lexgen(skip "[0-9é ]")]
    enum Token {
        #[regex(r"\b[a-z]+")]
        Word,
        #[regex(r"\B[a-z]+")]
        Suffix,
        #[regex(r"\b-|\+")]
        Joined,
    }

    #[derive(Lexgen)]
    #[lexgen(utf8 = false, skip "[0-9é ]")]
    enum Bytes {
        #[regex(r"\b[a-z]+")]
        Word,
        #[regex(r"\B[a-z]+")]
        Suffix,
        #[regex(r"\b-|\+")]
        Joined,
    }

    let (text, expected) = (
        "a 1b éc- -+",
        "Word 0..1, Suffix 3..4, Suffix 7..8, Joined 8..9, error 10..11, Joined 11..12",
    );
    assert_everywhere::<Token>(text, expected);
    assert_eq!(listed(Bytes::lexer(text.as_bytes())), expected);
    assert_eq!(streamed(Bytes::stream(Script::in_pieces(text.as_bytes(), 1))), expected);
}

#[derive(Lexgen)]
#[lexgen(skip " +")]
enum Asked {
    #[regex("[0-9]+", when = |lex| lex.slice().parse::<u8>().is_ok())]
    Byte,
    #[regex("[a-z]+")]
    Name,
    #[token("yield", when = is_nested)]
    Yield,
    #[token("(", push = "default")]
    Open,
    #[nested("<", ">", when = |lex| !lex.slice().contains('='))]
    Tag,
    #[regex("[<=>]", priority = 1)]
    Sign,
    #[regex("(?<a>[A-Z])(?<b>[A-Z])", when = |lex| lex.group("a") == lex.group("b"))]
    Double,
}

fn is_nested(lexer: &Lexer<Asked>) -> bool {
    lexer.mode_depth() > 0
}

#[test]
fn the_longest_length_at_which_code_agrees_counts() {
    assert_everywhere::<Asked>("2559 300", "Byte 0..3, Byte 3..4, Byte 5..7, Byte 7..8");
    assert_everywhere::<Asked>(
        "yield(yield yields",
        "Name 0..5, Open 5..6, Yield 6..11, Name 12..18",
    );
    assert_everywhere::<Asked>(
        "<a<b>><=>AAAB",
        "Tag 0..6, Sign 6..7, Sign 7..8, Sign 8..9, Double 9..11, error 11..13",
    );
}

#[test]
fn code_that_agrees_to_the_longest_candidate_is_asked_once() {
    #[derive(Lexgen)]
    #[lexgen(extras = std::cell::Cell<usize>)]
    enum Token {
        #[regex("a+", when = |lex| lex.extras.replace(lex.extras.get() + 1) < 9)]
        Word,
    }

    let text = "a".repeat(1000);
    let mut lexer = Token::lexer(&text);
    assert_eq!((lexer.by_ref().count(), lexer.extras.get()), (1, 1));
}

#[test]
fn a_guard_that_reads_on_waits_for_its_text() {
    #[derive(Lexgen)]
    #[lexgen(skip " +")]
    enum Token {
        #[token("a", when = |lex| lex.peek().is_some_and(|next| matches!(next, Ok(Token::B))))]
        BeforeB,
        #[token("a")]
        A,
        #[token("b")]
        B,
    }

    assert_eq!(listed(Lexer::<Token>::new_partial("a  ba  ")), "BeforeB 0..1, B 3..4");
    let stream = Token::stream(Script::in_pieces(b"a  ba  ", 1)).read_ahead(4);
    assert_eq!(streamed(stream), "BeforeB 0..1, B 3..4, A 4..5");
}

#[test]
fn a_long_failure_is_remembered_beyond_the_last_place_where_code_had_a_say() {
    #[derive(Lexgen)]
    enum Token {
        #[token("k")]
        K,
        #[token("kkk", when = |_| false)]
        #[regex("k+", followed_by = ";", when = |_| true, priority = 3)]
        Asked,
        #[regex("k+!")]
        Shout,
    }

    let steps = |length| {
        let before = lexgen::__private::probe::steps();
        assert_eq!(Token::lexer(&"k".repeat(length)).count(), length);
        lexgen::__private::probe::steps() - before
    };
    assert!(steps(5000) < 11 * steps(500));
}
