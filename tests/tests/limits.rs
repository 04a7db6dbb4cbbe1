//! Grammars at and past each limit. Most of them would hang or overflow the stack without it.

use std::fs;

use lexgen_build::{Builder, Error, GrammarFile};

/// Runs on a stack as large as that of a build script or of rustc.
fn generate(name: &str, text: &str) -> Result<String, Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    thread.spawn(|| GrammarFile::new(path).max_states(2000).generate()).unwrap().join().unwrap()
}

fn antlr(rules: &str) -> Result<String, Error> {
    generate("G.g4", &format!("lexer grammar G;\n{rules}"))
}

fn rust(before: &str) -> Result<String, Error> {
    generate("t.rs", &format!("{before}\nenum Token {{ #[token(\"a\")] A }}"))
}

fn lines(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|number| line(number, number + 1) + "\n").collect()
}

fn builder(count: usize, add: impl Fn(Builder, usize) -> Builder) -> Result<String, Error> {
    (0..count).fold(Builder::new("Token").max_states(2000), add).generate()
}

#[track_caller]
fn assert_refused(result: Result<String, Error>, [cause, way_out]: [&str; 2]) {
    let report = result.map(drop).unwrap_err().to_string();
    assert!(report.contains(cause) && report.contains(way_out), "{report}");
}

#[test]
fn chains_of_fragments_and_subpatterns_have_a_depth() {
    let chain = |length| {
        let links = lines(length, |this, next| format!("fragment F{this}: 'a' F{next};"));
        antlr(&format!("A: F0; {links} fragment F{length}: 'b';"))
    };
    chain(249).unwrap();
    assert_refused(chain(2000), ["`F1750` nests more than 250", "flatten"]);

    let (open, close) = ("[".repeat(100), "]".repeat(100));
    let classes = lines(200, |this, next| {
        format!("#[lexgen(subpattern s{this} = \"{open}(?&s{next}){close}\")]")
    });
    assert_refused(rust(&classes), ["nests more than 250", "flatten"]);
}

#[test]
fn fragments_count_each_time_they_are_used_in_any_rule() {
    let doubling = lines(17, |this, next| format!("fragment F{this}: F{next} F{next};"));
    let users = lines(1000, |this, _| format!("A{this}: 'x{this}' F0;"));
    assert_refused(
        antlr(&format!("{users}{doubling}fragment F17: ;")),
        ["rule `A999`", "`max_states`"],
    );
}

#[test]
fn a_long_left_recursion_is_found() {
    let chain = lines(3000, |this, next| format!("fragment F{this}: F{next};"));
    assert_refused(
        antlr(&format!("A: F0; {chain} fragment F3000: F0 | ;")),
        ["begin with itself", "`*`"],
    );
}

#[test]
fn a_long_cycle_of_imports_is_read_once() {
    let folder = tempfile::tempdir().unwrap();
    for number in 0..500 {
        let text = format!(
            "lexer grammar G{number}; import G{}; A{number}: 'a{number}';",
            (number + 1) % 500
        );
        fs::write(folder.path().join(format!("G{number}.g4")), text).unwrap();
    }
    assert!(lexgen_build::generate(folder.path().join("G0.g4")).unwrap().contains("A499"));
}

#[test]
fn only_the_first_rule_that_is_too_large_is_tried() {
    for pattern in ["a{4000000000}", "((a{1000}){1000}){1000}", "[ab]*?a[ab]{30}c"] {
        let error = builder(1000, |b, n| b.regex(format!("R{n}"), pattern)).unwrap_err();
        let [only] = error.messages() else { panic!("{error}") };
        assert!(only.summary().starts_with("rule `R0` makes the automaton outgrow"), "{error}");
    }
}

#[test]
fn rules_that_each_fit_share_one_budget() {
    let narrowed =
        |b: Builder, n| b.regex(format!("R{n}"), format!("{n}:[ab]*a[ab]{{8}}")).and(".*:a*");
    builder(1, narrowed).unwrap();
    assert_refused(builder(1000, narrowed), ["outgrow the limit of 2000 states", "`max_states`"]);
}

#[test]
fn classes_that_overlap_in_thousands_of_ways_are_refused() {
    let class = |n: usize| format!(r"[\u{{{:X}}}-\u{{{:X}}}]x", 0x2_0000 + n, 0x2_1000 + n);
    let pattern = (0..2000).map(class).collect::<Vec<_>>().join("|");
    assert_refused(builder(1, |b, _| b.regex("Wide", &pattern)), ["rule `Wide`", "`max_states`"]);
}

#[test]
fn a_repeated_boundary_is_one_boundary() {
    let with =
        |count| builder(1, |b, _| b.regex("A", format!("(?-u)a{}", r"\b".repeat(count)))).unwrap();
    assert_eq!(with(2000), with(1));
}

#[test]
fn ties_among_thousands_of_rules_are_reported() {
    assert_refused(
        builder(1000, |b, n| b.regex(format!("R{n}"), "a+")),
        ["`R0` and `R1` both match", "priority"],
    );
    let exclusive = |b: Builder, n| b.token(format!("R{n}"), "a").followed_by(format!("{n};"));
    builder(10, exclusive).unwrap();
    assert_refused(
        builder(100, exclusive),
        ["`R0` overlaps too many rules", "different priorities"],
    );
}

#[test]
fn modes_and_their_changes_are_counted() {
    let modes = |count| antlr(&lines(count, |this, next| format!("A{this}: 'a'; mode M{next};")));
    modes(999).unwrap();
    assert_refused(modes(1000), ["mode `M1000` is beyond the limit of 1000", "split the lexer"]);
    let changes = |count| antlr(&format!("A: 'a' -> skip{};", ", popMode".repeat(count)));
    changes(32).unwrap();
    assert_refused(changes(33), ["rule `A` changes the mode more than 32", "several rules"]);
}

#[test]
fn rust_code_has_a_depth_with_or_without_brackets() {
    let generics = |depth| format!("{}u8{}", "A<".repeat(depth), ">".repeat(depth));
    rust(&format!("type B = {};", generics(119))).unwrap();
    rust(&"#[inline] fn f(a: u8) -> u8 { a + 1 }".repeat(200)).unwrap();
    let way_out = "move this code to another file";
    for code in [
        format!("#[lexgen(extras = {})]", generics(5000)),
        format!("const A: u8 = {}1;", "-".repeat(5000)),
        format!("const A: u8 = {}1;", "|a, b| ".repeat(5000)),
        format!("fn f() {{ {} a {} }}", "for A {} in ".repeat(5000), "{}".repeat(5000)),
    ] {
        assert_refused(rust(&code), ["more than 120 operators", way_out]);
    }
    assert_refused(
        rust(&("{".repeat(5000) + &"}".repeat(5000))),
        ["more than 100 levels", way_out],
    );
    assert_refused(
        builder(1, |b, _| b.error_type(generics(5000))),
        ["more than 120 operators", way_out],
    );
}

#[test]
fn a_report_is_short_however_much_is_wrong() {
    let error = antlr(&lines(2000, |this, _| format!("A{this}: Unknown{this};"))).unwrap_err();
    assert_eq!(error.messages().len(), 50);
    assert!(error.messages()[49].summary().ends_with("(1950 more are not shown)"), "{error}");

    let name = "a".repeat(20_000);
    let report = antlr(&format!("A{name}: B{name};")).unwrap_err().to_string();
    assert!(report.len() < 3000 && report.contains("G.g4:2"), "{report}");
}

#[test]
fn modes_beyond_those_with_code_are_lexed_by_the_tables() {
    mod chain {
        lexgen::include_lexer!("many_modes");
    }
    let text = "if a ".repeat(60);
    let names: Vec<_> = chain::Token::lexer(&text).map(|token| token.unwrap().name()).collect();
    assert_eq!(names, ["If", "Name"].repeat(60));
}
