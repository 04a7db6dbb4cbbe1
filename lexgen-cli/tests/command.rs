//! The command, run as a user runs it.

mod common;

use std::io::{Read, Write};
use std::process::Stdio;

use common::Folder;

const WORDS: &str = "lexer grammar Words;\nWORD: [a-zé]+;\nNOTE: '#' ~[\\r\\n]* -> channel(HIDDEN);\nWS: [ \\r\\n]+ -> skip;\n";

fn words() -> Folder {
    Folder::with(&[("Words.g4", WORDS)])
}

#[test]
fn tokens_has_three_forms() {
    let folder = words();
    let run = |format| {
        folder.run(&["tokens", "Words.g4", "-", "--format", format], "é b\r\n#\"\u{202E}\n?c")
    };
    insta::assert_snapshot!(["text", "tsv", "json"].map(run).concat());
}

#[test]
fn tokens_runs_a_rust_file_and_asks_which_enum() {
    let enums = r#"enum A { #[regex("[0-9]+", |lex| parse(lex))] Int(u8), #[nested("(", ")")] Group }
                   #[lexgen(utf8 = false)] enum B { #[regex(b"\xFF+")] High }"#;
    let folder = Folder::with(&[("my tokens.rs", enums)]);
    let run = |choice: &[&str], input: &[u8]| {
        folder.run(&[&["tokens", "my tokens.rs", "-"], choice].concat(), input)
    };
    insta::assert_snapshot!(
        [run(&[], b""), run(&["--enum", "A"], b"1(())"), run(&["--enum", "B"], b"\xFF")].concat()
    );
}

#[test]
fn tokens_runs_commands_and_recursion() {
    let grammar = "lexer grammar G; N: '(' N* ')'; Q: '\"' -> more, pushMode(S); mode S; E: '\"' -> popMode; P: . -> more;";
    let output = Folder::with(&[("G.g4", grammar)])
        .run(&["tokens", "G.g4", "-", "--format", "tsv"], "(((())))\"a\"");
    assert_eq!(output, "N\t0\t8\t0\nE\t8\t11\t0\n[exit 0]\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = words();
    folder.write("long.txt", "word ".repeat(200_000));
    let mut command = folder.command(&["tokens", "Words.g4", "long.txt"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn tokens_prints_before_the_input_ends() {
    let folder = words();
    let mut command = folder.command(&["tokens", "Words.g4", "-", "--format", "tsv"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_ref().unwrap().write_all(b"one tw").unwrap();
    let mut row = [0; 11];
    child.stdout.as_mut().unwrap().read_exact(&mut row).unwrap();
    assert_eq!(&row, b"WORD\t0\t3\t0\n");
    child.stdin.take().unwrap().write_all(b"o").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"WORD\t4\t7\t0\n");
}

#[test]
fn tokens_tells_where_it_had_to_stop() {
    let folder = words();
    let run = |input: &[u8]| {
        folder.run(&["tokens", "Words.g4", "-", "--format=json", "--max-token-length=4"], input)
    };
    insta::assert_snapshot!([run(b"a\n b\xE9c"), run(b"a\n bcdef"), run(b"a\0b\0")].concat());
}

#[test]
fn generate_writes_and_checks_its_file() {
    let folder = words();
    let check = || folder.run(&["generate", "Words.g4", "-o", "words.rs", "--check"], "");
    assert!(check().ends_with("[exit 1]\n"));
    assert_eq!(folder.run(&["generate", "Words.g4", "-o", "words.rs"], ""), "[exit 0]\n");
    assert_eq!(check(), "[exit 0]\n");
    let written = folder.read("words.rs");
    assert_eq!(folder.run(&["generate", "Words.g4"], ""), written.clone() + "[exit 0]\n");

    folder.write("Words.g4", WORDS.replace("WORD", "NAME"));
    assert!(check().ends_with("[exit 1]\n"));
    assert!(
        folder.run(&["generate", "Words.g4", "-o", "./Words.g4"], "").contains("would overwrite")
    );
    folder.write("Words.g4", "lexer grammar Words; A: B;");
    assert!(folder.run(&["generate", "Words.g4", "-o", "words.rs"], "").ends_with("[exit 2]\n"));
    assert_eq!(folder.read("words.rs"), written);
}

#[test]
fn check_prints_warnings_and_sizes() {
    let output = Folder::with(&[("G.g4", &format!("{WORDS}IF: 'if';\nmode LOST;\nX: 'x';\n"))])
        .run(&["check", "G.g4"], "");
    let (report, code) = output.split_once("code: ").unwrap();
    assert!(
        code.contains(" lines, ") && code.ends_with(" bytes\nwarnings: 2\n[exit 0]\n"),
        "{code}"
    );
    insta::assert_snapshot!(report);
}

#[test]
fn embedded_code_is_refused_unless_it_is_to_be_ignored() {
    let folder = Folder::with(&[("G.g4", "lexer grammar G;\nA: {ok()}? 'a' { log(\"}\"); };\n")]);
    let run = |flags: &[&str]| folder.run(&[&["tokens", "G.g4", "-"], flags].concat(), "a");
    insta::assert_snapshot!(run(&[]) + &run(&["--ignore-code"]));
}

#[test]
fn bad_grammars_show_every_mistake() {
    let grammars = [
        "parser grammar P;\noptions { tokenVocab = Words; }\nstart: WORD;\n",
        "lexer grammar G;\nA: 'a'\nB: [z-a];\nC: '\\q';\nD: [\\p{Nope}];\nE: 'open;\nF: ~'ab';\nlower: 'x';\nG: ('g' -> skip);\n",
        "lexer grammar G;\nA: DIGT -> chanel(1);\nB: 'b' -> pushMode(X), type(Y), channel(Z);\nfragment DIGIT: [0-9];\nC: D? C 'c';\nD: 'd';\nD: 'e';\n",
        "lexer grammar G;\nimport Missing;\n",
        "",
    ];
    let run = |text| Folder::with(&[("G.g4", text)]).run(&["check", "G.g4"], "");
    insta::assert_snapshot!(
        grammars
            .map(run)
            .concat()
            .replace("The system cannot find the file specified.", "No such file or directory")
    );
}

#[test]
fn a_grammar_means_the_same_however_it_was_saved() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let folder = words();
    let clean = folder.run(&["generate", "Words.g4"], "");
    let forms: [Vec<u8>; 7] = [
        format!("\u{FEFF}{WORDS}").into(),
        WORDS.replace('\n', "\r\n").into(),
        format!("// note\n{}", WORDS.trim_end()).replace('\n', "\r").replace(": ", ":\t").into(),
        utf16(&format!("\u{FEFF}{WORDS}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{WORDS}"), u16::to_be_bytes),
        utf16(WORDS, u16::to_le_bytes),
        [b"// Andr\xE9\n", WORDS.as_bytes()].concat(),
    ];
    for form in forms {
        folder.write("Words.g4", form);
        assert_eq!(folder.run(&["generate", "Words.g4"], ""), clean);
    }
    folder.write("Words.g4", b"lexer grammar G;\nA: '\xE9';");
    let refusal = folder.run(&["check", "Words.g4"], "");
    assert!(refusal.contains("not valid UTF-8") && refusal.contains("Words.g4:2:5"), "{refusal}");
}

#[test]
fn input_means_the_same_however_it_was_saved() {
    let folder = words();
    let run = |input: Vec<u8>| folder.run(&["tokens", "Words.g4", "-"], input);
    let text = "é b #𝑥\n".repeat(5_000);
    let (clean, marked) = (run(text.clone().into()), format!("\u{FEFF}{text}"));
    assert_eq!(run(marked.clone().into()), clean);
    assert_eq!(run(marked.encode_utf16().flat_map(u16::to_le_bytes).collect()), clean);
    assert_eq!(run(marked.encode_utf16().flat_map(u16::to_be_bytes).collect()), clean);
    let refusal = run(b"a\nb \xE9 c".into());
    assert!(refusal.contains("not valid UTF-8") && refusal.contains("<stdin>:2:3"), "{refusal}");
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = words().run(&["completions", shell], "");
        assert!(script.contains("max-token-length") && script.ends_with("[exit 0]\n"), "{shell}");
    }
}
