//! How fast the lexers run.

mod measure;
mod table;

use crate::metadata::Metadata;
use crate::options::Options;
use crate::{Result, columns, inputs};
use measure::Speeds;

pub fn run(options: &Options, metadata: &Metadata) -> Result<()> {
    let logos = metadata.dependency("logos")?.version;
    println!("Throughput in MB/s and relative to logos {logos}, best of {} rounds", options.rounds);
    for (name, _) in peers::GENERATORS.iter().filter(|(_, is_built)| !is_built) {
        println!(
            "{name} is left out: it was not on PATH at build time (install it, then `cargo clean --release -p peers`)."
        );
    }
    table::print_header();

    let mut grammar_means = Vec::new();
    let mut lexgen_allocations = 0;
    for grammar in options.grammars {
        let mut rows = Vec::new();
        for input in inputs::load(grammar.language, &options.files, metadata)? {
            let measurement = measure::measure(grammar, &input, options.rounds)?;
            table::print_input(grammar.name, &input, &measurement);
            lexgen_allocations += measurement.lexgen_allocations;
            rows.push(measurement.speeds);
        }
        let Some(mean) = Speeds::geometric_mean(&rows) else {
            columns::print_no_input(grammar.name);
            continue;
        };
        if rows.len() > 1 {
            table::print_mean(grammar.name, "geometric mean", &mean);
        }
        if grammar.in_overall_mean {
            grammar_means.push((grammar.name, mean));
        }
    }

    let (names, means): (Vec<_>, Vec<_>) = grammar_means.into_iter().unzip();
    if let Some(mean) = Speeds::geometric_mean(&means).filter(|_| means.len() > 1) {
        table::print_mean("mean", &names.join(", "), &mean);
    }
    println!("\nAllocations by lexgen while lexing: {lexgen_allocations}\n");
    if lexgen_allocations > 0 {
        return Err("lexgen must not allocate while lexing".into());
    }
    Ok(())
}
