//! The command on a main thread of 1 MB, as Windows gives it.

#![cfg(unix)]

mod common;

use std::process::Command;

use common::Folder;

#[test]
fn every_command_works_at_the_limits_of_depth() {
    let pattern = format!("{}a{}", "(?:b".repeat(82), ")?".repeat(82));
    let callback = format!("|_| {}true{}", "{".repeat(97), "}".repeat(97));
    let rust = format!("enum Token {{ #[regex(\"c{pattern}\", {callback})] A }}");
    let antlr = format!("lexer grammar G; A: {}'c'{};", "('b' | ".repeat(80), ")".repeat(80));
    let folder = Folder::with(&[("t.rs", &rust), ("G.g4", &antlr), ("input", "c")]);
    let mut calls = vec![vec!["regex", "explain", &pattern], vec!["regex", "minus", &pattern, "a"]];
    for grammar in ["t.rs", "G.g4"] {
        calls.extend(["generate", "check", "graph"].map(|command| vec![command, grammar]));
        calls.push(vec!["tokens", grammar, "input"]);
    }
    for arguments in calls {
        let mut shell = Command::new("sh");
        shell.args(["-c", r#"ulimit -s 1024 && exec "$0" "$@""#, env!("CARGO_BIN_EXE_lexgen")]);
        let output = shell.args(&arguments).current_dir(folder.path("")).output().unwrap();
        assert!(output.status.success(), "{arguments:?}: {output:?}");
    }
}
