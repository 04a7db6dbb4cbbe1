//! Prints a plan as Rust: the scanner, the keywords, the glue to the user's enum, and the data.
//!
//! All of it stands in one block, which keeps its names apart from the user's.

mod actions;
mod arms;
mod code;
mod data;
mod glue;
mod hooks;
mod literals;
mod mentions;
mod names;
mod rules;
mod runs;
mod scanner;
mod steps;
mod token_enum;
mod variants;

pub use code::{Code, Kind};
use code::{Fragments, Lines};
use names::Names;
use rules::Rules;
pub use token_enum::{code_span, token_enum};

use crate::grammar::Grammar;
use crate::machine::Machine;
use crate::plan::Plan;

/// What every part of the emitter reads.
struct Emitter<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    plan: &'a Plan,
    names: Names,
    rules: Rules,
}

pub(crate) fn emit(grammar: &Grammar, machine: &Machine, plan: &Plan) -> Code {
    let names = Names::new(&grammar.token);
    let rules = Rules::new(grammar, machine, &names);
    let emitter = Emitter { grammar, machine, plan, names, rules };
    let Names { rt, input, lexer, rule, .. } = &emitter.names;

    let (mut lines, mut fragments) = (Lines::default(), Fragments::default());
    let runtime = fragments.hole(Kind::Type, &grammar.token.runtime);
    if !grammar.token.lint_levels.is_empty() {
        lines.line(fragments.hole(Kind::Attributes, &grammar.token.lint_levels));
    }
    lines.open("const _: () = {");
    lines.line(format!("use {runtime}::__private::v2 as {rt};"));
    lines.line(format!("{rt}::locals!({input}, {lexer}, {rule});"));
    emitter.scanner(&mut lines);
    emitter.keyword_lists(&mut lines);
    lines.blank();
    emitter.rules.declare(&emitter.names, &mut lines);
    emitter.glue(&mut lines, &mut fragments);
    emitter.guarding_predicates(&mut lines, &mut fragments);
    emitter.data(&mut lines);
    lines.close("};");
    Code { lines, fragments }
}

/// An `impl` for a lexer that has errors, so that its uses do not add errors of their own.
pub fn stand_in(grammar: &Grammar) -> Code {
    let names = Names::new(&grammar.token);
    let (mut lines, mut fragments) = (Lines::default(), Fragments::default());
    let runtime = fragments.hole(Kind::Type, &grammar.token.runtime);
    lines.open("const _: () = {");
    lines.line(format!("use {runtime}::__private::v2 as {};", names.rt));
    glue::stand_in(grammar, &names, &mut lines, &mut fragments);
    lines.close("};");
    Code { lines, fragments }
}
