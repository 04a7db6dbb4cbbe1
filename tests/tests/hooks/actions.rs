//! Which actions run, in which order, and what they see. ANTLR does the same.

use crate::script::{Hooks, Script, Token, acting};

fn viewing() -> Script {
    acting(|state, lex, name| state.note_view(lex, name))
}

#[test]
fn only_the_actions_of_the_best_path_run_and_once_for_each_turn() {
    let (tokens, notes) = viewing().run_in("PATHS", "..!");
    assert_eq!(tokens, "DOTS<..!>");
    assert_eq!(notes, ["dot<.> 1:3", "dot<..> 1:3", "early<..!> 1:3"]);
    assert_eq!(viewing().run_in("PATHS", ".?").1, ["dot<.> 1:2", "late<.?> 1:2"]);
}

#[test]
fn an_action_on_a_path_that_is_given_up_does_not_run() {
    let (tokens, notes) = viewing().run_in("PATHS", "1-");
    assert_eq!(tokens, "RANGE<1> PASSED<->");
    assert_eq!(notes, ["from<1> 1:1"]);
}

#[test]
fn no_action_or_command_runs_in_a_used_rule_or_a_recursive_call() {
    let (tokens, notes) = viewing().run_in("USED_RULES", "5k[[[[]]][]]k");
    assert_eq!(tokens, "PRICE<5k> LIST<[[[[]]][]]>");
    assert_eq!(notes, ["price<5k> 1:2", "list<[[[[]]][]]> 1:12", "unit<k> 1:13"]);
}

#[test]
fn an_inner_action_sees_its_own_text_and_the_line_of_the_end() {
    assert_eq!(
        viewing().run_in("PATHS", "x\nyz").1,
        ["before<> 2:2", "inside<x> 2:2", "after<x\nyz> 2:2"]
    );
}

#[test]
fn after_more_an_action_sees_the_latest_piece_and_on_token_all() {
    let script = Script { on_token: |state, lex, _| state.note_view(lex, "token"), ..viewing() };
    assert_eq!(
        script.notes("\"a\""),
        ["quote<> 1:1", "piece<a> 1:2", "string<> 1:3", "token<a> 1:3"]
    );
}

#[test]
fn after_more_the_channel_stays_and_the_type_does_not() {
    let script = acting(|_, lex, name| {
        if name == "quote" {
            lex.set_channel(Script::NOTES);
            lex.set_token(Token::Made);
        }
    });
    assert_eq!(script.tokens("\"a\"b"), "STRING<\"a\">@2 WORD<b>");
}

#[test]
fn commands_come_after_actions() {
    let script = acting(|state, lex, _| {
        state.note(lex.mode());
        lex.set_channel(9);
        lex.set_token(Token::Made);
    });
    let (tokens, notes) = script.run_in("COMMANDS", "tspm");
    assert_eq!(tokens, "OTHER<t>@9 MADE<p>@9 MADE<m>@1");
    assert_eq!(notes, ["COMMANDS"; 4]);
    assert_eq!(acting(|_, lex, _| lex.skip()).run_in("COMMANDS", "tp").0, "OTHER<t>");
}

#[test]
fn only_the_last_action_can_move_the_end() {
    let script = acting(|state, lex, name| {
        if name == "move" {
            lex.bump(2);
        }
        state.note(lex.text());
    });
    assert_eq!(
        script.run_in("PATHS", "%ab"),
        ("TWICE<%> PASSED<a> PASSED<b>".into(), vec!["%ab".into(), "%".into()])
    );
    assert_eq!(script.run_in("PATHS", "&&a").0, "EARLY<&&> PASSED<a>");
}
