//! What a hook can read.

use lexgen::Lexer;

use crate::script::{Script, Token, acting};

#[test]
fn look_counts_characters_both_ways() {
    let script = acting(|state, lex, _| {
        state.note(
            [-4, -3, -2, -1, 0, 1, 2, 3]
                .map(|n| lex.look(n).unwrap_or('_'))
                .iter()
                .collect::<String>(),
        );
        assert_eq!([lex.look(i32::MIN), lex.look(i32::MAX)], [None, None]);
    });
    assert_eq!(script.notes("1aé漢2"), ["_1aé_漢2_"]);
}

#[test]
fn the_span_starts_with_the_token_and_the_remainder_follows_it() {
    let script = acting(|state, lex, _| state.note((lex.span(), lex.remainder().len())));
    assert_eq!(script.notes("é \"x\"1"), ["(0..2, 5)", "(3..4, 3)", "(3..5, 2)", "(3..6, 1)"]);
}

#[test]
fn only_a_line_feed_ends_a_line_and_columns_count_characters() {
    let script = Script {
        on_token: |state, lex, _| {
            state.note([lex.start_line(), lex.start_column(), lex.line(), lex.column()]);
        },
        ..Script::default()
    };
    assert_eq!(
        script.notes("éé\r\"\né\"\n\na"),
        ["[1, 0, 1, 2]", "[1, 2, 1, 3]", "[1, 3, 2, 2]", "[4, 0, 4, 1]"]
    );
}

#[test]
fn the_column_is_right_after_a_move() {
    let script = acting(|state, lex, name| {
        state.note_view(lex, name);
        lex.shorten(lex.text().len() - 1);
        state.note_view(lex, name);
    });
    assert_eq!(script.notes("ab"), ["word<ab> 1:2", "word<a> 1:1", "word<b> 1:2", "word<b> 1:2"]);
}

#[test]
fn previous_passes_over_other_channels_skips_and_errors() {
    let script = acting(|state, lex, _| {
        state.note(lex.previous().map(|token| token.name()));
        match lex.text() {
            "bad" => lex.fail("bad"),
            "make" => lex.emit(Token::Made, lex.span()),
            _ => {}
        }
    });
    assert_eq!(
        script.notes("a 1 # bad make a"),
        ["None", "Some(NUMBER)", "Some(NUMBER)", "Some(MADE)"]
    );
}

#[test]
fn the_mode_stack_has_the_latest_first() {
    let script = acting(|state, lex, _| {
        lex.push_mode("LAZY");
        lex.push_mode("TIES");
        state.note((lex.mode(), lex.mode_depth(), lex.mode_stack().collect::<Vec<_>>()));
    });
    assert_eq!(script.notes("a"), ["(TIES, 2, [LAZY, DEFAULT_MODE])"]);
}

#[test]
fn the_channel_is_that_of_the_token_so_far() {
    let script =
        Script { on_token: |state, lex, _| state.note(lex.channel()), ..Script::default() };
    assert_eq!(script.notes("#a"), ["2", "0"]);
}

#[test]
fn debug_shows_the_place() {
    let notes = acting(|state, lex, _| state.note(lex)).notes(" ab");
    assert_eq!(notes, ["HookLexer { span: 1..3, text: ab, mode: DEFAULT_MODE, .. }"]);
}

#[test]
fn the_lexer_can_go_to_another_thread() {
    let lexer: Lexer<Token> = Token::lexer("a 1");
    assert_eq!(std::thread::spawn(|| lexer.count()).join().unwrap(), 2);
}
