//! The nearest that grep comes to a lexer.

use std::path::Path;
use std::process::Command;

use crate::grammars::Language;

/// A name or a number: anything but blanks and ASCII signs other than `_`.
const WORD: &str = "[^[:space:]!-/:-@[-^`{-~]+";
const STRING: &str = r#""([^"\\]|\\.)*"|'([^'\\]|\\.)*'"#;
const SIGN: &str = "[-+*/%&|^<>=!]=?|[[:punct:]]";

/// grep sees one line at a time, so it also prints the words of longer comments and strings. The
/// table has the lines of both outputs.
pub fn command(language: Language, input: &Path) -> Command {
    let comment = match language {
        Language::Python => "#",
        Language::Sql => "--",
        Language::C | Language::Rust | Language::Json | Language::JavaScript => "//",
    };
    let mut command = Command::new("grep");
    // In a UTF-8 locale grep is slower, which would flatter lexgen.
    command.env("LC_ALL", "C");
    command.arg("-obE").arg(format!("{WORD}|{STRING}|{comment}.*|{SIGN}")).arg(input);
    command
}
