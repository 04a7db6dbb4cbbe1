//! Generates the lexers that the tests compile and run.

use std::fmt::Write;

#[path = "src/random/mod.rs"]
#[allow(dead_code)] // Sampling texts is for the tests.
mod random;

#[path = "src/vocabulary.rs"]
mod vocabulary;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=src/random");
    println!("cargo:rerun-if-changed=grammars");
    for entry in std::fs::read_dir("grammars")? {
        lexgen_build::compile(entry?.path())?;
    }
    lexgen_build::Builder::new("Token")
        .skip(r"\s+")
        .token("Let", "let")
        .regex("Name", "[a-z]+")
        .compile("words")?;

    let blank = lexgen_build::Builder::new("Token").skip(" ");
    let add = |builder: lexgen_build::Builder, (name, word)| builder.token(name, word);
    let hosted = vocabulary::words().fold(blank.clone().ignore_case_in_all(), add);
    hosted.regex("Name", "[a-z][a-z0-9_]*").compile("hosted_keywords")?;
    vocabulary::words().take(vocabulary::BARE_COUNT).fold(blank, add).compile("bare_keywords")?;

    let mut code = String::new();
    let mut list = String::new();
    for seed in 0..random::RULE_SET_COUNT {
        let rules = random::RuleSet::new(seed);
        let lexer = rules.builder().generate().map_err(|error| format!("{rules}\n{error}"))?;
        writeln!(code, "mod set_{seed} {{\n{lexer}}}")?;
        let run = if rules.bytes { "lex_bytes" } else { "lex_text" };
        writeln!(list, "    {run}::<set_{seed}::Token>,")?;
    }
    writeln!(code, "const LEXERS: &[Run] = &[\n{list}];")?;
    Ok(std::fs::write(std::env::var("OUT_DIR")? + "/random.rs", code)?)
}
