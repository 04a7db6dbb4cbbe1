//! `lexgen diff` on changes that are known to keep or to alter the tokens.

mod common;

use common::Folder;

const SAME: &str = "the same tokens on every input\n[exit 0]\n";

/// A text that has no attribute is the rules of a .g4 grammar.
fn diff_with(old: &str, new: &str, options: &[&str]) -> String {
    let folder = Folder::with(&[]);
    let [old, new] = [("old", old), ("new", new)].map(|(name, text)| {
        let (name, text) = if text.contains("#[") {
            (format!("{name}.rs"), format!("#[derive(Lexgen)] {text}"))
        } else {
            (format!("{name}.g4"), format!("lexer grammar {name}; {text}"))
        };
        folder.write(&name, text);
        name
    });
    folder.run(&[&["diff", &old, &new], options].concat(), "")
}

/// What cannot be decided takes all the steps that it gets.
fn diff(old: &str, new: &str) -> String {
    diff_with(old, new, &["--max-steps", "2000000"])
}

#[track_caller]
fn assert_same(old: &str, new: &str) {
    assert_eq!([diff(old, new), diff(new, old)], [SAME; 2]);
}

#[track_caller]
fn assert_differ_on(input: &str, old: &str, new: &str) {
    for output in [diff(old, new), diff(new, old)] {
        assert!(
            output.contains(&format!("  input  {input:?}\n")) && output.ends_with("[exit 1]\n"),
            "{output}"
        );
    }
}

#[test]
fn keywords_count_whether_or_not_they_are_in_the_automaton() {
    let words = "IF: 'if'; IN: 'in'; ID: [a-z]+;";
    assert_same(words, "IN: 'i' 'n'+?; IF: 'i' F; ID: [a-z] [a-z]*; fragment F: [f];");
    assert_differ_on("if", words, "IN: 'in'; ID: [a-z]+; IF: 'if';");
    let folding = |case| {
        format!(r#"enum T {{ #[token("ok", ignore({case}))] Ok, #[regex("[a-zA-Z]+")] Id }}"#)
    };
    assert_differ_on("o\u{212A}", &folding("case"), &folding("ascii_case"));
}

#[test]
fn skipped_text_may_be_cut_differently() {
    assert_same("A: 'a'; S: [ \\t]+ -> skip;", "A: 'a'; S: ' ' -> skip; T: '\\t'+ -> skip;");
    assert_differ_on("  a", "A: ' '? 'a'; S: ' '+ -> skip;", "A: ' '? 'a'; S: ' ' -> skip;");
}

#[test]
fn more_only_joins_matches() {
    let joined = "Q: '<' -> more, mode(M); mode M; T: '>' -> mode(DEFAULT_MODE); C:";
    assert_same(&format!("{joined} ~'>' -> more;"), &format!("{joined} ~'>'+ -> more;"));
    assert_differ_on("<a>", &format!("{joined} ~'>' -> more;"), &format!("{joined} ~'>' -> skip;"));
}

#[test]
fn modes_count_by_what_they_do() {
    let template = "L: '{' -> pushMode(DEFAULT_MODE); R: '}' -> popMode; Q: '`' -> pushMode(X); \
        mode X; E: '`' -> popMode; I: '$' -> pushMode(DEFAULT_MODE); T: [a-z]+;";
    assert_same(template, &template.replace('X', "TEXT"));
    assert_same(
        "Q: '<' -> pushMode(M); mode M; E: '>' -> popMode;",
        "Q: '<' -> mode(M); mode M; E: '>' -> mode(DEFAULT_MODE);",
    );
    // No `a` can come first after `a+`.
    let rest = "A: 'a'+ -> mode(M); mode M; B: 'b' -> mode(DEFAULT_MODE); C: 'c' -> mode(DEFAULT_MODE); \
        O: ~[abc] -> mode(DEFAULT_MODE);";
    assert_same(rest, &format!("{rest} D: 'a';"));
}

#[test]
fn a_difference_may_lie_deep_in_the_stack() {
    let chain = |last: &str| {
        format!(
            "A: 'a' -> pushMode(M); mode M; B: 'b' -> pushMode(N); X: 'x' -> popMode; \
             mode N; C: 'c' -> pushMode(O); mode O; D: 'd' -> popMode, popMode, popMode{last};"
        )
    };
    assert_differ_on("abcd", &chain(""), &chain(", popMode"));
}

#[test]
fn guards_count_by_what_they_admit() {
    let with =
        |a: &str| format!(r#"enum T {{ #[regex({a})] A, #[token("b")] B, #[token("\n")] N }}"#);
    assert_same(&with(r#""(?m)a$""#), &with(r#""a", not_followed_by = "[^\n]""#));
    assert_same(&with(r#""a", after(B)"#), &with(r#""a", preceded_by = "b""#));
    assert_differ_on("a", &with(r#""(?m)^a""#), &with(r#""a", after(N)"#));
    assert_differ_on(
        "abbb",
        &with(r#""a", followed_by = "b{3}""#),
        &with(r#""a", followed_by = "b{4}""#),
    );
}

#[test]
fn errors_and_the_end_count() {
    assert_differ_on("ab", "A: 'abc'; B: 'a' 'x';", "A: 'a' 'c'; B: 'a' 'x';");
    assert_differ_on(
        "cc",
        "A: [ab]* . ~'a'; B: ~'a'* 'b' ('b' | EOF);",
        "A: [ab]* .; B: ~'a'* 'b' ('b' | EOF);",
    );
    assert_differ_on("#", "C: '#' ('\\n' | EOF);", "C: '#' '\\n';");
    assert_differ_on("", "A: 'a'; E: EOF;", "A: 'a';");
    let fallback = r#"enum T { #[token("a")] A, #[fallback] Other }"#;
    assert_same(fallback, "A: 'a'; OTHER: ~'a'+;");
    assert_differ_on("bb", fallback, "A: 'a'; OTHER: ~'a';");
    assert_differ_on("\u{FEFF}", "A: 'a';", "A: 'a'; B: '\\uFEFF' '\\uFEFF' | '\\uFEFF';");
}

#[test]
fn like_rules_that_leave_the_automaton_are_the_same() {
    let comment = "C: '/*' (C | .)*? '*/' -> skip; S: '/'; W: ' '+ -> skip;";
    assert_same(
        comment,
        "S: [/]; D: O (D | .)*? '*' '/' -> skip; W: ' ' -> skip; fragment O: '/*';",
    );
    assert_differ_on("/*/**/*/", comment, &comment.replace("C | .", "."));
    assert_same("P: '(' (P | 'a' P)* ')';", "P: '(' ')' | '(' ('a'? P)+ ')';");
    assert_same("C: '<' (C | 'b' 'a'+ | .)*? '>';", "C: '<' (C | 'b' 'a' 'a'* | .)*? '>';");
    assert_differ_on("(((((", "P: '(' P? ')';", "P: '(' ('(' ('(' '()'? ')')? ')')? ')';");

    let nested = r#"enum T { #[nested("(*", "*)")] C, #[token("(")] L, #[regex("<(?<e>[a-z])", until = "{e}>")] H }"#;
    assert_same(nested, &nested.replace("<e>", "<end>").replace("{e}", "{end}"));
    assert_differ_on("(**)", nested, &nested.replace("] C,", "] D,"));
    assert_differ_on("(**)", nested, &nested.replace("*)", "*]"));
    assert_differ_on("<aa>", nested, &nested.replace("{e}>", "{e}>>"));
}

#[test]
fn unlike_rules_are_not_the_same_for_starting_alike() {
    for repeat in ["*", "*?"] {
        let chain = |deepest: &str| {
            let link = |(from, to)| format!("fragment {from}: '(' {to}{repeat} ')';");
            let links = [('B', 'C'), ('C', 'D'), ('D', 'E'), ('E', 'F')].map(link).concat();
            format!("A: '(' B{repeat} ')'; {links} fragment F: '(' {deepest} ')';")
        };
        assert_same(&chain("A 'x'"), &chain("(A [x])"));
        for other in ["A 'y'", "A 'x'?", "B 'x'"] {
            assert_ne!(diff(&chain("A 'x'"), &chain(other)), SAME, "{other}");
        }
    }
    let rival = |priority| {
        format!(
            r#"enum T {{ #[nested("(", ")", priority = 5)] N, #[regex("[(]a*[)]", priority = {priority})] R }}"#
        )
    };
    assert_same(&rival(3), &rival(4));
    assert_differ_on("()", &rival(4), &rival(6));
}

#[test]
fn characters_and_bytes_are_compared_on_utf8() {
    let [text, bytes] = ["", "#[lexgen(utf8 = false)]"]
        .map(|unit| move |rest| format!(r#"{unit} enum T {{ #[regex("[a-zé]+")] Word, {rest} }}"#));
    let output = diff(&text("#[fallback] Other"), &bytes("#[fallback] Other"));
    assert_eq!(output, "the same tokens on every input that is UTF-8\n[exit 0]\n");
    assert_differ_on("\u{80}", &text(""), &bytes(""));
}

#[test]
fn a_port_may_use_either_spelling_of_a_name() {
    let grammar = "LEFT_PAREN: '('; ID: [a-z]+; WS: ' '+ -> skip;";
    let port = r#"#[lexgen(skip " ")] enum T { #[token("(")] LeftParen, #[regex("[a-z]+")] ID }"#;
    assert_same(grammar, port);
    assert_differ_on("(", grammar, &grammar.replace("LEFT_PAREN", "LeftParen"));
    assert_differ_on("a", grammar, &port.replace("ID", "Name"));
    assert_eq!(diff_with(grammar, &port.replace("ID", "Name"), &["--rename", "ID=Name"]), SAME);

    let folder =
        Folder::with(&[("A.g4", "grammar A; s: '=';"), ("B.g4", "lexer grammar B; IS: '=';")]);
    assert_eq!(folder.run(&["diff", "A.g4", "B.g4", "--rename", "'='=IS"], ""), SAME);
}

#[test]
fn options_reach_both_grammars() {
    let enums = r#"enum A { #[token("a")] X } #[derive(Lexgen)] enum B { #[token("b")] X }"#;
    assert_eq!(diff_with(enums, "X: 'b';", &["--enum", "B"]), SAME);
    assert!(
        diff_with(enums, enums, &["--old-enum", "A", "--new-enum", "B"]).ends_with("[exit 1]\n")
    );

    let library = Folder::with(&[("Part.g4", "lexer grammar Part; X: 'b';")]);
    let path = library.path("");
    assert_eq!(
        diff_with(
            "import Part;",
            "import Part; Y: 'b' 'b'*? -> type(X);",
            &["--lib", path.to_str().unwrap()]
        ),
        SAME
    );

    let output =
        diff_with("X: 'a' {act();};", r#"enum T { #[token("a", act)] X }"#, &["--ignore-code"]);
    assert!(output.ends_with("every input, with code ignored\n[exit 0]\n"), "{output}");
}

#[test]
fn differences_are_listed_by_kind() {
    insta::assert_snapshot!(diff(
        "IF: 'if'; ID: [a-z]+; N: [0-9]+; C: '#' -> skip; W: ' ' -> channel(HIDDEN); P: '+';",
        "ID: [a-z]+; N: [0-9]; C: '#'; W: ' ';"
    ));
}

#[test]
fn what_cannot_be_decided_is_named() {
    let number = r#"enum T { #[regex("[0-9]+", parse)] Number(u8), #[token("+")] Plus }"#;
    let at_end = r#"#[lexgen(at_end = close)] enum T { #[token("a")] A }"#;
    let outputs = [
        diff(number, number),
        diff(number, &number.replace("]+", "]")),
        diff(number, &number.replace("\"+\"", "\"++\"")),
        diff(r#"enum T { #[token("a", when = odd)] A }"#, at_end),
        diff("A: 'a' {odd()}? 'b'; B: 'b' {act();}; C: 'c';", "A: 'ab'; B: 'b'; C: 'c';"),
        diff("P: '(' P? ')';", "P: '(' ('(' P? ')')? ')';"),
        diff(
            "A: 'a' -> pushMode(DEFAULT_MODE); B: 'b' -> popMode;",
            "A: 'a' -> pushMode(DEFAULT_MODE), pushMode(DEFAULT_MODE); B: 'b' -> popMode, popMode;",
        ),
        diff_with("A: [a-z]+;", "A: [a-z]+;", &["--max-steps", "100"]),
    ];
    insta::assert_snapshot!(outputs.join("\n"));
}

#[test]
fn bad_calls_are_refused() {
    let enums = r#"enum A { #[token("a")] X } #[derive(Lexgen)] enum B { #[token("b")] X }"#;
    let folder = Folder::with(&[("A.g4", "lexer grammar A; A: 'a';"), ("notes.txt", "")]);
    let missing = folder.run(&["diff", "A.g4", "B.g4"], "");
    assert!(
        missing.starts_with("error: cannot read `B.g4`") && missing.ends_with("[exit 2]\n"),
        "{missing}"
    );
    let outputs = [
        folder.run(&["diff", "notes.txt", "A.g4"], ""),
        diff("A: 'a';", "A: B;"),
        diff("X: 'a';", enums),
        diff_with("A: 'a';", "A: 'a';", &["--rename", "A=B"]),
        diff_with("A: 'a'; B: 'b';", "A: 'a';", &["--rename", "A=A", "--rename", "B=A"]),
        diff_with("A: 'a';", "A: [ab]* 'a' . . . . .;", &["--max-states", "20"]),
    ];
    insta::assert_snapshot!(outputs.join("\n"));
}

#[test]
fn the_verdict_names_what_it_leaves_out() {
    let folder = Folder::with(&[
        ("X.g4", "lexer grammar X; options { superClass = Base; } A: 'a'; mode M; B: 'b';"),
        ("Y.g4", "lexer grammar Y; A: 'a';"),
    ]);
    let output = folder.run(&["diff", "X.g4", "Y.g4"], "");
    assert!(output.contains("note: no rule of `X.g4` enters mode `M`, so that is not"), "{output}");
    assert!(output.ends_with("every input, with the `superClass` ignored\n[exit 0]\n"), "{output}");
}
