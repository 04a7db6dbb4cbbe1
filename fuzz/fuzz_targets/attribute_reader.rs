//! A Rust file with a token enum.
//!
//! Most mutations of Rust are not Rust, and never reach a pattern. So an input without `enum` is a
//! list of rules, around which the target writes the enum.

#![no_main]

use std::fmt::Write;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    // This option writes files, wherever the input says.
    if text.replace('\0', "").contains("export_dir") {
        return;
    }
    if text.contains("enum") {
        lexgen_fuzz::generate("fuzzed.rs", bytes);
    } else {
        lexgen_fuzz::generate("fuzzed.rs", token_enum(&text).as_bytes());
    }
});

/// Each line is a pattern, and after a tab its options. A first character of `=` makes it a literal,
/// `_` a skip, `&` the subpattern `s`, and `#` the options of the enum.
fn token_enum(rules: &str) -> String {
    let (mut settings, mut variants) = (String::new(), String::new());
    for (number, line) in rules.lines().enumerate() {
        let (pattern, options) = line.split_once('\t').unwrap_or((line, ""));
        let written = match pattern.split_at_checked(1) {
            Some(("#", rest)) => writeln!(settings, "#[lexgen({rest})]"),
            Some(("&", rest)) => writeln!(settings, "#[lexgen(subpattern s = {rest:?})]"),
            Some(("_", rest)) => writeln!(settings, "#[lexgen(skip({rest:?}, {options}))]"),
            Some(("=", rest)) => writeln!(variants, "#[token({rest:?}, {options})] V{number},"),
            _ => writeln!(variants, "#[regex({pattern:?}, {options})] V{number},"),
        };
        written.unwrap();
    }
    format!("#[derive(Lexgen)]\n{settings}enum Token {{\n{variants}}}\n")
}
