//! `lexgen tokens` runs all the context that needs no Rust code.

mod common;

use common::Folder;

const GRAMMAR: &str = r#"
#[lexgen(skip(" +", mode = "*"), mode("query", extends = "default"))]
enum Token {
    #[regex(r"\b[a-z]+")] Name,
    #[token("/", after(Name))] Slash,
    #[regex("/[^/]+/", not_after(Name))] Pattern,
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]", push = "query")] LongText,
    #[regex("(?<amount>[0-9]+)(?<unit>px|em)?", preceded_by = " ", mode = "query")] Length,
}"#;

fn tokens(grammar: &str, format: &str, input: &str) -> String {
    Folder::with(&[("t.rs", grammar)]).run(&["tokens", "t.rs", "-", "--format", format], input)
}

#[test]
fn text_shows_the_groups_that_took_part() {
    let expected = r#"     1:1    Pattern  "/a/"
     1:5    Name     "b"
     1:7    Slash    "/"
     1:9    LongText "[=[]]=]" level="="
     1:17   Length   "12" amount="12"
[exit 0]
"#;
    assert_eq!(tokens(GRAMMAR, "text", "/a/ b / [=[]]=] 12"), expected);
}

#[test]
fn json_has_every_group_and_tsv_keeps_its_columns() {
    let json = tokens(GRAMMAR, "json", "[[]] 12");
    assert!(json.contains(r#""text": "12", "groups": {"amount": "12", "unit": null}}"#), "{json}");
    assert_eq!(tokens(GRAMMAR, "tsv", "[[]] 12"), "LongText\t0\t4\t0\nLength\t5\t7\t0\n[exit 0]\n");
}

#[test]
fn a_when_is_said_not_to_be_asked() {
    let output = tokens(r#"enum Token { #[token("a", when = |_| false)] A }"#, "tsv", "a");
    assert!(
        output.ends_with("note: every `when` is taken to hold\nA\t0\t1\t0\n[exit 0]\n"),
        "{output}"
    );
}

#[test]
fn a_drawing_names_the_previous_token() {
    let drawing = Folder::with(&[("t.rs", GRAMMAR)]).run(&["graph", "t.rs"], "");
    assert!(drawing.contains("default, after `Name`"), "{drawing}");
}

#[test]
fn groups_that_are_too_large_only_stop_a_lexer_that_needs_them() {
    let rule = r#"#[regex("((?<a>a?)(?<b>b?)){150}c")]"#;
    let unread = tokens(&format!("enum Token {{ {rule} A }}"), "tsv", "ac");
    assert_eq!(unread, "A\t0\t2\t0\n[exit 0]\n");
    let read = tokens(&format!("enum Token<'s> {{ {rule} A {{ a: &'s str }} }}"), "tsv", "ac");
    assert!(
        read.contains("too large to find its named groups") && read.ends_with("[exit 2]\n"),
        "{read}"
    );
}

#[test]
fn a_literal_that_only_ends_a_token_does_not_describe_it() {
    let grammar =
        "lexer grammar L; A:'a'; Q:'<'->more,pushMode(S); mode S; TAG:'>'->popMode; C:.->more;";
    let code = Folder::with(&[("L.g4", grammar)]).run(&["generate", "L.g4"], "");
    assert!(code.contains(r#"A = "A" as "`a`","#) && code.contains(r#"Tag = "TAG","#), "{code}");
}
