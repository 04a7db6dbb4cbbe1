//! Compares lexgen's lexer for an ANTLR grammar with the Java lexer that ANTLR generates from it.

mod driver;
mod java;
mod measure;
mod rust;

use std::borrow::Cow;
use std::path::Path;

use crate::Result;
use crate::build_time::{Profile, cost};
use crate::metadata::Metadata;
use crate::options::Options;
use java::Antlr;
use rust::Lexgen;

pub fn run(options: &Options, metadata: &Metadata) -> Result<()> {
    let folder = metadata.target_folder()?.join("antlr");
    let antlr = Antlr::find(options.antlr_jar.as_deref(), folder.join("java"))?;
    println!("Throughput in MB/s of UTF-8, best of {} rounds", options.rounds);
    println!("{}, warmed up, on {}", antlr.version, antlr.java_version);
    println!("Builds include the build script, but not the dependencies.");
    let lexgen = Lexgen::create(folder.join("lexgen"), options.time_limit, metadata)?;

    for pairs in options.pairs.chunk_by(|left, right| left.grammar == right.grammar) {
        let grammar = &pairs[0].grammar;
        println!("\n{}", file_name(grammar));
        let class = antlr.generate(grammar)?;
        for profile in [Profile::Debug, Profile::Release] {
            let label = format!("lexgen build, {}", profile.name());
            println!("  {label:24} {}", cost(lexgen.build(grammar, profile)?));
        }

        print_row("input", "MB", "tokens", "ANTLR", "lexgen", "lexgen/ANTLR");
        for pair in pairs {
            let (theirs, ours) = (antlr.driver(&class), lexgen.driver());
            let row = measure::measure(theirs, ours, &pair.input, options.rounds)
                .map_err(|error| format!("{}: {error}", pair.input.display()))?;
            print_row(
                &file_name(&pair.input),
                &format!("{:.1}", row.megabytes),
                &row.tokens.to_string(),
                &format!("{:.1}", row.antlr),
                &format!("{:.1}", row.lexgen),
                &format!("{:.1}x", row.lexgen / row.antlr),
            );
        }
    }
    Ok(())
}

fn file_name(path: &Path) -> Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}

fn file_stem(path: &Path) -> Cow<'_, str> {
    path.file_stem().unwrap_or_default().to_string_lossy()
}

fn print_row(input: &str, size: &str, tokens: &str, antlr: &str, lexgen: &str, ratio: &str) {
    println!("  {input:24} {size:>5} {tokens:>9} {antlr:>8} {lexgen:>8} {ratio:>13}");
}
