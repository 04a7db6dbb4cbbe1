//! `why` finds its place as `lexgen tokens` counts, however the input is saved.

use serde_json::json;

use crate::{Folder, folder_with, json, list, why};

const CHARACTERS: &str = r#"enum Token { #[regex(r"[^\r\n]")] Any, #[regex(r"\r\n?|\n")] Break }"#;

#[test]
fn every_position_that_tokens_prints_leads_back_to_its_token() {
    let text = "a\té\r\n🦀\r\rb\n\nc";
    let marked = format!("\u{FEFF}{text}");
    let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let bytes = r#"#[lexgen(utf8 = false)] enum Token { #[regex("[a-c\té🦀]")] A, #[regex(r"\r\n?|\n")] B }"#;
    let inputs = [text.as_bytes(), marked.as_bytes(), &little, &big].map(|own| (CHARACTERS, own));
    for (grammar, input) in inputs.into_iter().chain([(bytes, marked.as_bytes())]) {
        let (folder, name) = folder_with(grammar);
        folder.write("in", input);
        let tokens = json(&folder, &["tokens", name, "in"]).unwrap();
        assert_eq!(list(&tokens).len(), 11);
        for token in list(&tokens) {
            let at = format!("{}:{}", token["line"], token["column"]);
            assert_eq!(json(&folder, &["why", name, "in", "--at", &at]).unwrap()["token"], *token);
        }
    }
}

#[test]
fn a_byte_lexer_reads_what_is_not_utf8() {
    let grammar = r#"#[lexgen(utf8 = false)] enum Token { #[regex(b"\xFF[\x80-\xE9]")] Pair }"#;
    let answer = why(grammar, b"\xFF\x80\xFF\xFE", "1:2");
    let stuck = json!({ "offset": 3, "line": 1, "column": 3, "found": "\u{FE}", "expected": r"[\x80-\xE9]" });
    assert_eq!(answer["stuck"], stuck);
}

#[test]
fn skipped_and_collected_text_is_explained_by_its_own_match() {
    let grammar =
        "lexer grammar T; WS: ' '+ -> skip; OPEN: '<' -> more, pushMode(M); STOP: '.' -> type(EOF);
        mode M; TAG: '>' -> popMode, channel(HIDDEN); INNER: . -> more;";
    let facts = |at| {
        let answer = why(grammar, "  <ab>.x", at);
        let found = &answer["match"];
        json!([found["rule"]["name"], found["effect"], found["text"], answer["token"]["text"]])
    };
    assert_eq!(facts("1:2"), json!(["WS", "skip", "  ", null]));
    assert_eq!(facts("1:5"), json!(["INNER", "more", "b", "<ab>"]));
    assert_eq!(facts("1:6"), json!(["TAG", "token", ">", "<ab>"]));
    assert_eq!(facts("1:8"), json!(["STOP", "end", ".", null]));
}

#[test]
fn a_bad_call_gets_an_error_and_status_2() {
    let (folder, name) = folder_with(CHARACTERS);
    folder.write("bad.g4", "lexer grammar T; A: B;");
    let check = |arguments: &[&str], input: &[u8], message: &str| {
        let output = folder.run(arguments, input);
        assert!(output.contains(message) && output.ends_with("[exit 2]\n"), "{output}");
    };
    let at = |at, input, message| check(&["why", name, "-", "--at", at], input, message);
    at("3", b"a", "expected LINE:COLUMN");
    at("0:1", b"a", "count from 1");
    at("1:1", b"", "`<stdin>` has no character at 1:1: it is empty");
    at("1:4", b"ab\r\ncd", "line 1 ends at column 3");
    at("2:1", b"ab\n", "its last line is 1");
    at("1:3", b"a\xE9b", "it is read up to 1:2, where this is not valid UTF-8");
    at("1:1", b"a\0b\0", "UTF-16 with no byte-order mark");
    check(&["why", name, "-", "--offset", "2"], b"ab", "it has 2 bytes");
    check(&["why", name, "-"], b"ab", "--at <LINE:COLUMN>");
    check(&["why", name, "none", "--at", "1:1"], b"", "cannot read `none`");
    check(&["why", "bad.g4", "-", "--at", "1:1"], b"a", "--> bad.g4:1:21");
    check(&["cover", name, "-", "none"], b"", "cannot read `none`");
    check(&["cover", "bad.g4", "-"], b"a", "--> bad.g4:1:21");
}

#[test]
fn an_error_of_tokens_names_a_call_of_why_that_explains_it() {
    let grammar = "lexer grammar G; A: [a\\r]+ {go();};";
    let folder = Folder::with(&[("G.g4", grammar), ("it's one", "aa?"), ("two", "a\r\n")]);
    let help = |input| {
        let output = folder.run(&["tokens", "G.g4", input, "--ignore-code"], "");
        output.split_once("run `lexgen why ").unwrap().1.split('`').next().unwrap().to_owned()
    };
    assert_eq!(help("it's one"), r"G.g4 'it'\''s one' --ignore-code --at 1:3");
    assert_eq!(help("two"), "G.g4 two --ignore-code --offset 2");
    let output = folder.run(&["why", "G.g4", "two", "--ignore-code", "--offset", "2"], "");
    assert!(output.contains(r#"error: unrecognized text "\n""#), "{output}");
}
