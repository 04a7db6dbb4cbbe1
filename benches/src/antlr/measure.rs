//! Checks that the two lexers agree on one input, and times them.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use super::driver::{Driver, Summary};
use crate::Result;

// The warm-up lasts until both are reached. In it ANTLR fills its DFA, and the JVM compiles it.
const WARM_UP_PASSES: u32 = 5;
const WARM_UP_TIME: Duration = Duration::from_secs(3);

pub struct Measurement {
    pub megabytes: f64,
    pub tokens: u64,
    /// Megabytes per second.
    pub antlr: f64,
    /// Megabytes per second.
    pub lexgen: f64,
}

pub fn measure(antlr: Command, lexgen: Command, input: &Path, rounds: u32) -> Result<Measurement> {
    // Java would quietly replace bytes that are not UTF-8.
    let megabytes = match u32::try_from(fs::read_to_string(input)?.len()) {
        Ok(0) => return Err("the input is empty".into()),
        Ok(bytes) => f64::from(bytes) / 1e6,
        Err(_) => return Err("the input is too large for ANTLR".into()),
    };
    let mut antlr = Driver::start("ANTLR", antlr, input)?;
    let mut lexgen = Driver::start("lexgen", lexgen, input)?;
    let tokens = agreed_tokens(check(&mut antlr)?, check(&mut lexgen)?)?;

    let (start, mut passes) = (Instant::now(), 0);
    while passes < WARM_UP_PASSES || start.elapsed() < WARM_UP_TIME {
        antlr.time(tokens)?;
        passes += 1;
    }
    lexgen.time(tokens)?;

    let mut best = [Duration::MAX; 2];
    // The engines take turns, so that a change in the machine's load or clock hits them both.
    for _ in 0..rounds {
        best = [best[0].min(antlr.time(tokens)?), best[1].min(lexgen.time(tokens)?)];
    }
    let [antlr, lexgen] = best.map(|time| megabytes / time.as_secs_f64());
    Ok(Measurement { megabytes, tokens, antlr, lexgen })
}

fn check(driver: &mut Driver) -> Result<Summary> {
    let summary @ Summary { errors, first_error_line, .. } = driver.check()?;
    if errors > 0 {
        return Err(format!(
            "{} finds {errors} lexer error(s), the first on line {first_error_line}. Errors may \
             differ in extent between ANTLR and lexgen, so only an input without any is compared",
            driver.name
        )
        .into());
    }
    Ok(summary)
}

fn agreed_tokens(antlr: Summary, lexgen: Summary) -> Result<u64> {
    if antlr != lexgen {
        let [antlr, lexgen] = [antlr, lexgen].map(|summary| {
            format!("{} tokens with checksum {:x}", summary.tokens, summary.checksum)
        });
        return Err(format!("the lexers disagree: ANTLR gives {antlr}, lexgen {lexgen}").into());
    }
    Ok(antlr.tokens)
}
