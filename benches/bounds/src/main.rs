//! Measures worst cases, what guarding against them costs, and streams.

mod context;
mod guard;
mod lexers;
mod stream;
mod worst_cases;

use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
usage: bounds-bench worst-cases
       bounds-bench context
       bounds-bench guard FILE...
       bounds-bench stream FILE...

A FILE ends in .c, .rs, .json or .sql.";

fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        _ if cfg!(debug_assertions) => Err("use `cargo run --release`".into()),
        ["worst-cases"] => {
            worst_cases::run();
            Ok(())
        }
        ["context"] => {
            context::run();
            Ok(())
        }
        ["guard", files @ ..] if !files.is_empty() => {
            files.iter().copied().try_for_each(guard::run)
        }
        ["stream", files @ ..] if !files.is_empty() => {
            files.iter().copied().try_for_each(stream::run)
        }
        [stream::CHILD, file, way] => stream::child(file, way.parse()?),
        _ => Err(USAGE.into()),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let Err(error) = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
