//! Compares the spans of tokens with acorn's, on each JavaScript file under a folder.

use std::error::Error;
use std::io::{BufRead, BufReader};
use std::process::{Command, ExitCode, Stdio};

use javascript::Token;
use lexgen::{Lexgen, Span};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// What oracle.js says of a file.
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

/// Returns how often a parser has to correct the lexer, or else the first difference.
fn count_rescans(file: &File) -> Result<usize> {
    let (mut lexer, mut rescans) = (Token::lexer(&file.text), 0);
    for (kind, span) in &file.tokens {
        let mut token = lexer.next();
        // A parser knows whether it expects an operand. Here acorn's stands in for it.
        let mode = match (&token, kind == "pattern") {
            (Some(Ok(Token::Slash | Token::SlashEqual)), true) => Some("pattern"),
            (Some(Ok(Token::Pattern)), false) => Some("operator"),
            _ => None,
        };
        if let Some(mode) = mode {
            token = lexer.rescan_in(mode);
            rescans += 1;
        }
        if !matches!(token, Some(Ok(_))) || lexer.span() != *span {
            return Err(format!("{token:?} at {:?}, where acorn has {span:?}", lexer.span()).into());
        }
    }
    match lexer.next() {
        None => Ok(rescans),
        Some(token) => Err(format!("{token:?} at {:?}, after the end", lexer.span()).into()),
    }
}

/// Returns whether there are files, and all the valid ones are equal.
fn compare(folder: &str, node: &str) -> Result<bool> {
    let mut command = Command::new(node);
    command.args(["-e", include_str!("oracle.js"), "--", folder]).stdout(Stdio::piped());
    let mut child = command.spawn().map_err(|error| format!("cannot run {node}: {error}"))?;
    let mut oracle = BufReader::new(child.stdout.take().ok_or("no pipe")?);
    let (mut equal, mut bytes, mut tokens, mut left_out, mut different) = (0, 0, 0, 0, 0);
    let (mut rescanned, mut rescans) = (0, 0);
    while !oracle.fill_buf()?.is_empty() {
        let file = read_file(&mut oracle)?;
        if file.status == "refused" {
            println!("left out, as acorn refuses it: {}", file.path);
            left_out += 1;
            continue;
        }
        match count_rescans(&file) {
            Ok(count) => {
                equal += 1;
                bytes += file.text.len();
                tokens += file.tokens.len();
                if count > 0 {
                    println!("needs rescan_in for {count} of its tokens: {}", file.path);
                    rescanned += 1;
                    rescans += count;
                }
            }
            Err(difference) => {
                println!("different: {}: {difference}", file.path);
                different += 1;
            }
        }
    }
    println!("{equal} files are equal, with {bytes} bytes and {tokens} tokens");
    println!("{rescanned} of them need rescan_in, for {rescans} tokens");
    println!("{different} are different, and {left_out} left out");
    Ok(child.wait()?.success() && equal > 0 && different == 0)
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let result = match &arguments[..] {
        [folder] => compare(folder, "node"),
        [folder, node] => compare(folder, node),
        _ => Err("usage: against-acorn FOLDER [NODE]".into()),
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
