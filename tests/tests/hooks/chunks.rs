//! Hooks in partial lexers, and in those that resume from them.

use lexgen::Lexer;

use crate::script::{Script, Token, acting, asking, shown};

/// The tokens of each chunk, and the notes.
fn in_chunks(script: &Script, mode: &str, chunks: &[&str]) -> (Vec<String>, Vec<String>) {
    let mut start = Lexer::<Token>::partial_with_extras("", script.clone());
    start.switch_mode(mode);
    let (mut checkpoint, mut rest, mut tokens) = (start.checkpoint(), String::new(), Vec::new());
    let (last, others) = chunks.split_last().unwrap();
    for chunk in others {
        let text = rest + chunk;
        let mut lexer = Lexer::resume_partial(&text, &checkpoint);
        tokens.push(shown(&mut lexer));
        (checkpoint, rest) = (lexer.checkpoint(), lexer.remainder().into());
    }
    let text = rest + last;
    let mut lexer = Lexer::resume(&text, &checkpoint);
    tokens.push(shown(&mut lexer));
    (tokens, lexer.extras.state.notes)
}

#[test]
fn lines_columns_and_the_text_behind_carry_over() {
    let script = acting(|state, lex, _| {
        state.note((lex.line(), lex.column(), lex.look(-4), lex.look(-9), lex.previous()));
    });
    let (_, notes) = in_chunks(&script, "DEFAULT_MODE", &["1\n漢", "?", " ", "a\n", "b"]);
    assert_eq!(
        notes,
        ["(2, 4, Some('漢'), None, Some(Any))", "(3, 1, Some(' '), None, Some(Word))"]
    );
}

#[test]
fn a_predicate_that_counts_is_not_asked_again() {
    let script = asking(|state, _, _| {
        state.count += 1;
        state.count <= 4
    });
    let (tokens, _) = in_chunks(&script, "COUNTED", &["a", "b", "c", "de"]);
    assert_eq!(tokens, ["", "", "", "BYTES<abcd> WORD<e>"]);
}

#[test]
fn nor_is_a_first_predicate_and_what_it_has_set_stays() {
    let script = asking(|state, lex, name| {
        state.note(name);
        lex.set_channel(5);
        true
    });
    let (tokens, notes) = in_chunks(&script, "HOSTILE", &["a", "a", "b"]);
    assert_eq!(tokens, ["", "", "LEADING<aab>@5"]);
    assert_eq!(notes, ["leading"]);
}

#[test]
fn a_hook_that_looks_past_the_chunk_waits_for_the_next() {
    let script = asking(|_, lex, _| lex.look(3) == Some('!'));
    assert_eq!(in_chunks(&script, "DEFAULT_MODE", &["+?", "!"]).0, ["", "SIGN<+> ANY<?> ANY<!>"]);
    let script = acting(|_, lex, _| {
        lex.emit(Token::Made, lex.span());
        lex.push_mode("LAZY");
        lex.bump(2);
    });
    assert_eq!(
        in_chunks(&script, "DEFAULT_MODE", &["a1", "23"]).0,
        ["", "WORD<a12> MADE<a> LEFT<3>"]
    );
}

#[test]
fn a_piece_that_has_to_wait_leaves_the_earlier_pieces_collected() {
    let script = acting(|state, lex, name| {
        if name != "piece" || lex.look(2).is_some() {
            state.note(name);
        }
    });
    let (tokens, notes) = in_chunks(&script, "DEFAULT_MODE", &["\"x\"", "1"]);
    assert_eq!(tokens, ["", "STRING<x\"> NUMBER<1>"]);
    assert_eq!(notes, ["quote", "piece", "string"]);
}

#[test]
fn on_token_does_not_see_a_token_that_has_to_wait() {
    let script = Script {
        on_token: |state, lex, _| state.note(lex.text()),
        ..acting(|_, lex, _| lex.bump(2))
    };
    assert_eq!(in_chunks(&script, "DEFAULT_MODE", &["a1", "2"]).1, ["a12"]);
}

#[test]
fn on_end_waits_for_the_last_chunk() {
    let script = Script { on_end: |_, lex| lex.emit(Token::Made, lex.span()), ..Script::default() };
    assert_eq!(in_chunks(&script, "DEFAULT_MODE", &["a ", ""]).0, ["WORD<a>", "MADE<>"]);
}
