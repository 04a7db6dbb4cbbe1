//! `lexgen diff`.
//!
//! Each lexer becomes a `model` that reads every symbol once. The `search` runs both on all inputs, and the
//! real lexers have to confirm its `findings`. What it cannot follow is a doubt, and so is all `code`.

mod code;
mod findings;
mod model;
mod names;
mod probe;
mod report;
mod run;
mod search;
mod side;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::path::{Path, PathBuf};

use findings::{Difference, Findings};
use lexgen_build::GrammarFile;
use model::{Alphabet, Model};
use names::{Name, Renaming};
use search::{Doubt, Doubts};
use side::Side;

use crate::budget::Budget;
use crate::failure::{Answer, Failure};
use crate::output::Output;
use crate::terminal;

/// A search that uses them all takes a few seconds, and under a gigabyte.
const DEFAULT_MAX_STEPS: usize = 30_000_000;

#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 if the tokens are proved to be the same, 1 if they differ, 2 if that cannot be decided.")]
pub struct Arguments {
    /// An ANTLR 4 grammar (.g4), or a Rust file with a token enum (.rs)
    old: PathBuf,
    /// The grammar to compare it with, of either kind
    new: PathBuf,
    /// Count these two names as one token; may be repeated
    #[arg(long, value_name = "OLD=NEW")]
    rename: Vec<Renaming>,
    /// The token enum to use, where a Rust file has several
    #[arg(long = "enum", value_name = "NAME")]
    token_enum: Option<String>,
    /// The same, for the old grammar alone
    #[arg(long, value_name = "NAME")]
    old_enum: Option<String>,
    /// The same, for the new grammar alone
    #[arg(long, value_name = "NAME")]
    new_enum: Option<String>,
    /// Where else to look for a .g4 grammar's imports and `tokenVocab`; may be repeated
    #[arg(long, value_name = "DIR")]
    lib: Vec<PathBuf>,
    /// Drop actions and callbacks, and take predicates and every `when` as true
    #[arg(long)]
    ignore_code: bool,
    /// The most states that each automaton may have [default: 50000]
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
    /// The most steps that the comparison may take
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STEPS)]
    max_steps: usize,
}

impl Arguments {
    fn side(&self, path: &Path, token_enum: Option<&str>) -> Result<Side, Failure> {
        let file = self.lib.iter().fold(GrammarFile::new(path), GrammarFile::lib);
        let file = self.max_states.into_iter().fold(file, GrammarFile::max_states);
        Side::load(path, &file, token_enum.or(self.token_enum.as_deref()), self.ignore_code)
    }
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let sides = [
        arguments.side(&arguments.old, arguments.old_enum.as_deref())?,
        arguments.side(&arguments.new, arguments.new_enum.as_deref())?,
    ];
    for side in &sides {
        terminal::messages(&side.warnings);
    }
    let names = names::names(sides.each_ref().map(|side| &side.grammar), &arguments.rename)?;
    let (mut differences, doubts) = compare(&sides, &names, arguments.max_steps);
    let is_complete = doubts.all.is_empty() && sides.iter().all(|side| side.code.is_absent());
    if is_complete && differences.is_empty() {
        report::same(&sides, arguments.ignore_code, out)?;
        out.flush()?;
        report::modes_left_out(&sides).for_each(|line| terminal::say(&format!("note: {line}")));
        return Ok(Answer::Yes);
    }
    report::differences(&mut differences, &sides, out)?;
    let obstacles = report::obstacles(&doubts, &sides);
    let certain = differences.iter().filter(|own| !own.depends_on_code).count();
    if certain > 0 {
        report::count(certain, is_complete, out)?;
        out.flush()?;
        for line in obstacles {
            terminal::say(&format!("note: {line}"));
        }
        return Ok(Answer::No);
    } else if differences.is_empty() && doubts.all.is_empty() {
        writeln!(out, "no difference apart from what code may do")?;
    }
    let heading = "cannot decide whether the tokens are the same".to_owned();
    Err(Failure::Other([heading].into_iter().chain(obstacles).collect::<Vec<_>>().join("\n  ")))
}

/// With neither a difference nor a doubt, only code can make the tokens differ.
fn compare(sides: &[Side; 2], names: &[Vec<Name>; 2], steps: usize) -> (Vec<Difference>, Doubts) {
    let (budget, mut findings) = (Budget::new(steps), Findings::new(sides, names));
    let alphabet = Alphabet::new(sides.each_ref().map(|side| &side.machine));
    let models = [0, 1].map(|index| {
        let Side { grammar, machine, .. } = &sides[index];
        Model::new(
            (&grammar.spec, machine),
            &names[index],
            alphabet.symbols[index].clone(),
            &budget,
        )
    });
    let doubts = match models {
        [Ok(old), Ok(new)] => search::search(&[old, new], &alphabet, &budget, &mut findings),
        _ => Doubts { all: [Doubt::Steps].into(), inputs: Vec::new() },
    };
    probe::probe(&doubts, sides, steps, &mut findings);
    (findings.differences, doubts)
}
