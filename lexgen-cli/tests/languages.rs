//! `lexgen regex` and `lexgen graph`.

mod common;

use common::Folder;

fn regex(arguments: &[&str]) -> String {
    Folder::with(&[]).run(&[&["regex"], arguments].concat(), "")
}

#[test]
fn every_question_has_its_answer() {
    let calls: [&[&str]; 17] = [
        &["equiv", "(a|bb*a)*bb*", "[ab]*b"],
        &["equiv", "b*(ab*a)*b*", "b*(ab*ab*)*"],
        &["subset", "-?1", "-?[0-9]+"],
        &["subset", "ab*a", "ab+a"],
        &["intersect", "[a-m]+", "[h-z]{2,}"],
        &["minus", "a*", "(aa)*"],
        &["complement", "a*", "--alphabet", "[ab]"],
        &["states", "[01]*(00|11)[01]*"],
        &["count", "[01]*", "--length", "130"],
        &["sample", r"(\n|\\)*", "--count", "4"],
        &["explain", "(a|bb)*(ac)+"],
        &["grammar", "ab+A"],
        &["graph", "a+", "--stage", "nfa", "--format", "mermaid"],
        &["states", "(a"],
        &["states", "[01]*1[01]{30}", "--max-states", "500"],
        &["minus", "[ab]*a[ab]{6}", "b", "--max-length", "5"],
        &["complement", "a", "--alphabet", "ab"],
    ];
    insta::assert_snapshot!(
        calls.map(|call| format!("$ {}\n{}", call.join(" "), regex(call))).join("\n")
    );
}

#[test]
fn graph_shows_a_stage_a_rule_or_a_mode() {
    let grammar =
        "lexer grammar G; IF: 'if'; NAME: [a-z]+; OPEN: '\"' -> pushMode(S); mode S; TEXT: ~'\"'+;";
    let folder = Folder::with(&[("G.g4", grammar)]);
    let graph = |flags: &[&str]| folder.run(&[&["graph", "G.g4"], flags].concat(), "");
    let names = |flags| ["IF", "NAME", "OPEN", "TEXT"].map(|name| graph(flags).contains(name));
    assert_eq!(names(&["--stage", "nfa"]), [true; 4]);
    assert_eq!(names(&["--rule", "NAME", "--format", "svg"]), [false, true, false, false]);
    assert_eq!(names(&["--mode", "S", "--format", "mermaid"]), [false, false, false, true]);
    assert!(graph(&["--stage", "dfa"]).contains("IF, NAME") && !graph(&[]).contains("IF, NAME"));
    assert!(graph(&["--rule", "NAEM"]).ends_with("did you mean `NAME`?\n\n[exit 2]\n"));
}
