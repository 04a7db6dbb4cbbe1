//! Compares lexgen with logos, re2c and ANTLR: how fast their lexers run, and how long they take
//! to build.

mod antlr;
mod build_time;
mod grammars;
mod metadata;
mod options;
mod throughput;

use std::process::ExitCode;

use metadata::Metadata;
use options::{Options, USAGE};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let options = match Options::parse(std::env::args_os().skip(1)) {
        Ok(options) => options,
        Err(error) => {
            eprintln!("error: {error}\n\n{USAGE}");
            return ExitCode::from(2);
        }
    };
    match run(&options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    if options.help {
        println!("{USAGE}");
        return Ok(());
    }
    if cfg!(debug_assertions) {
        return Err("a debug build measures nothing useful: use `cargo run --release`".into());
    }
    let metadata = Metadata::query()?;
    if options.throughput {
        throughput::run(options, &metadata)?;
    }
    if options.build_time {
        build_time::run(options.time_limit, &metadata)?;
    }
    if options.antlr {
        antlr::run(options, &metadata)?;
    }
    Ok(())
}
