//! What ordinary input pays for the guard against quadratic time.

use std::hint::black_box;
use std::time::Instant;

use crate::{Result, lexers};

const ROUNDS: usize = 201;

pub fn run(path: &str) -> Result<()> {
    let (lexers, text) = (lexers::for_file(path)?, lexers::read(path)?);
    let mut ratios = Vec::new();
    for _ in 0..ROUNDS {
        let [with, without] = [lexers.guarded, lexers.unguarded].map(|lex| {
            let start = Instant::now();
            (black_box(lex)(&text), start.elapsed())
        });
        if with.0 != without.0 {
            return Err("the guard changed the tokens".into());
        }
        ratios.push(with.1.div_duration_f64(without.1));
    }
    ratios.sort_by(f64::total_cmp);
    let percent = 100.0 * (ratios[ROUNDS / 2] - 1.0);
    println!("{path}: {percent:+.1}% time with the guard, the median of {ROUNDS} pairs");
    Ok(())
}
