//! What a hook can do with its token and the modes.

use crate::script::{Script, Token, acting};

#[test]
fn of_type_skip_and_more_the_last_counts() {
    let script = acting(|_, lex, _| {
        for letter in lex.text().chars() {
            match letter {
                't' => lex.set_token(Token::Made),
                's' => lex.skip(),
                _ => lex.more(),
            }
        }
    });
    assert_eq!(script.tokens("smt1tms2tsm3"), "MADE<smt> NUMBER<1> NUMBER<2> NUMBER<tsm3>");
}

#[test]
fn a_failure_takes_the_place_of_the_token_whatever_its_commands_are() {
    let script = acting(|_, lex, _| lex.fail("no"));
    assert_eq!(script.tokens("a1"), r#"Message("no")<a> NUMBER<1>"#);
    assert_eq!(script.run_in("COMMANDS", "s").0, r#"Message("no")<s>"#);
    assert_eq!(script.tokens("\"x"), r#"Message("no")<"> Message("no")<x>"#);
}

#[test]
fn modes_change_for_the_next_token() {
    let script = Script {
        on_token: |_, lex, _| match lex.text() {
            "!" => lex.push_mode("TIES"),
            "?" => lex.switch_mode("LAZY"),
            "^" => lex.pop_mode(),
            _ => {}
        },
        ..Script::default()
    };
    assert_eq!(
        script.tokens("!a?a^a^a"),
        "ANY<!> NAME<a> UNTIED<?> LEFT<a> LEFT<^> WORD<a> ModeStackEmpty<^> WORD<a>"
    );
}

#[test]
fn a_last_action_moves_the_end() {
    assert_eq!(acting(|_, lex, _| lex.bump(1)).tokens("a12"), "WORD<a1> NUMBER<2>");
    let script = acting(|_, lex, _| lex.shorten(lex.text().len() - 1));
    assert_eq!(script.tokens("abc"), "WORD<a> WORD<b> WORD<c>");
}

#[test]
fn a_hook_may_give_all_its_text_to_another_mode() {
    let script = acting(|_, lex, _| {
        lex.shorten(lex.text().len());
        lex.switch_mode("TIES");
    });
    assert_eq!(script.tokens("ab"), "WORD<> NAME<ab>");
}

#[test]
fn giving_all_text_back_for_ever_ends_in_an_error() {
    let script = acting(|_, lex, _| lex.shorten(lex.text().len()));
    assert_eq!(script.tokens("ab1"), "WORD<> ".repeat(32) + "Unmatched<ab> NUMBER<1>");
}

#[test]
fn an_empty_rule_runs_its_action_but_not_for_ever() {
    let leaving = acting(|_, lex, _| lex.switch_mode("TIES"));
    assert_eq!(leaving.run_in("EMPTY", "a").0, "NOTHING<> NAME<a>");
    assert_eq!(Script::default().run_in("EMPTY", "a").0, "NOTHING<> ".repeat(32) + "Unmatched<a>");
}

#[test]
fn on_token_can_do_all_that_an_action_does() {
    let script = Script {
        on_token: |_, lex, token| match token {
            Token::Note => lex.skip(),
            Token::Sign => lex.more(),
            Token::Word => lex.bump(1),
            Token::Any => lex.fail("no"),
            _ => lex.set_token(Token::Other),
        },
        ..Script::default()
    };
    assert_eq!(script.tokens("#-1a!?"), r#"OTHER<-1> WORD<a!> Message("no")<?>"#);
}

#[test]
fn on_token_sees_the_type_that_an_action_has_set_and_no_skip_or_error() {
    let script = Script {
        on_token: |state, _, token| state.note(token),
        ..acting(
            |_, lex, _| if lex.text() == "a" { lex.set_token(Token::Made) } else { lex.fail("no") },
        )
    };
    assert_eq!(script.notes("a b #"), ["Made", "Note"]);
}
