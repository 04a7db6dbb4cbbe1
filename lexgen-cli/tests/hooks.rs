//! `lexgen hooks`, and the flags that choose what a .g4 grammar's lexer is like.

mod common;

use common::Folder;

const WITH_CODE: &str = "lexer grammar G;\nA : {ok()}? 'a' ;\n";

fn run(grammar: &str, arguments: &[&str]) -> String {
    Folder::with(&[("G.g4", grammar)]).run(arguments, "a")
}

/// The signatures in the skeleton, without what all have in common.
fn methods(rules: &str) -> Vec<String> {
    let skeleton = run(&format!("lexer grammar G;\n{rules}"), &["hooks", "G.g4"]);
    let own = skeleton.lines().filter_map(|line| line.strip_prefix("    fn ")?.strip_suffix(" {"));
    own.map(|line| line.replace("&mut self, lex: &mut Lex<'_>", "_")).collect()
}

#[test]
fn the_skeleton_has_a_method_for_each_piece_of_code() {
    let grammar = "lexer grammar G;
options { superClass = Base; }
OPEN : '{' {this.Open('{', -1, true);} ;
STRICT : 'let' {this.IsStrict()}? ;
LOOSE : {!this.IsStrict()}? 'with' ;
CLOSE : '}' {
    depth--;
    popMode();
} ;
";
    insta::assert_snapshot!(run(grammar, &["hooks", "G.g4"]));
}

#[test]
fn calls_are_one_method_in_every_spelling() {
    let rules = "A : 'a' {this.IsOn()}? ; B : 'b' {not self.isOn()}? ; C : 'c' {!p.IsOn()}? ;";
    assert_eq!(methods(rules), ["is_on(_) -> bool"]);
}

#[test]
fn other_code_is_named_after_the_first_rule_that_has_it() {
    let rules = "OPEN_BRACE : '{' {n > 0}? {n++;} {m++;} ; B : 'b' { n++; } {n  >  0}? ;";
    assert_eq!(
        methods(rules),
        ["open_brace_predicate(_) -> bool", "open_brace_action(_)", "open_brace_action_2(_)"]
    );
}

#[test]
fn a_name_that_is_taken_gets_a_number_and_a_keyword_an_underscore() {
    let rules = "A : 'a' {n++;} {aAction();} {f();} {f(1);} {f()}? {onEnd();} {type();} {gen();} ;";
    assert_eq!(
        methods(rules),
        [
            "a_action(_)",
            "f(_)",
            "f_2(_, argument: i32)",
            "f_3(_) -> bool",
            "on_end_2(_)",
            "type_(_)",
            "gen_(_)",
            "a_action_2(_)"
        ]
    );
}

#[test]
fn code_that_differs_inside_its_quotes_is_not_the_same() {
    let rules = r#"A : 'a' {s = "x y";} ; B : 'b' {s = "x  y";} ;"#;
    assert_eq!(methods(rules), ["a_action(_)", "b_action(_)"]);
}

#[test]
fn code_that_never_runs_gets_no_method() {
    assert_eq!(
        methods("A : F { /* nothing */ } ; fragment F : 'a' {act();} {ask()}? ;"),
        ["ask(_) -> bool"]
    );
}

#[test]
fn code_with_no_hooks_is_an_error_that_shows_both_steps() {
    for command in ["check", "generate", "graph"] {
        let output = run(WITH_CODE, &[command, "G.g4"]);
        assert!(
            output.contains("`lexgen hooks GRAMMAR`") && output.contains("--hooks Context`"),
            "{output}"
        );
        assert!(output.ends_with("[exit 2]\n"), "{output}");
    }
}

#[test]
fn a_base_class_draws_a_warning_unless_there_are_hooks_or_it_is_the_parsers() {
    let warns = |kind: &str, flags: &[&str]| {
        let grammar = format!("{kind} G;\noptions {{ superClass = Base; }}\nA : 'a' ;\n");
        let output = run(&grammar, &[&["check", "G.g4"], flags].concat());
        assert!(output.ends_with("[exit 0]\n"), "{output}");
        output.contains("warning: the class `Base` may change this lexer's tokens")
    };
    assert!(warns("lexer grammar", &[]));
    assert!(!warns("lexer grammar", &["--hooks", "Context"]));
    assert!(!warns("grammar", &[]));
}

#[test]
fn the_enum_and_the_runtime_can_have_other_names() {
    let names = ["G.g4", "--enum", "Kind", "--crate", "crate::runtime"];
    let lexer = run(WITH_CODE, &[&["generate", "--hooks", "my::State"], &names[..]].concat());
    assert!(lexer.contains("pub enum Kind {") && lexer.contains("Kind calls Hooks of my::State"));
    assert!(lexer.contains("crate::runtime::HookLexer<'a, Kind>") && !lexer.contains("lexgen::"));
    let skeleton = run(WITH_CODE, &[&["hooks"], &names[..]].concat());
    assert!(skeleton.contains("token: Kind, span: crate::runtime::Span"), "{skeleton}");
}

#[test]
fn bad_values_are_refused() {
    let folder = Folder::with(&[
        ("G.g4", WITH_CODE),
        ("t.rs", "#[derive(Lexgen)] enum T { #[token(\"a\")] A }"),
    ]);
    let calls = [
        "generate G.g4 --hooks Vec<u8>",
        "generate G.g4 --hooks=",
        "generate G.g4 --hooks Hooks",
        "generate G.g4 --hooks Token",
        "generate G.g4 --hooks C --enum Lex",
        "generate G.g4 --hooks C --enum fn",
        "generate G.g4 --hooks C --crate a::",
        "generate G.g4 --hooks C --lib nowhere",
        "generate t.rs --hooks C",
        "hooks G.g4 --enum Context",
        "hooks t.rs",
        "vocabulary t.rs",
    ];
    let outputs = calls.map(|call| {
        let output = folder.run(&call.split(' ').collect::<Vec<_>>(), "");
        assert!(output.ends_with("[exit 2]\n"), "{call}: {output}");
        format!("$ {call}\n{output}")
    });
    insta::assert_snapshot!(outputs.concat());
    let both = folder.run(&["check", "G.g4", "--hooks", "C", "--ignore-code"], "");
    assert!(both.contains("cannot be used with") && both.ends_with("[exit 2]\n"), "{both}");
}

#[test]
fn a_rule_that_loses_only_to_a_dropped_predicate_is_not_called_useless() {
    let grammar = "lexer grammar G; INSIDE: {depth > 0}? 'a' -> skip; OUTSIDE: 'a';";
    let folder = Folder::with(&[("G.g4", grammar)]);
    for call in [&["check", "G.g4"][..], &["check", "G.g4", "--ignore-code"]] {
        let output = folder.run(call, "");
        assert!(output.contains("this predicate") && !output.contains("never win"), "{output}");
    }
    let output = folder.run(&["cover", "G.g4", "-", "--ignore-code", "--format", "json"], "a");
    assert!(output.contains(r#""verdict": "needs_code""#), "{output}");
}
