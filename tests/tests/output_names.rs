//! Several lexers from one build script. Each case runs this test program again as the script.

use std::fs;
use std::process::Command;

use lexgen_build::{Builder, Error, GrammarFile, compile};

/// Runs `script` in a process of its own. Returns its error, and the output under each of `names`.
fn run(test: &str, script: fn() -> Result<(), Error>, names: &[&str]) -> (String, Vec<String>) {
    const IS_SCRIPT: &str = "LEXGEN_TEST_IS_SCRIPT";
    if std::env::var_os(IS_SCRIPT).is_some() {
        fs::write("error", script().err().map(|e| e.to_string()).unwrap_or_default()).unwrap();
        std::process::exit(0);
    }
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    for name in ["x", "y", "out"] {
        fs::create_dir(path(name)).unwrap();
    }
    fs::write(path("x/tokens.rs"), "enum First { #[token(\"a\")] A }").unwrap();
    fs::write(path("y/tokens.rs"), "enum Second { #[token(\"a\")] A }").unwrap();
    fs::write(path("x/tokens.g4"), "lexer grammar tokens; A: 'a';").unwrap();
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", test]).current_dir(folder.path());
    assert!(command.env(IS_SCRIPT, "1").env("OUT_DIR", "out").output().unwrap().status.success());
    let read = |name: &str| fs::read_to_string(path(name)).unwrap();
    (read("error"), names.iter().map(|name| read(&format!("out/{name}.rs"))).collect())
}

#[test]
fn two_files() {
    let script = || compile("x/tokens.rs").and_then(|()| compile("y/tokens.rs"));
    let (error, outputs) = run("two_files", script, &["tokens"]);
    assert!(
        error.contains("`x/tokens.rs` and `y/tokens.rs`") && error.contains("compile_as"),
        "{error}"
    );
    assert!(outputs[0].contains("enum First"));
}

#[test]
fn two_kinds_of_file() {
    let script = || compile("x/tokens.rs").and_then(|()| compile("x/tokens.g4"));
    let (error, _) = run("two_kinds_of_file", script, &[]);
    assert!(error.contains("`x/tokens.rs` and `x/tokens.g4`"), "{error}");
}

#[test]
fn a_file_and_a_builder() {
    let script = || {
        compile("x/tokens.rs")?;
        Builder::new("Token").token("A", "a").compile("tokens")
    };
    let (error, _) = run("a_file_and_a_builder", script, &[]);
    assert!(error.contains("`x/tokens.rs` and the `Builder` at "), "{error}");
}

#[test]
fn two_builders() {
    let script =
        || ["a", "b"].iter().try_for_each(|a| Builder::new("T").token("A", a).compile("t"));
    let (error, _) = run("two_builders", script, &[]);
    assert_eq!(error.matches("output_names.rs:").count(), 2, "{error}");
}

#[test]
fn nothing_is_lost() {
    let script = || {
        compile("x/tokens.rs")?;
        compile("./y/../x/tokens.rs")?;
        GrammarFile::new("y/tokens.rs").compile_as("named")?;
        fs::rename("out/tokens.rs", "out/moved.rs").unwrap();
        compile("y/tokens.rs")
    };
    let (error, outputs) = run("nothing_is_lost", script, &["moved", "named", "tokens"]);
    assert_eq!(error, "");
    assert!(outputs[0].contains("enum First") && outputs[1].contains("enum Second"));
    assert_eq!(outputs[1], outputs[2]);
}
