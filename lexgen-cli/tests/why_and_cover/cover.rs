//! `lexgen cover`.

use std::fs;

use serde_json::{Value, json};

use crate::{folder_with, json, list};

/// For each rule, with no input: its sample with the match in brackets, or its verdict.
fn prospects(grammar: &str) -> Vec<String> {
    let (folder, name) = folder_with(grammar);
    let report = json(&folder, &["cover", name, "-"])
        .unwrap_or_else(|| panic!("{}", folder.run(&["check", name], "")));
    let said = |rule: &Value| {
        let (verdict, sample) =
            (rule["prospect"]["verdict"].as_str().unwrap(), &rule["prospect"]["sample"]);
        let Some(text) = sample["text"].as_str().filter(|_| verdict == "possible") else {
            return verdict.to_owned();
        };
        let [start, end] = [&sample["start"], &sample["end"]].map(crate::number);
        format!("{}[{}]{}", &text[..start], &text[start..end], &text[end..])
    };
    list(&report["rules"]).iter().map(said).collect()
}

const GRAMMAR: &str = r#"#[lexgen(skip(" +", mode = "*"), mode("heir", extends = "default"), mode("code"))]
enum Token {
    #[regex("[0-9]+")]
    #[regex("0x[0-9]+")]
    Number,
    #[token("{", push = "heir")]
    Open,
    #[token("}", pop)]
    Close,
    #[token("7", priority = 0)]
    Seven,
    #[token(";", mode = "code")]
    Semicolon,
}"#;

#[test]
fn rules_are_counted_over_files_folders_and_standard_input() {
    let (folder, name) = folder_with(GRAMMAR);
    fs::create_dir_all(folder.path("all/deep")).unwrap();
    folder.write("all/a", "1 {2");
    folder.write("all/deep/b", "3?\r\n}");
    folder.write("all/c", b"4\xE95");
    folder.write("all/.hidden", "0x1");
    folder.write("wide", b"\xFF\xFE6\0 \0");
    let run = |format| folder.run(&["cover", name, "all", "wide", "-", "--format", format], "7");
    insta::assert_snapshot!([run("text"), run("json")].concat().replace("all\\", "all/"));
}

#[test]
fn require_all_fails_only_while_a_rule_has_not_won() {
    let (folder, name) =
        folder_with("grammar T; s: 'if'; ID: [a-z]+; WS: ' ' -> skip; TAG: '<' -> more;");
    let status = |options: &[&str], input| {
        let output = folder.run(&[&["cover", name, "-"], options].concat(), input);
        output.lines().last().unwrap().to_owned()
    };
    assert_eq!(status(&[], "if <a"), "[exit 0]");
    assert_eq!(status(&["--require-all"], "if <a!"), "[exit 0]");
    for input in ["a <a", "if<a", "if a"] {
        assert_eq!(
            [status(&["--require-all"], input), status(&[], input)],
            ["[exit 1]", "[exit 0]"]
        );
    }
}

#[test]
fn an_empty_folder_is_a_mistake() {
    let (folder, name) = folder_with(GRAMMAR);
    fs::create_dir(folder.path("none")).unwrap();
    assert_eq!(
        folder.run(&["cover", name, "none"], ""),
        "error: the folder `none` has no files\n[exit 2]\n"
    );
}

#[test]
fn a_sample_has_what_must_come_before_and_after() {
    let grammar = r#"#[lexgen(skip " ")] enum Token {
        #[regex("[a-c]+")] Name,
        #[token("a", after(Name))] Second,
        #[token("!", preceded_by = "b c")] Bang,
        #[token("?", followed_by = "ca", not_followed_by = "ca$")] Query,
        #[token("\n")] Break,
        #[regex("(?m)^#", after(Name, Break))] Hash,
        #[nested("(*", "*)")] Comment,
        #[regex("<(?<tag>[a-c]+)", until = "{tag}")] Text,
        #[fallback] Other,
    }"#;
    let expected =
        ["[ ]", "[a]", "a [a]", "b c[!]", "[?]caa", "[\n]", "\n[#]", "[(**)]", "[<ada]", "[d]"];
    assert_eq!(prospects(grammar), expected);
}

#[test]
fn a_sample_finds_its_way_through_the_mode_stack() {
    let grammar = "lexer grammar T; A: 'a' -> pushMode(Under), pushMode(Over); POP: '}' -> popMode;
        mode Over; DONE: -> popMode; B: 'b'; mode Under; C: 'c' -> mode(DEFAULT_MODE); NEST: '(' NEST? ')' EOF;";
    assert_eq!(prospects(grammar), ["[a]", "ac[}]", "a[]a", "a[b]", "a[c]", "a[()]"]);
}

#[test]
fn a_sample_of_a_broad_rule_is_no_keyword() {
    let keywords =
        r#"#[token("ax", ignore(ascii_case), priority = 9)] Ax, #[token("bx", priority = 9)] Bx"#;
    let with_host =
        |host| prospects(&format!("enum Token {{ #[regex(\"{host}\")] Host, {keywords} }}"));
    assert_eq!(with_host("[a-cA][xX]"), ["[bX]", "[ax]", "[bx]"]);
    assert_eq!(with_host("[aA][xX]|bx")[0], "impossible");
}

#[test]
fn the_spellings_of_a_long_keyword_do_not_exhaust_the_search() {
    let word = "w".repeat(40);
    let grammar = format!(
        "lexer grammar T; options {{ caseInsensitive = true; }} K: '{word}'; L: '{word}!'; ID: [a-z]+; NO: 'a';"
    );
    assert_eq!(prospects(&grammar)[1..], [format!("[{word}!]"), "[a]".into(), "impossible".into()]);
}

#[test]
fn a_sample_nests_as_deep_as_it_has_to() {
    let grammar = "lexer grammar T; FLAT: '()' | '(())' | '((()))'; NEST: '(' NEST? ')';";
    assert_eq!(prospects(grammar)[1], "[(((())))]");
}

#[test]
fn a_sample_does_not_start_with_a_byte_order_mark() {
    assert_eq!(prospects(r"lexer grammar T; A: 'a'; MARK: '\uFEFF';")[1], "a[\u{FEFF}]");
}

#[test]
fn what_cannot_win_is_told_from_what_needs_code() {
    let grammar = r#"enum Token {
        #[token("a", followed_by = "b")] Before,
        #[token("a", not_followed_by = "b")] Elsewhere,
        #[token("a", priority = 0)] Covered,
        #[token("b", when = |_| false)] Asked,
        #[token("b")] Refused,
        Emitted,
        #[token("c", after(Emitted))] AfterEmitted,
    }"#;
    assert_eq!(
        prospects(grammar),
        ["[a]b", "[a]", "impossible", "[b]", "needs_code", "needs_code"]
    );
}

#[test]
fn the_sample_of_a_byte_lexer_has_its_bytes() {
    let (folder, name) =
        folder_with(r#"#[lexgen(utf8 = false)] enum Token { #[token(b"\xFFa")] A }"#);
    let report = json(&folder, &["cover", name, "-"]).unwrap();
    assert_eq!(report["rules"][0]["prospect"]["sample"]["bytes"], json!([255, 97]));
    assert!(folder.run(&["cover", name, "-"], "").contains(r#"would win with b"\xffa""#));
}
