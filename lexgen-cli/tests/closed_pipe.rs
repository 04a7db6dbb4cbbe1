//! The exit status when nobody reads the output.

mod common;

use std::io::{Write, pipe};
use std::process::{Child, Stdio};

use common::Folder;

fn names() -> Folder {
    Folder::with(&[("Names.g4", "lexer grammar Names; Name: [a-z]+; Blank: ' ' -> skip;")])
}

fn spawn_unread(folder: &Folder, arguments: &[&str]) -> Child {
    let (_, writer) = pipe().unwrap();
    let mut command = folder.command(arguments);
    command.stdin(Stdio::piped()).stdout(writer).stderr(Stdio::null()).spawn().unwrap()
}

fn status(folder: &Folder, arguments: &[&str]) -> Option<i32> {
    spawn_unread(folder, arguments).wait().unwrap().code()
}

#[test]
fn a_question_keeps_its_answer() {
    let folder = names();
    for (arguments, expected) in [
        (&["regex", "equiv", "ab", "ba"][..], 1),
        (&["regex", "subset", "a*", "a+"], 1),
        (&["regex", "equiv", "a+", "aa*"], 0),
        (&["regex", "states", "("], 2),
        (&["regex", "sample", ".*", "--count", "4000000000"], 0),
        (&["generate", "Names.g4"], 0),
        (&["completions", "bash"], 0),
    ] {
        assert_eq!(status(&folder, arguments), Some(expected), "{arguments:?}");
    }
}

#[test]
fn an_error_in_a_file_is_found() {
    let folder = names();
    let long = "name ".repeat(100_000).into_bytes();
    for (input, expected) in [
        (b"ab?cd".to_vec(), 1),
        ([&long[..], b"?"].concat(), 1),
        ([&long[..], b"\xFF"].concat(), 1),
        (long, 0),
    ] {
        folder.write("input", &input);
        for format in ["text", "tsv", "json"] {
            let arguments = ["tokens", "Names.g4", "input", "--format", format];
            assert_eq!(status(&folder, &arguments), Some(expected), "{format} {}", input.len());
        }
    }
}

#[test]
fn input_that_never_ends_is_left() {
    let folder = names();
    for (text, expected) in [("name ", 0), ("ab?cd ", 1)] {
        let mut child = spawn_unread(&folder, &["tokens", "Names.g4", "-"]);
        let mut input = child.stdin.take().unwrap();
        while input.write_all(text.repeat(100).as_bytes()).is_ok() {}
        assert_eq!(child.wait().unwrap().code(), Some(expected));
    }
}

#[test]
fn input_that_stalls_is_left() {
    let folder = names();
    let mut child = spawn_unread(&folder, &["tokens", "Names.g4", "-"]);
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"one two ").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}
