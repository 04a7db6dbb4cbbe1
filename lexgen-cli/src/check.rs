//! `lexgen check`.

use std::io::Write;

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::machine::compile;

use crate::failure::{Answer, Failure};
use crate::{grammar, terminal};

pub fn run(arguments: &grammar::Arguments, out: &mut impl Write) -> Result<Answer, Failure> {
    let loaded = arguments.load()?;
    let sizes: Vec<String> = loaded.grammars.iter().filter_map(sizes).collect();
    let generated = loaded.generate()?;
    terminal::messages(&generated.warnings);
    for text in sizes {
        writeln!(out, "{text}")?;
    }
    let (lines, bytes) = (generated.code.lines().count(), generated.code.len());
    writeln!(out, "code: {lines} lines, {bytes} bytes\nwarnings: {}", generated.warnings.len())?;
    Ok(Answer::Yes)
}

/// Any diagnostics are left for generation to find.
fn sizes(Grammar { spec, token }: &Grammar) -> Option<String> {
    let machine = compile(spec, &mut Diagnostics::default())?;
    let rows = [
        ("tokens", token.variants.len()),
        ("rules", spec.rules.len()),
        ("modes", spec.modes.len()),
        ("hashed keywords", machine.keywords.iter().map(Vec::len).sum()),
        ("NFA states", machine.nfa_state_count),
        ("DFA states", machine.unminimized_state_count),
        ("minimal DFA states", machine.dfa.state_count()),
        ("character classes", machine.dfa.alphabet().class_count()),
    ];
    let rows = rows.map(|(what, count)| format!("{count:>9} {what}"));
    Some(format!("enum {}\n{}", token.ident, rows.join("\n")))
}
