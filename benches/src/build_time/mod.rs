//! How long a crate with a lexer takes to build.

mod keywords;
mod process;
mod program;
mod scratch;

use std::time::Duration;

use crate::Result;
use crate::metadata::Metadata;
pub use process::Outcome;
use program::{Generator, Program};
use scratch::GeneratorCrate;
pub use scratch::{Profile, ScratchCrate, path_dependency};

const FEW_KEYWORDS: usize = 100;
const MANY_KEYWORDS: usize = 2400;

pub fn run(time_limit: Duration, metadata: &Metadata) -> Result<()> {
    let logos = GeneratorCrate::create(Generator::Logos, time_limit, metadata)?;
    let lexgen = GeneratorCrate::create(Generator::Lexgen, time_limit, metadata)?;
    let small = Program::small();
    let few = Program::with_keywords(FEW_KEYWORDS);
    let many = Program::with_keywords(MANY_KEYWORDS);

    println!(
        "Build time without incremental compilation, and the peak memory of the largest process"
    );
    println!(
        "Time for {MANY_KEYWORDS} keywords is relative to that of logos for {FEW_KEYWORDS}.\n"
    );
    print_row("profile", "build", "logos", "lexgen", "lexgen/logos");
    for profile in [Profile::Debug, Profile::Release] {
        // The cold builds come first: they leave the dependencies built for the others.
        let (theirs, ours) = (logos.build(&small, profile)?, lexgen.build(&small, profile)?);
        let label = "cold, small lexer";
        print_row(profile.name(), label, &cost(theirs), &cost(ours), &ratio(ours, theirs));
        if !(theirs.finished && ours.finished) {
            return Err("the dependencies were not built in time: raise --time-limit".into());
        }

        let (theirs, ours) = (logos.build(&few, profile)?, lexgen.build(&few, profile)?);
        let label = format!("rebuild, {FEW_KEYWORDS} keywords");
        print_row(profile.name(), &label, &cost(theirs), &cost(ours), &ratio(ours, theirs));

        let ours = lexgen.build(&many, profile)?;
        let label = format!("rebuild, {MANY_KEYWORDS} keywords");
        print_row(profile.name(), &label, "not run", &cost(ours), &ratio(ours, theirs));
    }
    Ok(())
}

pub fn cost(build: Outcome) -> String {
    let seconds = build.time.as_secs_f64();
    if build.finished {
        format!("{seconds:.2} s {:>5} MB", build.peak_bytes / 1_000_000)
    } else {
        format!("stopped at {seconds:.0} s")
    }
}

/// A build that was stopped gives only a bound.
fn ratio(ours: Outcome, theirs: Outcome) -> String {
    let ratio = ours.time.div_duration_f64(theirs.time);
    match (ours.finished, theirs.finished) {
        (true, true) => format!("{ratio:.3}"),
        (true, false) => format!("< {ratio:.3}"),
        (false, true) => format!("> {ratio:.3}"),
        (false, false) => "unknown".to_owned(),
    }
}

fn print_row(profile: &str, build: &str, logos: &str, lexgen: &str, ratio: &str) {
    println!("{profile:8} {build:22} {logos:>18} {lexgen:>18} {ratio:>14}");
}
