//! How fast a buffer of tokens is filled.

mod measure;
mod pieces;
mod table;
mod worst_cases;

use rayon_core::ThreadPoolBuilder;

use crate::metadata::Metadata;
use crate::options::Options;
use crate::{Result, columns, inputs};
use measure::Speeds;

const THREADS: usize = 2;

pub fn run(options: &Options, metadata: &Metadata) -> Result<()> {
    let logos = metadata.dependency("logos")?.version;
    println!(
        "Filling arrays, in MB/s and relative to logos {logos}, best of {} rounds",
        options.rounds
    );
    // All of it runs in the pool, so that the calling thread is one of the pool's.
    let pool = ThreadPoolBuilder::new().num_threads(THREADS).build()?;
    let compare = || {
        print_inputs(options, metadata)?;
        worst_cases::run(options)
    };
    Ok(pool.install(|| compare().map_err(|error| error.to_string()))?)
}

fn print_inputs(options: &Options, metadata: &Metadata) -> Result<()> {
    table::print_header();
    let mut source_means = Vec::new();
    for grammar in options.grammars {
        let Some(fillers) = &grammar.fillers else { continue };
        let mut rows = Vec::new();
        for input in inputs::load(grammar.language, &options.files, metadata)? {
            let measurement =
                measure::measure(fillers, grammar.lexgen.kinds, &input, options.rounds)
                    .map_err(|error| format!("{}: {error}", input.name))?;
            table::print_input(grammar.name, &input, &measurement);
            rows.push(measurement.speeds);
        }
        let Some(mean) = Speeds::geometric_mean(&rows) else {
            columns::print_no_input(grammar.name);
            continue;
        };
        if rows.len() > 1 {
            table::print_mean(grammar.name, "geometric mean", &mean);
        }
        if grammar.language.is_source() {
            source_means.push((grammar.name, mean));
        }
    }
    let (names, means): (Vec<_>, Vec<_>) = source_means.into_iter().unzip();
    if let Some(mean) = Speeds::geometric_mean(&means).filter(|_| means.len() > 1) {
        table::print_mean("source", &names.join(", "), &mean);
    }
    Ok(())
}
