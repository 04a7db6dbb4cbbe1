//! `lexgen why`.

mod contender;
mod excerpt;
mod explanation;
mod json;
mod patterns;
mod sentences;
mod text;

use std::io::{self, Write};
use std::path::PathBuf;

use crate::failure::{Answer, Failure};
use crate::output::Output;
use crate::subject::Subject;
use crate::subject::input::Input;
use crate::subject::lines::{Lines, Position};
use crate::subject::notation::{Format, counted, write_json};
use crate::{grammar, terminal};
use explanation::Explanation;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: grammar::Arguments,
    /// The file to lex, or - for standard input
    input: PathBuf,
    /// Any place in the token, counted as `lexgen tokens` prints it
    #[arg(long, value_name = "LINE:COLUMN", required_unless_present = "offset")]
    at: Option<Position>,
    /// The place as an offset, which counts from 0
    #[arg(long, value_name = "BYTES", conflicts_with = "at")]
    offset: Option<usize>,
    /// Show every rule that came close, and not just the closest
    #[arg(long)]
    all: bool,
    /// How to print the answer
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    choice: grammar::Choice,
}

/// An explanation, with all that it takes to print it.
struct Answered<'a> {
    facts: Explanation<'a>,
    subject: &'a Subject<'a>,
    input_name: String,
    lines: Lines<'a>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let mut loaded = arguments.grammar.load()?;
    let subject = Subject::new(&mut loaded, &arguments.choice)?;
    let input = Input::read(&arguments.input, subject.spec.unit)?;
    let lines = input.lines(subject.tracer);
    let offset = offset(arguments, &input, &lines)?;
    let facts = Explanation::at(offset, &input.text, &subject)?.ok_or_else(|| {
        Failure::Other(format!("`{}` has nothing but a byte-order mark", input.name))
    })?;
    if let Some(fault) = input.fault {
        terminal::say(&format!("note: the input is read up to {}", end(fault, &lines)));
    }

    let is_token = facts.step.effect.is_ok();
    let answered = Answered { facts, subject: &subject, input_name: input.name.clone(), lines };
    match arguments.format {
        Format::Json => write_json(&answered.json(), out)?,
        Format::Text => {
            let text = answered.text(arguments.all, terminal::wants_colour(&io::stdout()));
            out.write_all(text.as_bytes())?;
        }
    }
    Ok(is_token.into())
}

fn offset(arguments: &Arguments, input: &Input, lines: &Lines) -> Result<usize, Failure> {
    let (place, found) = if let Some(position) = arguments.at {
        (position.to_string(), lines.offset(position))
    } else {
        let (offset, length) = (arguments.offset.unwrap_or_default(), input.text.len());
        let beyond = || format!("it has {}", counted(length, "byte"));
        (format!("offset {offset}"), (offset < length).then_some(offset).ok_or_else(beyond))
    };
    found.map_err(|mut reason| {
        let last_line = lines.line_of(input.text.len());
        if let Some(fault) =
            input.fault.filter(|_| arguments.at.is_none_or(|at| at.line >= last_line))
        {
            reason = format!("it is read up to {}", end(fault, lines));
        }
        Failure::Other(format!("`{}` has no character at {place}: {reason}", input.name))
    })
}

/// Where and why decoding has stopped.
fn end(fault: &str, lines: &Lines) -> String {
    format!("{}, where {fault}", lines.position(lines.text.len()))
}
