//! Counts the tokens of a source file in a language with C's syntax, such as C, Java or Rust.
//! With no argument, that is this file.

use std::collections::BTreeMap;
use std::process::ExitCode;

use lexgen::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
enum Token {
    #[regex("//.*")]
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[regex("break|const|continue|else|enum|for|if|return|static|struct|while")]
    Keyword,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", priority = 1)]
    Name,
    #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9a-zA-Z_]*)?")]
    Number,
    #[regex(r#""([^"\\]|\\(?s:.))*""#)]
    String,
    #[regex(r"'([^'\\]|\\.[^']*)'")]
    Character,
    #[regex("[[:punct:]]", priority = 0)]
    Punctuation,
}

fn counts(source: &str) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::new();
    for token in Token::lexer(source) {
        *counts.entry(token.map_or("(error)", |token| token.name())).or_default() += 1;
    }
    counts
}

fn main() -> ExitCode {
    let source = match std::env::args_os().nth(1) {
        None => include_str!("main.rs").to_owned(),
        Some(path) => match std::fs::read_to_string(&path) {
            Ok(source) => source,
            Err(error) => {
                eprintln!("cannot read {}: {error}", path.display());
                return ExitCode::FAILURE;
            }
        },
    };
    for (name, count) in counts(&source) {
        println!("{count:>9} {name}");
    }
    ExitCode::SUCCESS
}

#[test]
fn counts_each_kind() {
    let counts = counts("if (größe) /* a */ return \"*/\"; // b");
    let expected = [("Comment", 2), ("Keyword", 2), ("Name", 1), ("Punctuation", 3), ("String", 1)];
    assert_eq!(counts, BTreeMap::from(expected));
}

#[test]
fn counts_errors_and_goes_on() {
    assert_eq!(
        counts("§ 1.5 § 'a'"),
        BTreeMap::from([("(error)", 2), ("Character", 1), ("Number", 1)])
    );
}
