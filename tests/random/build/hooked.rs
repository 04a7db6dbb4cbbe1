//! Generates the lexers of the random grammars with code.

use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::ops::Range;
use std::path::Path;

use lexgen_build::GrammarFile;
use lexgen_random_model::hooks::grammar;

pub fn generate(seeds: Range<u64>, folder: &Path) -> Result<(), Box<dyn Error>> {
    let (mut code, mut list, mut refusals) = (String::new(), String::new(), Vec::new());
    for seed in seeds {
        let (grammar, path) = (grammar(seed), folder.join("Random.g4"));
        fs::write(&path, grammar.to_string())?;
        match GrammarFile::new(path).hooks("super::Script").generate() {
            Ok(lexer) => {
                let holds = if grammar.has_predicates() { "holds" } else { "" };
                let act = if grammar.has_actions() { "act" } else { "" };
                writeln!(code, "mod grammar_{seed} {{\n{lexer}\nscripted!({holds} {act});\n}}")?;
                writeln!(list, "compiled!({seed}, grammar_{seed}::Token),")?;
            }
            Err(error) => refusals.push((seed, error.to_string())),
        }
    }
    writeln!(code, "pub static LEXERS: &[Compiled] = &[\n{list}];")?;
    writeln!(code, "pub static REFUSALS: &[(u64, &str)] = &{refusals:?};")?;
    Ok(fs::write(folder.join("hooked.rs"), code)?)
}
