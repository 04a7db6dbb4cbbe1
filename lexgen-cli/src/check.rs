//! `lexgen check`.

use std::io::Write;

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::machine::compile;

use crate::failure::{Answer, Failure};
use crate::{grammar, terminal};

pub fn run(arguments: &grammar::ForCode, out: &mut impl Write) -> Result<Answer, Failure> {
    let mut loaded = arguments.load()?.without_drawings();
    let mut found = loaded.diagnostics.clone();
    let sizes: Vec<String> = loaded.grammars.iter().filter_map(|g| sizes(g, &mut found)).collect();
    // Generation would take as long again to find the same errors.
    if found.error_count() > 0 {
        loaded.diagnostics = found;
        loaded.report()?;
    }
    let generated = loaded.generate()?;
    terminal::messages(&generated.warnings);
    for text in sizes {
        writeln!(out, "{text}")?;
    }
    let (lines, bytes) = (generated.code.lines().count(), generated.code.len());
    writeln!(out, "code: {lines} lines, {bytes} bytes\nwarnings: {}", generated.warnings.len())?;
    Ok(Answer::Yes)
}

fn sizes(Grammar { spec, token }: &Grammar, diagnostics: &mut Diagnostics) -> Option<String> {
    let machine = compile(spec, diagnostics)?;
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
