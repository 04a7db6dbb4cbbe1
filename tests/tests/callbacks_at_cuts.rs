//! Callbacks that read past their token, where the text is not all there.

use std::io::{self, ErrorKind, Read};

use lexgen::{Lexer, Lexgen, StreamErrorKind};
use lexgen_tests::listed;
use lexgen_tests::reading::{Script, streamed};

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(extras = usize, skip("\n", |lex| lex.extras += 1), skip " +")]
enum Token {
    #[token("-", |lex| if lex.peek() == Some(Ok(Token::Int)) { Token::Sign } else { Token::Minus })]
    Minus,
    #[token("+", |lex| if lex.clone().nth(1) == Some(Ok(Token::Int)) { Token::Sign } else { Token::Plus })]
    Plus,
    Sign,
    #[token("@", |lex| lex.next() == Some(Ok(Token::Name)))]
    At,
    #[token("#", push = "default", callback = to_line_end)]
    Comment,
    #[token(")", pop)]
    Close,
    #[regex("[0-9]+")]
    Int,
    #[regex("[a-z]+")]
    Name,
    #[token(";")]
    Semi,
}

fn to_line_end(lexer: &mut Lexer<'_, Token>) {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
}

fn in_pieces(text: &str, length: usize, read_ahead: usize) -> String {
    streamed(Token::stream(Script::in_pieces(text.as_bytes(), length)).read_ahead(read_ahead))
}

#[test]
fn within_the_read_ahead_a_stream_gives_the_tokens_of_the_whole_text() {
    for text in ["-1;-2;-3;;;;;;;;;", "@ab;@cd;@1;;;;;;;;", "+;1+;a;;;;;;;;", "#abcdefgh\nab)#"] {
        for length in 1..=text.len() {
            assert_eq!(in_pieces(text, length, 8), listed(Token::lexer(text)), "every {length}");
        }
    }
    assert_eq!(in_pieces("-1;-2;-3;;;;;;;;;", 1, 8).matches("Sign").count(), 3);
}

#[test]
fn beyond_the_read_ahead_a_stream_is_right_or_says_so() {
    for start in ["#", "-", "+;", "@"] {
        let text = format!("a;{start}{:16}1\nab;;;;;;", "");
        let refusal = "Name 0..1, Semi 1..2, the callback of the token at byte 2 needs more than \
                       the 4 bytes of `Stream::read_ahead`";
        let answers = (1..=text.len()).map(|length| in_pieces(&text, length, 4));
        let (refused, others): (Vec<_>, Vec<_>) = answers.partition(|answer| answer == refusal);
        assert!(!refused.is_empty() && !others.is_empty(), "{start}: {others:?}");
        assert!(others.iter().all(|answer| *answer == listed(Token::lexer(&text))), "{others:?}");
    }
    let mut stream = Token::stream(Script::in_pieces(b"#abcdefghijklmnop\nab", 1)).read_ahead(4);
    let error = stream.next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), StreamErrorKind::ReadAheadTooShort { read_ahead: 4, .. }));
    assert_eq!((stream.slice(), stream.span()), ("#abcde", 0..6));
    assert!(stream.next().is_none());
}

#[test]
#[should_panic = "its stream needs `Stream::read_ahead`"]
fn a_callback_that_takes_the_next_token_reads_ahead_too() {
    streamed(Token::stream(Script::in_pieces(b"@ab;@cd;                ", 24)));
}

#[test]
fn a_failed_read_releases_the_tokens_that_waited_for_the_read_ahead() {
    let reset = |text| {
        let script = Script::of([Ok(text), Err(ErrorKind::ConnectionReset)]);
        streamed(Token::stream(script).read_ahead(16))
    };
    assert_eq!(
        reset(b"ab;cd;ef;"),
        "Name 0..2, Semi 2..3, Name 3..5, Semi 5..6, Name 6..8, Semi 8..9, \
         cannot read at byte 9: connection reset"
    );
    assert_eq!(reset(b"a#b"), "Name 0..1, cannot read at byte 3: connection reset");
    assert_eq!(
        reset(b"a-1;"),
        "Name 0..1, Sign 1..2, Int 2..3, Semi 3..4, cannot read at byte 4: connection reset"
    );
}

#[test]
fn a_failed_read_gives_no_token_that_rests_on_a_cut_remainder() {
    #[derive(Lexgen)]
    enum Token {
        #[token("<", |lex| if lex.remainder().starts_with("!--") { Token::Comment } else { Token::Less })]
        Less,
        Comment,
        #[regex("[0-9]:", |lex| lex.bump(usize::from(lex.slice().as_bytes()[0] - b'0')))]
        Frame,
    }
    for (text, expected) in [("2:ab<!-", 7), ("2:ab5:ab", 8)] {
        let script = Script::of([Ok(text.as_bytes()), Err(ErrorKind::ConnectionReset)]);
        assert_eq!(
            streamed(Token::stream(script).read_ahead(9)),
            format!("Frame 0..4, cannot read at byte {expected}: connection reset")
        );
    }
    assert_eq!(listed(Lexer::<Token>::new_partial("2:ab5:ab")), "Frame 0..4");
}

#[test]
fn a_partial_lexer_holds_back_a_token_whose_callback_got_to_the_end() {
    for (text, tokens, remainder) in [
        ("#ab", "", "#ab"),
        ("\n\na #", "Name 2..3", "#"),
        ("#ab\n", "Comment 0..3", ""),
        ("a-1", "Name 0..1", "-1"),
        ("a-1;", "Name 0..1, Sign 1..2, Int 2..3, Semi 3..4", ""),
        ("@ ab", "", "@ ab"),
        ("@@-", "", "@@-"),
    ] {
        let mut lexer = Lexer::<Token>::new_partial(text);
        assert_eq!(listed(lexer.clone()), tokens, "{text}");
        lexer.by_ref().for_each(drop);
        assert_eq!((lexer.next(), lexer.remainder()), (None, remainder), "{text}");
        assert_eq!(lexer.extras, text.matches('\n').count());
    }
    // The mode that the held token pushed is gone again.
    let mut lexer = Lexer::<Token>::new_partial("#a)");
    assert_eq!(lexer.next(), None);
    lexer.bump(2);
    assert_eq!(lexer.next(), Some(Err(())));
}

#[test]
fn a_closing_delimiter_may_lie_inside_an_opening_one() {
    #[derive(Lexgen)]
    enum Token {
        #[nested("<%=", "%")]
        Code,
        #[regex("(?s).")]
        Any,
    }
    let text = b"<%=a<%=b%c%";
    for cut in 0..text.len() {
        assert_eq!(streamed(Token::stream(text[..cut].chain(&text[cut..]))), "Code 0..11");
    }
}

#[test]
fn blanks_are_no_long_token() {
    #[derive(Lexgen)]
    #[lexgen(skip r"\s+")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
    }
    for blank in [" ", "\u{A0}"] {
        let (text, end) = (format!("a{}b", blank.repeat(20)), 20 * blank.len() + 2);
        for (length, read_ahead) in (1..text.len()).flat_map(|length| [(length, 0), (length, 3)]) {
            let stream = Token::stream(Script::in_pieces(text.as_bytes(), length));
            assert_eq!(
                streamed(stream.max_token_length(8).read_ahead(read_ahead)),
                format!("Name 0..1, Name {}..{end}", end - 1)
            );
        }
    }
}

#[test]
fn a_token_of_type_eof_ends_a_stream_without_another_read() {
    mod stop {
        lexgen::include_lexer!("Stop");
    }
    assert_eq!(listed(stop::Token::lexer("ab __END__ cd ?")), "WORD 0..2");
    assert_eq!(streamed(stop::Token::stream(b"ab __END__".chain(io::repeat(b'x')))), "WORD 0..2");
}
