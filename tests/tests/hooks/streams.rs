//! Hooks in streams.

use lexgen::Stream;
use lexgen_tests::listed;
use lexgen_tests::reading::{Script as Reads, streamed};

use crate::script::{Script, Token, acting, asking};

pub fn stream(script: &Script, text: &[u8], read_length: usize) -> Stream<Token, Reads> {
    Stream::with_extras(Reads::in_pieces(text, read_length), script.clone())
}

fn notes(mut stream: Stream<Token, Reads>) -> Vec<String> {
    stream.by_ref().for_each(drop);
    stream.extras().state.notes.clone()
}

#[test]
fn hooks_that_read_ahead_give_the_same_at_every_cut() {
    let script = Script {
        act: |_, lex, _| {
            if lex.remainder().starts_with("::") {
                lex.bump(2);
                lex.emit(Token::Made, lex.span());
            }
        },
        ..asking(|_, lex, _| lex.look(2) != Some('!'))
    };
    let text = "+!+ é::<ab> <a!> 123! \"x::\"-";
    let expected = listed(script.lexer(text));
    assert!(expected.starts_with("ANY 0..1, ANY 1..2, SIGN 2..3, WORD 4..8, MADE 4..8, TAG 8..12"));
    for length in 1..=text.len() {
        let stream = stream(&script, text.as_bytes(), length).read_ahead(4);
        assert_eq!(streamed(stream), expected, "in reads of {length}");
    }
}

#[test]
fn a_predicate_is_asked_once_at_each_place_however_short_the_reads_are() {
    let script = asking(|state, lex, name| {
        state.note((name, lex.span().end));
        true
    });
    assert_eq!(
        notes(stream(&script, b"<ab>+", 1)),
        ["(tag, 1)", "(tag, 2)", "(tag, 3)", "(sign, 4)"]
    );
}

#[test]
fn lines_and_the_text_behind_outlast_the_buffer() {
    // Few tokens ask, so most text is dropped before anything has counted its lines.
    let script = acting(|state, lex, name| {
        if name == "word" || name == "string" {
            let start = (lex.start_line(), lex.start_column());
            state.note((start, lex.line(), lex.column(), lex.look(-80), lex.span()));
        }
    });
    let filler = "1 漢\n".repeat(150) + &"漢2".repeat(200);
    let text = format!("{filler}é{filler}\"{filler}\"").repeat(15);
    let expected = script.notes(&text);
    assert!(text.len() > 1 << 16 && expected.len() == 30);
    for length in [7, 1000, text.len()] {
        assert_eq!(
            notes(stream(&script, text.as_bytes(), length)),
            expected,
            "in reads of {length}"
        );
    }
}

#[test]
fn a_token_can_be_made_for_text_that_is_gone() {
    let script = Script { on_end: |_, lex| lex.emit(Token::Made, 0..1), ..Script::default() };
    assert_eq!(streamed(stream(&script, &[b' '; 2000], 10)), "MADE 0..1");
}

#[test]
fn a_hook_that_wants_more_than_was_promised_ends_the_stream() {
    let script = acting(|_, lex, _| lex.bump(5));
    assert_eq!(
        streamed(stream(&script, b"1 a 2345678", 1).read_ahead(2)),
        "NUMBER 0..1, the callback of the token at byte 2 needs more than the 2 bytes of `Stream::read_ahead`"
    );
}

#[test]
fn invalid_bytes_take_one_column_and_hide_the_text_before_them() {
    let script = Script {
        on_end: |state, _| state.note("end"),
        ..acting(|state, lex, name| {
            if name == "word" {
                state.note((lex.line(), lex.column(), lex.look(-2), lex.look(-9)));
            }
        })
    };
    for invalid in [&b"\xFF"[..], b"\xF0\x9F\x98"] {
        let text = [b"1\n23", invalid, b"a"].concat();
        assert_eq!(notes(stream(&script, &text, 1)), ["(2, 4, Some('\u{FFFD}'), None)", "end"]);
    }
}

#[test]
fn lines_count_in_text_that_more_had_collected_before_invalid_bytes() {
    let script = Script { on_end: |state, lex| state.note(lex.line()), ..Script::default() };
    assert_eq!(notes(stream(&script, b"\"\n\n\xFF\n", 1)), ["4"]);
}
