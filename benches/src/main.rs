//! Compares lexgen with logos, re2c, flex and ANTLR: how fast their lexers run, and how long they
//! take to build.

mod allocations;
mod antlr;
mod build_time;
mod bulk;
mod columns;
mod command;
mod grammars;
mod inputs;
mod mean;
mod metadata;
mod mismatch;
mod options;
mod throughput;

use std::process::ExitCode;

use metadata::Metadata;
use options::{Options, USAGE, Verb};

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
    for verb in options.verbs {
        match verb {
            Verb::Throughput => throughput::run(options, &metadata)?,
            Verb::Bulk => bulk::run(options, &metadata)?,
            Verb::Command => command::run(options, &metadata)?,
            Verb::BuildTime => build_time::run(options.time_limit, &metadata)?,
            Verb::Antlr => antlr::run(options, &metadata)?,
        }
    }
    Ok(())
}
