//! Compares the kinds and spans of tokens with `tokenize`, on each Python file under a folder.

use std::error::Error;
use std::io::{BufRead, BufReader};
use std::process::{Command, ExitCode, Stdio};

use lexgen::{Lexgen, Span};
use python::Token;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// What oracle.py says of a file.
struct File {
    status: String,
    path: String,
    text: String,
    tokens: Vec<(String, Span)>,
}

fn read_fields<const N: usize>(oracle: &mut impl BufRead) -> Result<[String; N]> {
    let line = oracle.lines().next().ok_or("the oracle stopped early")??;
    let fields: Vec<_> = line.splitn(N, ' ').map(str::to_owned).collect();
    Ok(fields.try_into().map_err(|_| format!("the oracle wrote {line:?}"))?)
}

fn read_file(oracle: &mut impl BufRead) -> Result<File> {
    let [status, bytes, count, path] = read_fields(oracle)?;
    let mut text = vec![0; bytes.parse()?];
    oracle.read_exact(&mut text)?;
    let mut tokens = Vec::new();
    for _ in 0..count.parse::<usize>()? {
        let [kind, start, end] = read_fields(oracle)?;
        tokens.push((kind, start.parse()?..end.parse()?));
    }
    Ok(File { status, path, text: String::from_utf8(text)?, tokens })
}

fn first_difference(file: &File) -> Option<String> {
    let mut lexer = Token::lexer(&file.text).spanned();
    for (kind, span) in &file.tokens {
        match lexer.next() {
            Some((Ok(token), ours)) if token.name().eq_ignore_ascii_case(kind) && ours == *span => {
            }
            ours => return Some(format!("{ours:?}, where CPython has {kind} at {span:?}")),
        }
    }
    lexer.next().map(|ours| format!("{ours:?} after the end"))
}

/// Returns whether there are files, and all the valid ones are equal.
fn compare(folder: &str, python: &str) -> Result<bool> {
    let mut command = Command::new(python);
    command.args(["-I", "-c", include_str!("oracle.py"), folder]).stdout(Stdio::piped());
    let mut child = command.spawn().map_err(|error| format!("cannot run {python}: {error}"))?;
    let mut oracle = BufReader::new(child.stdout.take().ok_or("no pipe")?);
    let (mut equal, mut bytes, mut tokens, mut left_out, mut different) = (0, 0, 0, 0, 0);
    while !oracle.fill_buf()?.is_empty() {
        let file = read_file(&mut oracle)?;
        match (file.status.as_str(), first_difference(&file)) {
            (_, None) => {
                equal += 1;
                bytes += file.text.len();
                tokens += file.tokens.len();
            }
            ("refused", _) => {
                println!("left out, as tokenize refuses it: {}", file.path);
                left_out += 1;
            }
            // `tokenize` lets much pass that is no token, such as `$` and `€`.
            ("invalid", Some(difference)) => {
                println!("left out, as it is not Python: {}: {difference}", file.path);
                left_out += 1;
            }
            (_, Some(difference)) => {
                println!("different: {}: {difference}", file.path);
                different += 1;
            }
        }
    }
    println!("{equal} files are equal, with {bytes} bytes and {tokens} tokens");
    println!("{different} are different, and {left_out} left out");
    Ok(child.wait()?.success() && equal > 0 && different == 0)
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let result = match &arguments[..] {
        [folder] => compare(folder, "python3.12"),
        [folder, python] => compare(folder, python),
        _ => Err("usage: against-cpython FOLDER [PYTHON]".into()),
    };
    match result {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
