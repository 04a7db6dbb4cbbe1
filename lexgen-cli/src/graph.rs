//! `lexgen graph`.

use std::io::Write;

use automata_core::Drawing;
use lexgen_codegen::machine::{self, View};
use lexgen_codegen::spec::ModeId;

use crate::failure::{Answer, Failure};
use crate::{grammar, terminal};

/// Laying out more takes long, and nobody could read the result.
const MOST_SHAPES_IN_SVG: usize = 20_000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: grammar::Arguments,
    #[command(flatten)]
    style: Style,
    /// Show only the rules of this name
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,
    /// Show only this mode
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    #[command(flatten)]
    choice: grammar::Choice,
}

#[derive(clap::Args)]
pub struct Style {
    /// Which automaton to draw
    #[arg(long, value_enum, default_value = "minimal")]
    pub stage: Stage,
    /// How to write the drawing
    #[arg(long, value_enum, default_value = "dot")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Dot,
    Mermaid,
    Svg,
}

impl Style {
    pub fn write(&self, drawing: &Drawing, out: &mut impl Write) -> Result<Answer, Failure> {
        let text = match self.format {
            Format::Dot => drawing.to_dot(),
            Format::Mermaid => drawing.to_mermaid(),
            // The DOT text has a line for each state and each arc.
            Format::Svg if drawing.to_dot().lines().count() > MOST_SHAPES_IN_SVG => {
                return Err(Failure::Other(format!(
                    "an SVG image can have {MOST_SHAPES_IN_SVG} states and arcs; \
                     draw a part with `--rule` or `--mode`, or use `--format dot`"
                )));
            }
            Format::Svg => drawing.to_svg(),
        };
        out.write_all(text.as_bytes())?;
        Ok(Answer::Yes)
    }
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Answer, Failure> {
    let mut loaded = arguments.grammar.load()?;
    let spec = &loaded.grammars[arguments.choice.among(&loaded)?].spec;
    let diagnostics = &mut loaded.diagnostics;
    let mut find = |wanted: &String, kind: &str, names: Vec<&str>| {
        let found = names.iter().position(|name| name == wanted);
        if found.is_none() {
            let message = format!("there is no {kind} `{}` to draw", wanted.escape_debug());
            diagnostics.error(&spec.location, message).suggest(wanted, names);
        }
        found
    };
    let mode = arguments
        .mode
        .as_ref()
        .and_then(|m| find(m, "mode", spec.modes.iter().map(|m| &*m.name).collect()));
    let rule = arguments
        .rule
        .as_ref()
        .and_then(|r| find(r, "rule", spec.rules.iter().map(|r| &*r.name).collect()));
    let stage = match arguments.style.stage {
        Stage::Nfa => machine::Stage::Nfa,
        Stage::Dfa => machine::Stage::Dfa,
        Stage::Minimal => machine::Stage::Minimal,
    };
    let view =
        View { stage, mode: mode.map(ModeId), rule: rule.map(|index| &*spec.rules[index].name) };
    let drawing = machine::draw(spec, view, diagnostics);
    terminal::messages(&loaded.report()?);
    drawing.map_or(Ok(Answer::No), |drawing| arguments.style.write(&drawing, out))
}
