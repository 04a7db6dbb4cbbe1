//! What the command prints for hostile text, and for questions that are too large.

mod common;

use common::Folder;

/// Ends a comment and a string, steers a terminal, and turns the direction of writing.
const TEXT: &str = "*/ \"<&\u{1B}[31m\u{9B}\u{202E}\u{2066}";

#[track_caller]
fn assert_harmless(output: &str, status: u8) {
    assert!(output.ends_with(&format!("[exit {status}]\n")), "{output:?}");
    assert!(!output.contains(['\u{1B}', '\u{9B}', '\u{202E}', '\u{2066}', '\r']), "{output:?}");
}

#[test]
fn code_and_drawings_show_names_as_text() {
    let antlr = format!("grammar G; r: '{TEXT}';");
    let rust = format!(
        "enum T {{ #[token({TEXT:?}, push = {TEXT:?})] A, #[token(\"b\", mode = {TEXT:?})] B }}"
    );
    let folder = Folder::with(&[("ä \u{202E}.g4", &antlr), ("ä \u{202E}.rs", &rust)]);
    for file in ["ä \u{202E}.g4", "ä \u{202E}.rs"] {
        assert_harmless(&folder.run(&["generate", file], ""), 0);
        for format in ["dot", "mermaid", "svg"] {
            let drawing = folder.run(&["graph", file, "--format", format], "");
            assert_harmless(&drawing, 0);
            assert!(drawing.contains("202e") && !drawing.contains(r"<&\"), "{drawing}");
        }
    }
}

#[test]
fn messages_and_excerpts_show_text_as_text() {
    for (ending, grammar, status) in [
        ("g4", format!("grammar G; r: '{TEXT}'; A: '{TEXT}' | '{TEXT}'; // {TEXT}"), 0),
        ("g4", format!("lexer grammar G; A: {TEXT};"), 2),
        ("rs", format!("#[lexgen(r#\"{TEXT}\"#)] enum T {{ #[regex(r#\"{TEXT}(\"#)] A }}"), 2),
        (
            "rs",
            format!("enum T {{ #[token(\"a\", mode = {TEXT:?}, push = {:?})] A }}", &TEXT[1..]),
            2,
        ),
    ] {
        let file = format!("\u{202E}.{ending}");
        let output = Folder::with(&[(&file, &grammar)]).run(&["check", &file], "");
        assert_harmless(&output, status);
        assert!(output.contains(r"--> \u{202e}."), "{output}");
    }
    assert_harmless(&Folder::with(&[]).run(&["regex", "states", TEXT], ""), 2);
    assert_harmless(&Folder::with(&[]).run(&["check", TEXT], ""), 2);
}

#[test]
fn a_rust_file_means_the_same_however_it_was_saved() {
    let text = "/// Doc.\nenum T {\n    #[regex(r\"(?x) é\n b\")]\n    A,\n}\n";
    let folder = Folder::with(&[("t.rs", text)]);
    let clean = folder.run(&["generate", "t.rs"], "");
    assert_harmless(&clean, 0);
    let marked = format!("\u{FEFF}{text}");
    let forms: [Vec<u8>; 5] = [
        marked.replace('\n', "\r\n").into(),
        text.trim_end().replace('\n', "\r").replace("    ", "\t").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        [b"// Andr\xE9\n", text.as_bytes()].concat(),
    ];
    for form in forms {
        folder.write("t.rs", form);
        assert_eq!(folder.run(&["generate", "t.rs"], ""), clean);
    }
    let utf32 = marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for (form, cause) in
        [(utf32, "UTF-32"), (b"enum T { #[token(\"\xE9\")] A }".to_vec(), "t.rs:1:19")]
    {
        folder.write("t.rs", form);
        let refusal = folder.run(&["check", "t.rs"], "");
        assert!(refusal.contains(cause) && refusal.contains("save it as UTF-8"), "{refusal}");
    }
}

#[test]
fn a_huge_image_is_refused() {
    let refusal = Folder::with(&[]).run(&["regex", "graph", "a{11000}", "--format", "svg"], "");
    assert!(refusal.contains("use `--format dot`") && refusal.ends_with("[exit 2]\n"), "{refusal}");
}
