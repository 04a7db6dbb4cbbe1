//! What `why` prints for people.

use std::fmt::Write;

use crate::{folder_with, list, why};

fn at_each(grammar: &str, input: &str, places: &[&str]) -> String {
    let (folder, name) = folder_with(grammar);
    places
        .iter()
        .map(|at| folder.run(&["why", name, "-", "--at", at], input))
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn a_token_enum_is_explained() {
    let grammar = r#"#[lexgen(skip(r"\s+", mode = "*"), mode("heir", extends = "default"))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("i", when = |_| true)]
    Imaginary,
    #[token("if", push = "heir")]
    If,
    #[regex("[0-9]+", not_followed_by = "[a-z0-9]")]
    Int,
    #[regex(
        r"[0-9]+\.[0-9]+",
        not_after(Name),
    )]
    Float,
    #[nested("(*", "*)")]
    Comment,
    #[regex("[a-z]", mode = "heir")]
    Letter,
}"#;
    let places = ["1:1", "1:3", "1:6", "2:2", "2:4", "3:1"];
    insta::assert_snapshot!(at_each(grammar, "i 1. if\r\n\tx 12px (* a\nb", &places));
}

#[test]
fn an_antlr_grammar_is_explained() {
    let grammar = "lexer grammar T;
ID
    : [a-z]+
    ;
IF: 'if';
OPEN: '\"' -> more, pushMode(Text);
CLOSE: '}' -> popMode;
WS: ' '+ -> skip;
mode Text;
STRING: '\"' -> popMode, channel(HIDDEN);
CHARACTER: ~[\"\\n] -> more;
";
    let places = ["1:1", "1:3", "1:5", "1:7", "1:8", "1:9"];
    insta::assert_snapshot!(at_each(grammar, "if \"ab\"}?", &places));
}

#[test]
fn a_long_line_is_cut_and_no_control_character_is_printed() {
    let grammar = r#"enum Token { #[regex("[^']")] Any, #[regex("'[^']*'")] Text }"#;
    let filler = "é".repeat(50_000);
    let output =
        at_each(grammar, &format!("{filler}'\x1B[2J\u{9B}\u{202E}{filler}'{filler}"), &["1:50009"]);
    assert!(output.contains("--> <stdin>:1:50001\n") && output.len() < 1500, "{output}");
    assert!(!output.contains(['\x1B', '\u{9B}', '\u{202E}']), "{output:?}");
}

#[test]
fn a_thousand_keywords_take_a_few_lines_and_lose_no_fact() {
    let mut grammar = "lexer grammar T;\n".to_owned();
    (0..1000).for_each(|number| writeln!(grammar, "K{number}: 'k{number}x';").unwrap());
    grammar += "ID: [a-z0-9]+;";
    let (folder, name) = folder_with(&grammar);
    let short = folder.run(&["why", name, "-", "--at", "1:1"], "k777y");
    assert!(
        short.lines().count() < 40 && short.contains("`--all` shows 997 more rules"),
        "{short}"
    );
    assert!(short.find("stuck: `K777`") == short.find("stuck:"), "{short}");
    let all = folder.run(&["why", name, "-", "--at", "1:1", "--all"], "k777y");
    assert_eq!(all.matches("\nstuck: ").count(), 1000);
    assert_eq!(list(&why(&grammar, "k777y", "1:1")["rules"]).len(), 1001);
}

#[test]
fn the_keys_of_json_stay() {
    let grammar = r#"enum Token {
        #[token("<", push = "m")] Open,
        #[regex("a", mode = "m", followed_by = "c")] A,
        #[regex("ab+c", mode = "m")] Abc,
        #[token("ab")] Ab,
    }"#;
    insta::assert_snapshot!(format!("{:#}", why(grammar, "<ab!", "1:2")));
}
