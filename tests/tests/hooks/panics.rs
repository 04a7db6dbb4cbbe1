//! The mistakes of a hook for which the manual promises a panic.

use lexgen::Lexer;

use crate::script::{Token, acting};
use crate::streams::stream;

macro_rules! panics {
    ($($name:ident: $message:literal, $run:expr;)+) => {$(
        #[test]
        #[should_panic(expected = $message)]
        fn $name() {
            $run;
        }
    )+};
}

panics! {
    pushing_an_unknown_mode: "there is no mode \"text\"",
        acting(|_, lex, _| lex.push_mode("text")).tokens("a");
    switching_to_an_unknown_mode: "there is no mode \"text\"",
        acting(|_, lex, _| lex.switch_mode("text")).tokens("a");
    bumping_past_the_end: "at offset 1: that is past the end",
        acting(|_, lex, _| lex.bump(usize::MAX)).tokens("a1");
    bumping_into_a_character: "cannot bump by 1 bytes",
        acting(|_, lex, _| lex.bump(1)).tokens("a漢");
    shortening_past_the_start: "cannot shorten the token at 1..2 by 2 bytes",
        acting(|_, lex, _| lex.shorten(2)).tokens("1a");
    shortening_into_a_character: "cannot shorten the token at 0..2 by 1 bytes",
        acting(|_, lex, _| lex.shorten(1)).tokens("é");
    emitting_past_the_end: "cannot emit a token at 0..2",
        acting(|_, lex, _| lex.emit(Token::Made, 0..2)).tokens("a");
    emitting_backwards: "cannot emit a token at 1..0",
        acting(|_, lex, _| lex.emit(Token::Made, lex.span().end..0)).tokens("a");
    looking_ahead_in_a_plain_stream: "needs `Stream::read_ahead`",
        stream(&acting(|state, lex, _| state.note(lex.look(1))), b"a", 1).count();
    taking_the_remainder_in_a_plain_stream: "needs `Stream::read_ahead`",
        stream(&acting(|state, lex, _| state.note(lex.remainder())), b"a", 1).count();
    bumping_in_a_plain_stream: "needs `Stream::read_ahead`",
        stream(&acting(|_, lex, _| lex.bump(0)), b"a", 1).count();
    looking_far_back_in_a_stream: "only 256 bytes before a token are kept",
        stream(&acting(|state, lex, _| state.note(lex.look(-900))), format!("{:>999}", 'a').as_bytes(), 1).count();
}

#[test]
#[should_panic(expected = "only 256 bytes before a token are kept")]
fn looking_far_back_in_a_resumed_lexer() {
    let script = acting(|state, lex, _| {
        assert_eq!(lex.look(-257), Some(' '));
        state.note(lex.look(-258));
    });
    let blanks = " ".repeat(300);
    let mut lexer = Lexer::<Token>::partial_with_extras(&blanks, script);
    assert_eq!(lexer.next(), None);
    Lexer::resume("a", &lexer.checkpoint()).next();
}
