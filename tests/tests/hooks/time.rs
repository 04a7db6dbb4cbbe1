//! Time is linear, counted in steps, on texts that are made to be hard.

use lexgen::__private::probe;

use crate::script::{Script, asking};
use crate::streams::stream;

#[track_caller]
fn assert_linear(lex: impl Fn(usize)) {
    let [few, many] = [500, 4000].map(|length| {
        let before = probe::steps();
        lex(length);
        probe::steps() - before
    });
    assert!(few > 0 && many < 12 * few, "eight times the text takes {many} steps, after {few}");
}

#[track_caller]
fn assert_linear_on_runs(script: &Script, letter: &str) {
    assert_linear(|length| {
        let (tokens, _) = script.run_in("HOSTILE", &letter.repeat(length));
        assert_eq!(tokens, vec![format!("SINGLE<{letter}>"); length].join(" "));
    });
}

#[test]
fn a_first_predicate_before_a_long_failure() {
    assert_linear_on_runs(&asking(|_, _, _| true), "a");
    assert_linear_on_runs(&asking(|_, _, _| false), "a");
    assert_linear_on_runs(&asking(|_, lex, _| lex.span().start % 3 == 0), "a");
}

#[test]
fn a_false_inner_predicate_before_a_long_failure() {
    assert_linear_on_runs(&asking(|_, _, _| false), "c");
}

#[test]
fn a_last_predicate_that_is_never_reached() {
    assert_linear_on_runs(&Script::default(), "e");
}

#[test]
fn hooks_that_ask_for_both_ends_at_every_place_of_a_long_token() {
    let script = Script {
        act: |state, lex, _| state.count += lex.start_line() + lex.line(),
        ..asking(|_, lex, _| lex.start_column() <= lex.column())
    };
    assert_linear(|length| {
        let text = format!("<{}>", "x".repeat(length));
        assert_eq!(script.run_in("HOSTILE", &text).0, format!("ONE_WAY<{text}>"));
    });
}

#[test]
fn columns_on_one_long_line() {
    let script = asking(|_, lex, _| lex.column() == lex.span().end);
    assert_linear(|length| {
        assert_eq!(script.tokens(&"+".repeat(length)).matches("SIGN").count(), length);
    });
}

#[test]
fn a_long_token_with_inner_predicates_in_reads_of_one_byte() {
    assert_linear(|length| {
        let text = format!("<{}>", "x".repeat(length));
        assert_eq!(stream(&Script::default(), text.as_bytes(), 1).count(), 1);
    });
}

#[test]
fn tokens_with_no_code_are_left_to_the_match_code() {
    let (text, before) = ("? # ! ".repeat(100), probe::answers());
    assert_eq!(Script::default().lexer(&text).count(), 300);
    assert!(probe::answers() - before > 550);
}
