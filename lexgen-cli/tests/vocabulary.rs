//! `lexgen vocabulary`, and `--lib`, which finds the files that a grammar names.

mod common;

use common::Folder;

const WITH_VOCABULARY: &str =
    "lexer grammar G;\noptions { tokenVocab = Base; }\nA : 'a' ;\nB : [b] ;\n";

/// With blanks in place of line ends.
fn vocabulary(files: &[(&str, &str)]) -> String {
    Folder::with(files).run(&["vocabulary", "G.g4"], "").trim_end().replace('\n', " ")
}

#[test]
fn a_combined_grammar_numbers_literals_then_rules_then_the_tokens_of_its_parser() {
    let grammar =
        "grammar G; tokens { DECLARED } s : '(' NAME '+' USED ')' ; PLUS : '+' ; NAME : [a-z]+ ;";
    assert_eq!(
        vocabulary(&[("G.g4", grammar)]),
        "T__0=1 T__1=2 PLUS=3 NAME=4 DECLARED=5 USED=6 '('=1 ')'=2 '+'=3 [exit 0]"
    );
}

#[test]
fn fragments_and_rules_with_type_or_more_have_no_number_and_code_is_no_obstacle() {
    let grammar = "lexer grammar G; tokens { FIRST } fragment F : [f] ; A : [a] -> type(FIRST) ;
        B : [b] -> more ; C : [c] {f();} -> skip ; D : F ;";
    assert_eq!(vocabulary(&[("G.g4", grammar)]), "FIRST=1 C=2 D=3 [exit 0]");
}

#[test]
fn a_literal_that_two_rules_stand_for_has_no_number() {
    let grammar = "lexer grammar G; A : 'x' ; B : 'y' ; mode M; C : 'x' ;";
    assert_eq!(vocabulary(&[("G.g4", grammar)]), "A=1 B=2 C=3 'y'=2 [exit 0]");
}

#[test]
fn a_tokens_file_gives_numbers_and_goes_before_a_grammar() {
    let files = [
        ("G.g4", WITH_VOCABULARY),
        ("Base.g4", "lexer grammar Base; Z : '=' ; B : [b] ;"),
        ("Base.tokens", "B=7\r\nEQ=9\r\n'='=9\r\n"),
    ];
    assert_eq!(vocabulary(&files), "B=7 EQ=9 A=10 '='=9 'a'=10 [exit 0]");
    assert_eq!(vocabulary(&files[..2]), "Z=1 B=2 A=3 '='=1 'a'=3 [exit 0]");
}

#[test]
fn a_missing_or_circular_vocabulary_gives_no_numbers() {
    let circle = "lexer grammar Base; options { tokenVocab = G; } Z : 'z' ;";
    let files = [("G.g4", WITH_VOCABULARY), ("Base.g4", circle)];
    for output in [vocabulary(&files[..1]), vocabulary(&files)] {
        assert!(
            output.contains("neither `Base.tokens` nor `Base.g4` gives a vocabulary"),
            "{output}"
        );
        assert!(output.ends_with("depend on the grammar's `tokenVocab` [exit 2]"), "{output}");
    }
}

fn with_folders(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[]);
    for name in ["one", "two"] {
        std::fs::create_dir(folder.path(name)).unwrap();
    }
    for (name, text) in files {
        folder.write(name, text);
    }
    folder
}

#[test]
fn every_command_looks_for_imports_in_lib() {
    let folder = with_folders(&[
        ("G.g4", "lexer grammar G; import Part; B : 'b' ;"),
        ("two/Part.g4", "lexer grammar Part; A : 'a' ;"),
    ]);
    for command in [
        "tokens G.g4 -",
        "generate G.g4",
        "check G.g4",
        "graph G.g4",
        "hooks G.g4",
        "vocabulary G.g4",
    ] {
        let run = |flags: &str| {
            folder.run(&[command, flags].concat().split(' ').collect::<Vec<_>>(), "ab")
        };
        let (without, with) = (run(""), run(" --lib one --lib two"));
        assert!(
            without.contains("--lib") && without.ends_with("[exit 2]\n"),
            "{command}: {without}"
        );
        assert!(with.ends_with("[exit 0]\n"), "{command}: {with}");
    }
}

#[test]
fn the_folders_are_searched_in_order_after_the_grammars_own() {
    let folder = with_folders(&[
        ("G.g4", WITH_VOCABULARY),
        ("one/Base.tokens", "A=10"),
        ("two/Base.tokens", "A=20"),
    ]);
    let first_line = |one, other| {
        let output = folder.run(&["vocabulary", "G.g4", "--lib", one, "--lib", other], "");
        output.lines().next().unwrap().to_owned()
    };
    assert_eq!([first_line("one", "two"), first_line("two", "one")], ["A=10", "A=20"]);
    folder.write("Base.tokens", "A=30");
    assert_eq!(first_line("one", "two"), "A=30");
}
