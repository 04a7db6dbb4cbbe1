//! Times the engines of one grammar on one input.

use std::hint::black_box;
use std::time::Instant;

use baselines::{Checksum, Engine, Lexeme};

use super::inputs::Input;
use super::{allocations, mismatch};
use crate::Result;
use crate::grammars::Grammar;

pub struct Measurement {
    pub speeds: Speeds,
    /// Error tokens. Many of them mean that the input does not suit the grammar.
    pub errors: usize,
    pub lexgen_allocations: u64,
}

pub struct Speeds {
    pub logos: Speed,
    pub lexgen: Speed,
    pub re2c: Option<Speed>,
}

/// Megabytes per second.
#[derive(Clone, Copy, Default)]
pub struct Speed {
    pub plain_loop: f64,
    pub behind_call: f64,
}

impl Speeds {
    pub fn geometric_mean(rows: &[Self]) -> Option<Self> {
        Some(Self {
            logos: Speed::geometric_mean(rows.iter().map(|row| row.logos))?,
            lexgen: Speed::geometric_mean(rows.iter().map(|row| row.lexgen))?,
            re2c: Speed::geometric_mean(rows.iter().filter_map(|row| row.re2c)),
        })
    }
}

impl Speed {
    fn geometric_mean(speeds: impl Iterator<Item = Self>) -> Option<Self> {
        let (mut count, mut plain_loop, mut behind_call) = (0.0, 0.0, 0.0);
        for speed in speeds {
            count += 1.0;
            plain_loop += speed.plain_loop.ln();
            behind_call += speed.behind_call.ln();
        }
        (count > 0.0).then(|| Self {
            plain_loop: (plain_loop / count).exp(),
            behind_call: (behind_call / count).exp(),
        })
    }
}

pub fn measure(grammar: &Grammar, input: &Input, rounds: u32) -> Result<Measurement> {
    let tokens = (grammar.baselines.logos.tokens)(&input.text);
    let expected: Checksum = tokens.iter().copied().collect();

    let mut logos = Runner::new(grammar.baselines.logos);
    let mut lexgen = Runner::new(grammar.lexgen);
    let mut re2c = grammar.baselines.re2c.map(Runner::new);
    // The engines take turns, so that a change in the machine's load or clock hits them all.
    for _ in 0..rounds {
        for runner in [&mut logos, &mut lexgen].into_iter().chain(&mut re2c) {
            if runner.run(input) != [expected; 2] {
                return Err(
                    mismatch::explain(&grammar.baselines.logos, &runner.engine, input).into()
                );
            }
        }
    }

    Ok(Measurement {
        speeds: Speeds { logos: logos.best, lexgen: lexgen.best, re2c: re2c.map(|re2c| re2c.best) },
        errors: tokens.iter().filter(|token| token.kind == Lexeme::ERROR).count(),
        lexgen_allocations: lexgen.allocations,
    })
}

struct Runner {
    engine: Engine,
    best: Speed,
    allocations: u64,
}

impl Runner {
    fn new(engine: Engine) -> Self {
        Self { engine, best: Speed::default(), allocations: 0 }
    }

    /// Lexes the input once in each way.
    fn run(&mut self, input: &Input) -> [Checksum; 2] {
        let ways = [
            (self.engine.plain_loop, &mut self.best.plain_loop),
            (self.engine.behind_call, &mut self.best.behind_call),
        ];
        ways.map(|(lex, best)| {
            let allocations_before = allocations::count();
            let start = Instant::now();
            let checksum = black_box(lex)(&input.text);
            *best = best.max(input.megabytes() / start.elapsed().as_secs_f64());
            self.allocations += allocations::count() - allocations_before;
            checksum
        })
    }
}
