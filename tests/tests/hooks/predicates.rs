//! Where predicates are asked, and what comes of their answers. ANTLR gives the same tokens.

use crate::script::{Hooks, Script, asking};

#[test]
fn the_longest_text_at_which_a_last_predicate_holds_wins() {
    let script = asking(|_, lex, _| lex.text().len() <= 3);
    assert_eq!(script.tokens("12345678"), "NUMBER<123> NUMBER<456> NUMBER<78>");
}

#[test]
fn a_first_predicate_is_asked_anew_for_each_token() {
    let script = asking(|_, lex, _| lex.span().start != 1);
    assert_eq!(script.tokens("+++"), "SIGN<+> ANY<+> SIGN<+>");
}

#[test]
fn a_false_predicate_gives_a_tie_to_the_next_rule() {
    let winner = |holds| asking(holds).run_in("TIES", "do").0;
    assert_eq!(winner(|_, _, name| name != "not second"), "FIRST<do>");
    assert_eq!(winner(|_, _, name| name == "third"), "SECOND<do>");
    assert_eq!(winner(|_, _, name| name != "first"), "THIRD<do>");
    assert_eq!(winner(|_, _, name| name == "not second"), "NAME<do>");
    assert_eq!(Script::default().run_in("TIES", "dot").0, "NAME<dot>");
}

#[test]
fn a_false_predicate_ends_one_path_and_not_its_rule() {
    let script = asking(|_, lex, _| lex.look(1) != Some('/'));
    assert_eq!(script.run_in("TIES", "*/*//").0, "OPERATOR<*/*> UNTIED</> OPERATOR</>");
}

#[test]
fn predicates_count_in_fragments_and_used_rules() {
    let tokens = |holds| asking(holds).run_in("USED_RULES", "5k").0;
    assert_eq!(tokens(|_, _, _| true), "PRICE<5k>");
    assert_eq!(tokens(|_, _, name| name != "digit"), "UNUSED<5>");
    assert_eq!(tokens(|_, _, name| name != "unit"), "UNUSED<5> UNUSED<k>");
}

#[test]
fn a_predicate_sees_the_place_where_it_stands() {
    let script = asking(|state, lex, name| {
        state.note_view(lex, name);
        true
    });
    let (tokens, notes) = script.run_in("TIES", "!(\né)");
    assert_eq!(tokens, "UNTIED<!> VIEWED<(\né)>");
    assert_eq!(notes, ["before<> 1:1", "inside<(\n> 2:0", "after<(\né)> 2:2"]);
}

#[test]
fn a_lazy_loop_goes_on_to_the_first_end_that_its_predicate_allows() {
    let script = asking(|_, lex, _| lex.text().contains('y'));
    assert_eq!(script.run_in("LAZY", "{x}y}z}").0, "BRACES<{x}y}> LEFT<z> LEFT<}>");
}

#[test]
fn an_alternative_stops_a_later_lazy_one_only_if_its_predicate_holds() {
    let script = asking(|_, lex, _| lex.text() == "(x)");
    assert_eq!(script.run_in("LAZY", "(x);").0, "EITHER<(x)> LEFT<;>");
    assert_eq!(script.run_in("LAZY", "(y);").0, "EITHER<(y);>");
}

#[test]
fn the_end_of_a_lazy_rule_stops_no_other_rule() {
    assert_eq!(Script::default().run_in("LAZY", "[x]y]").0, "GREEDY<[x]y]>");
    assert_eq!(Script::default().run_in("LAZY", "[x]").0, "BRACKETS<[x]>");
}

#[test]
fn a_predicate_in_a_loop_can_count() {
    let script = asking(|state, _, _| {
        state.count += 1;
        state.count <= 3
    });
    assert_eq!(script.run_in("COUNTED", "a é?b").0, "BYTES<a é> ANY<?> WORD<b>");
}

#[test]
fn a_predicate_does_not_see_an_action_of_its_own_token() {
    let script =
        Script { act: |state, _, _| state.count = 1, ..asking(|state, _, _| state.count == 1) };
    assert_eq!(script.run_in("PATHS", "==").0, "PASSED<=> PASSED<=>");
    assert_eq!(script.run_in("PATHS", "1==").0, "RANGE<1> LATER<==>");
}

#[test]
fn what_a_predicate_changes_stays_though_its_rule_loses() {
    let script = asking(|_, lex, _| {
        lex.set_channel(Script::HIDDEN);
        false
    });
    assert_eq!(script.tokens("1+a"), "ANY<1>@1 ANY<+>@1 WORD<a>");
}

#[test]
fn a_predicate_after_eof_is_asked() {
    let tokens = |holds, text| asking(holds).run_in("TIES", text).0;
    assert_eq!(tokens(|_, _, _| true, "@"), "LAST<@>");
    assert_eq!(tokens(|_, _, _| false, "@"), "UNTIED<@>");
    assert_eq!(tokens(|_, _, _| true, "~~"), "LAST_INSIDE<~~>");
    assert_eq!(tokens(|_, _, _| false, "~~"), "UNTIED<~> UNTIED<~>");
}

#[test]
fn predicates_are_asked_at_their_own_place_after_a_byte_order_mark() {
    let script = asking(|_, lex, _| lex.look(-1) != Some('\u{FEFF}') || lex.text().is_empty());
    assert_eq!(script.run_in("MARKED", "\u{FEFF}漢!").0, "BEFORE_BANG<漢!>");
    let script = asking(|_, lex, _| lex.look(1) == Some('?'));
    assert_eq!(script.run_in("MARKED", "\u{FEFF}?").0, "QUERY<?>");
}
