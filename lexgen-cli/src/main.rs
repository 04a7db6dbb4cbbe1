//! The `lexgen` command.

mod antlr;
mod budget;
mod check;
mod cover;
mod decode;
mod diff;
mod failure;
mod generate;
mod grammar;
mod graph;
mod interpreter;
mod output;
mod progress;
mod regex;
mod subject;
mod terminal;
mod tokens;
mod why;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;
use failure::{Answer, Failure};
use lexgen_build::__cli::on_large_stack;
use output::Output;

/// Runs, checks and generates lexers from ANTLR 4 grammars and Rust token enums.
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP)]
enum Command {
    /// Prints the tokens of a file, with no compiler involved
    Tokens(tokens::Arguments),
    /// Explains the token at a place: which rules came close, and why each lost
    Why(why::Arguments),
    /// Decides whether two grammars give the same tokens on every input
    Diff(diff::Arguments),
    /// Counts how often each rule wins on some files, and shows those that never do
    Cover(cover::Arguments),
    /// Writes the lexer as Rust code
    Generate(generate::Arguments),
    /// Reports a grammar's mistakes, warnings and size
    Check(grammar::ForCode),
    /// Prints a skeleton of the Rust methods that stand for a .g4 grammar's code
    Hooks(antlr::HookArguments),
    /// Prints ANTLR's numbers for a .g4 grammar's tokens, as in its .tokens file
    Vocabulary(grammar::Files),
    /// Draws a grammar's automaton
    Graph(graph::Arguments),
    /// Answers questions about regular expressions
    Regex(regex::Arguments),
    /// Prints the script that completes this command in a shell
    #[command(after_help = "For example, in ~/.bashrc:\n  source <(lexgen completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

const AFTER_HELP: &str = "\
Examples:
  lexgen tokens Json.g4 data.json
  lexgen why Json.g4 data.json --at 3:14
  lexgen diff Json.g4 src/tokens.rs
  lexgen generate src/tokens.rs -o src/lexer.rs
  lexgen graph Json.g4 --rule NUMBER --format svg > number.svg
  lexgen regex equiv '(ab)*a' 'a(ba)*'

Exit status: 0 for yes or done, 1 for no or a lexing error, 2 for a bad call or a bad grammar.";

fn run(command: Command, out: &mut Output) -> Result<Answer, Failure> {
    match command {
        Command::Tokens(arguments) => tokens::run(&arguments, out),
        Command::Why(arguments) => why::run(&arguments, out),
        Command::Diff(arguments) => diff::run(&arguments, out),
        Command::Cover(arguments) => cover::run(&arguments, out),
        Command::Generate(arguments) => generate::run(&arguments, out),
        Command::Graph(arguments) => graph::run(&arguments, out),
        Command::Regex(arguments) => regex::run(&arguments, out),
        Command::Check(arguments) => check::run(&arguments, out),
        Command::Hooks(arguments) => antlr::hooks(&arguments, out),
        Command::Vocabulary(files) => antlr::vocabulary(&files, out),
        Command::Completions { shell } => {
            // The generator would panic where it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "lexgen", &mut script);
            out.write_all(&script)?;
            Ok(Answer::Yes)
        }
    }
}

fn main() -> ExitCode {
    on_large_stack(|| {
        let mut out = Output::new();
        let result = run(Command::parse(), &mut out);
        let flushed = out.flush();
        match result.and_then(|answer| Ok(flushed.map(|()| answer)?)) {
            Ok(Answer::Yes) => ExitCode::SUCCESS,
            Ok(Answer::No) => ExitCode::from(1),
            Err(failure) => {
                failure.report();
                ExitCode::from(2)
            }
        }
    })
}
