//! Generates a lexer for each random rule set.

use std::fmt::Write;

#[path = "src/sets/mod.rs"]
#[allow(dead_code)] // Sampling texts is for the tests.
mod sets;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=src/sets");
    let mut code = String::new();
    let mut list = String::new();
    for seed in 0..sets::RULE_SET_COUNT {
        let rules = sets::RuleSet::new(seed);
        let lexer = rules.builder().generate().map_err(|error| format!("{rules}\n{error}"))?;
        writeln!(code, "mod set_{seed} {{\n{lexer}}}")?;
        let run = if rules.bytes { "lex_bytes" } else { "lex_text" };
        writeln!(list, "    {run}::<set_{seed}::Token>,")?;
    }
    writeln!(code, "pub static LEXERS: &[Run] = &[\n{list}];")?;
    Ok(std::fs::write(std::env::var("OUT_DIR")? + "/random.rs", code)?)
}
