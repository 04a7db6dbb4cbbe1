//! Each reason for which a rule loses, as `why --format json` gives it.

use serde_json::{Value, json};

use crate::{list, why};

/// As in `Name won, Slash guard after`.
fn verdicts(answer: &Value) -> String {
    let said = |rule: &Value| {
        let guards = rule["refused"]["guards"].as_array().into_iter().flatten();
        let words = [&rule["name"], &rule["verdict"]].into_iter().chain(guards);
        words.map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    list(&answer["rules"]).iter().map(said).collect::<Vec<_>>().join(", ")
}

fn token_enum(variants: &str) -> String {
    format!("#[lexgen(skip r\"\\s\")] enum Token {{ {variants} }}")
}

#[test]
fn a_keyword_outside_the_automaton_wins_and_loses_as_any_rule() {
    let grammar = token_enum(
        r#"#[token("if", ignore(case))] If, #[token("iffy")] Iffy, #[token("do")] Do, #[regex("[a-zA-Z]+")] Name"#,
    );
    assert_eq!(verdicts(&why(&grammar, "if", "1:2")), "If won, Name lower_priority, Iffy stuck");
    assert_eq!(verdicts(&why(&grammar, "IFS", "1:1")), "Name won, If shorter");
    let stuck = json!({ "offset": 3, "line": 1, "column": 4, "found": "s", "expected": "y" });
    assert_eq!(why(&grammar, "iffs", "1:1")["rules"][2]["stuck"], stuck);
}

#[test]
fn ties_at_one_priority_go_by_subset_and_by_inheritance() {
    let subset = token_enum(r#"#[regex("[a-z]+")] Name, #[token("a")] A"#);
    assert_eq!(verdicts(&why(&subset, "a", "1:1")), "A won, Name broader");
    let heir = r#"#[lexgen(mode("m", extends = "default"))] enum Token {
        #[token("a", push = "m")] Outer, #[regex("[a-z]", mode = "m")] Inner }"#;
    assert_eq!(verdicts(&why(heir, "aa", "1:2")), "Inner won, Outer inherited");
}

#[test]
fn antlr_ties_go_by_order_with_literals_first_unless_one_reads_eof() {
    let grammar = "grammar T; s: 'if'; ID: [a-z]+; DO: 'do'; LAST: 'z' EOF; WS: ' ' -> skip;";
    assert_eq!(verdicts(&why(grammar, "if", "1:1")), "'if' won, ID later");
    assert_eq!(verdicts(&why(grammar, "do", "1:1")), "ID won, DO later");
    assert_eq!(verdicts(&why(grammar, "z z", "1:3")), "LAST won, ID without_eof");
    assert_eq!(verdicts(&why(grammar, "z z", "1:1")), "ID won, LAST guard eof");
}

#[test]
fn every_guard_that_fails_is_named_and_no_other() {
    let cases = [
        (r#""b", after(Rule)"#, "after"),
        (r#""b", not_after(Any)"#, "not_after"),
        (r#""b", preceded_by = "c""#, "preceded_by"),
        (r#""b", not_preceded_by = "a""#, "not_preceded_by"),
        (r#""b", followed_by = "d""#, "followed_by"),
        (r#""b", not_followed_by = "c""#, "not_followed_by"),
        (r#""[bc]", and = "c""#, "and"),
        (r#""[bc]", except = "b""#, "except"),
        (r#""^b""#, "text_start"),
        (r#""(?m)^b""#, "line_start"),
        (r#"r"(?-u:\b)b""#, "start_boundary"),
        (r#""b$""#, "end_anchor"),
        (r#"r"b(?-u:\b)""#, "end_anchor"),
        (
            r#""^b", after(Any), followed_by = "c", not_followed_by = "c$""#,
            "text_start not_followed_by",
        ),
        // It would be stuck as well.
        (r#""bx", after(Rule)"#, "after"),
    ];
    for (rule, guards) in cases {
        let grammar =
            token_enum(&format!(r#"#[regex("[a-z]", priority = 0)] Any, #[regex({rule})] Rule"#));
        assert_eq!(verdicts(&why(&grammar, "abc", "1:2")), format!("Any won, Rule guard {guards}"));
    }
}

#[test]
fn a_guard_is_the_reason_only_where_the_refused_text_was_long_enough() {
    let grammar =
        token_enum(r#"#[regex("a+", followed_by = "a")] Run, #[regex("a+b?", priority = 0)] Word"#);
    assert_eq!(verdicts(&why(&grammar, "aaa", "1:1")), "Word won, Run guard followed_by");
    let answer = why(&grammar, "aaab", "1:1");
    assert_eq!(verdicts(&answer), "Word won, Run shorter followed_by");
    assert_eq!([&answer["rules"][1]["end"], &answer["rules"][1]["refused"]["end"]], [2, 3]);
}

#[test]
fn a_lazy_rule_stops_early_and_an_until_competes_by_its_pattern() {
    let grammar = token_enum(
        r#"#[regex("<.*?>")] Tag, #[regex("<[a-z>]+!")] Long, #[token("<", until = ";")] Open"#,
    );
    let answer = why(&grammar, "<a>b>! ;", "1:1");
    assert_eq!(verdicts(&answer), "Long won, Tag shorter, Open shorter");
    assert_eq!([&answer["rules"][1]["end"], &answer["rules"][2]["end"]], [3, 1]);
}

#[test]
fn an_unclosed_rule_is_named_with_the_text_that_it_needs() {
    let grammar = token_enum(
        r#"#[nested("/*", "*/")] Comment, #[token("/")] Slash, #[regex("r(?<h>#*)'", until = "'{h}")] Raw"#,
    );
    for (input, expected, closing) in
        [("/* /* */", "Comment won, Slash shorter", "*/"), ("r##'a'# b", "Raw won", "'##")]
    {
        let answer = why(&grammar, input, "1:7");
        assert_eq!(answer["token"]["error"], "unclosed delimiter");
        assert_eq!(
            (&*verdicts(&answer), &answer["rules"][0]["closing"]),
            (expected, &json!(closing))
        );
    }
}

#[test]
fn a_recursive_rule_is_followed_beyond_the_automaton() {
    let grammar = "lexer grammar T; NEST: '(' (NEST | 'a')* ')';";
    assert_eq!(why(grammar, "(((((a)))))", "1:6")["rules"][0]["end"], 11);
    let answer = why(grammar, "(((((ab", "1:1");
    let stuck = json!({ "offset": 6, "line": 1, "column": 7, "found": "b", "expected": "[()a]" });
    assert_eq!((&answer["stuck"], &answer["rules"][0]["stuck"]), (&stuck, &stuck));
}

#[test]
fn an_error_says_what_the_rules_that_take_part_would_accept() {
    let grammar =
        r#"enum Token { #[token("ab")] Ab, #[regex("a[0-9]")] A0, #[token("c", after(Ab))] C }"#;
    let expected = |input, at| why(grammar, input, at)["stuck"]["expected"].clone();
    assert_eq!(expected("a!", "1:1"), "[0-9b]");
    assert_eq!([expected("!", "1:1"), expected("ab!", "1:3")], ["a", "[ac]"]);
    assert_eq!(why(grammar, "a", "1:1")["stuck"]["found"], Value::Null);
}

#[test]
fn the_fallback_is_explained_at_the_character_that_is_asked_about() {
    let grammar = r#"enum Token { #[token("<<")] Open, #[fallback] Text }"#;
    let answer = why(grammar, "aé<b<<", "1:3");
    assert_eq!([&answer["token"]["text"], &answer["match"]["rule"]["name"]], ["aé<b", "Text"]);
    assert_eq!((&*verdicts(&answer), &answer["rules"][0]["start"]), ("Open stuck", &json!(3)));
}

#[test]
fn a_rule_of_another_mode_is_named_if_it_would_have_won() {
    let grammar = r#"enum Token {
        #[regex("[a-z]+")] Name, #[token("{", mode = "*", push = "a")] Open, #[token("}", mode = "*", pop)] Close,
        #[regex("[a-z]+!", mode = "a", mode = "b")] Shout, #[regex("[a-z]", mode = "c")] Letter }"#;
    let others = |input, at| why(grammar, input, at)["other_modes"].clone();
    let shout = json!([{ "name": "Shout", "file": "t.rs", "line": 3, "column": 17, "modes": ["a", "b"], "end": 3 }]);
    assert_eq!(others("ab!", "1:1"), shout);
    assert_eq!([others("ab", "1:1"), others("{", "1:1")], [json!([]), json!([])]);

    let answer = why(grammar, "{{{}ab", "1:5");
    assert_eq!(answer["modes"], json!(["default", "a", "a"]));
    assert_eq!(answer["mode_change"]["rule"]["name"], "Close");
    assert_eq!(
        [&answer["other_modes"][0]["name"], &answer["other_modes"][1]["name"]],
        ["Name", "Letter"]
    );

    let answer = why(grammar, "}", "1:1");
    assert_eq!((&*verdicts(&answer), &answer["match"]["effect"]), ("Close won", &json!("error")));
}

#[test]
fn a_when_is_taken_to_hold() {
    let grammar = token_enum(r#"#[token("a", when = |_| false)] A, #[regex("[a-z]+")] Name"#);
    let rules = &why(&grammar, "a", "1:1")["rules"];
    assert_eq!([&rules[0]["assumes_when"], &rules[1]["assumes_when"]], [true, false]);
}
