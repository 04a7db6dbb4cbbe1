//! Checks that the tokens start and end where those of the compiler's lexer do.

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{fs, thread};

use ra_ap_rustc_lexer::{FrontmatterAllowed, strip_shebang, tokenize};

use crate::token::tokens;

/// Returns the number of tokens.
fn assert_same_boundaries(name: &str, source: &str) -> usize {
    // The compiler takes off a byte-order mark and a shebang before its lexer runs.
    let source = source.strip_prefix('\u{FEFF}').unwrap_or(source);
    let shebang = strip_shebang(source);
    let rest = tokenize(&source[shebang.unwrap_or(0)..], FrontmatterAllowed::No);
    let mut ours = tokens(source);
    let (mut offset, mut count) = (0, 0);
    for length in shebang.into_iter().chain(rest.map(|token| token.len as usize)) {
        let token = ours.next();
        assert!(
            matches!(token, Some((_, text)) if text.len() == length),
            "{name}, byte {offset}: {token:?}, where rustc has {:?}",
            &source[offset..offset + length]
        );
        offset += length;
        count += 1;
    }
    assert_eq!(ours.next(), None, "{name}");
    count
}

fn cargo(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}\n`cargo fetch` downloads missing sources");
    String::from_utf8(output.stdout).unwrap()
}

fn rust_files_of_dependencies() -> Vec<PathBuf> {
    // A build downloads no packages that are only for other platforms.
    let version = cargo(&["-vV"]);
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let metadata = cargo(&[
        "metadata",
        "--format-version=1",
        "--locked",
        "--offline",
        "--filter-platform",
        host,
    ]);
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let mut files = Vec::new();
    for package in metadata["packages"].as_array().unwrap() {
        if !package["source"].is_null() {
            let manifest = Path::new(package["manifest_path"].as_str().unwrap());
            add_rust_files(manifest.parent().unwrap(), &mut files);
        }
    }
    files
}

fn add_rust_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            add_rust_files(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
}

#[test]
fn on_the_sources_of_all_dependencies() {
    let files = rust_files_of_dependencies();
    let (queue, totals) = (Mutex::new(files.iter()), Mutex::new((0, 0)));
    let next_file = || queue.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, NonZero::get) {
            scope.spawn(|| {
                while let Some(path) = next_file() {
                    let source = fs::read_to_string(path).unwrap();
                    let tokens = assert_same_boundaries(&path.to_string_lossy(), &source);
                    let mut totals = totals.lock().unwrap();
                    *totals = (totals.0 + source.len(), totals.1 + tokens);
                }
            });
        }
    });
    let (bytes, tokens) = totals.into_inner().unwrap();
    println!("{} files, {bytes} bytes, {tokens} tokens", files.len());
    assert!(files.len() > 1_000 && tokens > 1_000_000);
}

#[test]
fn on_forms_that_are_rare_in_real_code() {
    for source in [
        r###"r"\" br#"a"b"# cr##""#"## r"a"suffix r"a"b"c" r#r r#"a"##"###,
        r#"b"a" c"\"" "a"_x "\\" prefix"a" a#b ## b'a'x"#,
        r"'a 'a' '_ 'static '\'' '\\' '\u{1F980}' ''' 'r#a 'ab' <'a,'b> '🦀'",
        "0 1. 1.0 1..2 1.a 1._a 1.e3 1e3 1E-3 1.0e+3f32 1e+ 1_u8 t.0.1",
        "0x1e+3 0xFFu8 0b12 0o7_ 0x 0b1e",
        "/**/ /***/ /*/ */ /* /* */ */ /*/**/*/ // a\r\n/ /* /* */",
        "#!/bin/run\n#!a",
        "#!",
        "#! // a\n/* /* b */ */ [c]",
        "#! /// a\n[b]",
        "größe\u{2028}\u{85}\u{A0}§\\`\0",
        "\"never closed\\",
        "r#\"never closed\"",
    ] {
        assert_same_boundaries(source, source);
    }
}
