//! `lexgen cover`.

mod derivations;
mod files;
mod frontier;
mod keywords;
mod openings;
mod prospects;
mod reach;
mod report;
mod samples;
mod sequel;
mod symbols;
mod tally;

use std::path::PathBuf;

use crate::failure::{Answer, Failure};
use crate::grammar;
use crate::output::Output;
use crate::subject::Subject;
use crate::subject::notation::{Format, write_json};
use files::Files;
use prospects::prospects;
use report::Report;
use tally::Tally;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: grammar::Arguments,
    /// The files to lex, folders of them, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// Exit with status 1 unless every rule has won
    #[arg(long)]
    require_all: bool,
    /// How to print the answer
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    choice: grammar::Choice,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let mut loaded = arguments.grammar.load()?;
    let subject = Subject::new(&mut loaded, &arguments.choice)?;
    let tally = Tally::of(&Files::find(&arguments.inputs)?, &subject)?;
    let falls_short = arguments.require_all && tally.wins.contains(&0);
    let report = Report { prospects: prospects(&tally.wins, &subject), subject: &subject, tally };
    match arguments.format {
        Format::Text => report.write_text(out)?,
        Format::Json => write_json(&report.json(), out)?,
    }
    Ok((!falls_short).into())
}
