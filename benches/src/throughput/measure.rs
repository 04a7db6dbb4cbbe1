//! Times the engines of one grammar on one input.

use std::hint::black_box;
use std::time::Instant;

use interface::{Checksum, Engine, Lexeme};

use crate::grammars::Grammar;
use crate::inputs::Input;
use crate::{Result, allocations, mean, mismatch};

pub struct Measurement {
    pub speeds: Speeds,
    /// Error tokens. Many of them mean that the input does not suit the grammar.
    pub errors: usize,
    pub lexgen_allocations: u64,
}

pub struct Speeds {
    pub logos: Speed,
    /// Of lexgen, and then of the peers.
    pub others: Vec<Speed>,
}

/// Megabytes per second.
#[derive(Clone, Copy, Default)]
pub struct Speed {
    pub plain_loop: f64,
    pub behind_call: f64,
}

impl Speeds {
    /// The rows have the same engines.
    pub fn geometric_mean(rows: &[Self]) -> Option<Self> {
        let other = |index| Speed::geometric_mean(rows, |row| row.others[index]);
        Some(Self {
            logos: Speed::geometric_mean(rows, |row| row.logos)?,
            others: (0..rows.first()?.others.len()).map(other).collect::<Option<_>>()?,
        })
    }
}

impl Speed {
    fn geometric_mean(rows: &[Speeds], column: impl Fn(&Speeds) -> Self) -> Option<Self> {
        Some(Self {
            plain_loop: mean::geometric(rows.iter().map(|row| column(row).plain_loop))?,
            behind_call: mean::geometric(rows.iter().map(|row| column(row).behind_call))?,
        })
    }
}

pub fn measure(grammar: &Grammar, input: &Input, rounds: u32) -> Result<Measurement> {
    let tokens = (grammar.logos.tokens)(&input.text);
    let expected: Checksum = tokens.iter().copied().collect();

    let mut logos = Runner::new(grammar.logos);
    let mut lexgen = Runner::new(grammar.lexgen);
    let mut peers: Vec<_> = grammar.peers.iter().copied().map(Runner::new).collect();
    // The engines take turns, so that a change in the machine's load or clock hits them all.
    for _ in 0..rounds {
        for runner in [&mut logos, &mut lexgen].into_iter().chain(&mut peers) {
            if runner.run(input) != [expected; 2] {
                return Err(explain(&grammar.logos, &runner.engine, input).into());
            }
        }
    }

    let others = std::iter::once(&lexgen).chain(&peers).map(|runner| runner.best).collect();
    Ok(Measurement {
        speeds: Speeds { logos: logos.best, others },
        errors: tokens.iter().filter(|token| token.kind == Lexeme::ERROR).count(),
        lexgen_allocations: lexgen.allocations,
    })
}

fn explain(reference: &Engine, other: &Engine, input: &Input) -> String {
    let [expected, actual] = [reference, other].map(|engine| (engine.tokens)(&input.text));
    let lists = [(reference.name, &*expected), (other.name, &*actual)];
    let difference = mismatch::find(input.text.as_str(), reference.kinds, lists)
        .unwrap_or_else(|| "behind a call their tokens are equal, but not in a plain loop".into());
    format!("{} and {} disagree on {}: {difference}", reference.name, other.name, input.name)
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
