//! Times the fillers of one grammar on one input.

use std::hint::black_box;
use std::time::Instant;

use interface::Filler;

use super::pieces;
use crate::grammars::Fillers;
use crate::inputs::{Input, megabytes};
use crate::{Result, allocations, mean, mismatch};

pub struct Measurement {
    pub speeds: Speeds,
    /// The larger figure of `tokenize` and `par_tokenize`, on the whole input.
    pub bytes_per_token: f64,
}

/// Megabytes per second.
pub struct Speeds {
    /// Of logos, lexgen's iterator and `tokenize`.
    pub in_pieces: [f64; 3],
    /// Of logos, `tokenize` and `par_tokenize`.
    pub whole: [f64; 3],
}

impl Speeds {
    pub fn geometric_mean(rows: &[Self]) -> Option<Self> {
        let means = |part: fn(&Self) -> [f64; 3]| {
            let column = |index: usize| mean::geometric(rows.iter().map(|row| part(row)[index]));
            Some([column(0)?, column(1)?, column(2)?])
        };
        Some(Self { in_pieces: means(|row| row.in_pieces)?, whole: means(|row| row.whole)? })
    }
}

pub fn measure(
    fillers: &Fillers,
    kinds: &[&str],
    input: &Input,
    rounds: u32,
) -> Result<Measurement> {
    let &Fillers { logos, iterator, tokenize, par_tokenize } = fillers;
    let text = input.text.as_str();
    let pieces = pieces::cut(text, &(logos.fill)(text).lexemes());
    let speeds = Speeds {
        in_pieces: race([logos, iterator, tokenize], kinds, &pieces, rounds)?,
        whole: race([logos, tokenize, par_tokenize], kinds, &[text], rounds)?,
    };
    let bytes_per_token = bytes_per_token(tokenize, text).max(bytes_per_token(par_tokenize, text));
    Ok(Measurement { speeds, bytes_per_token })
}

/// The best speed of each filler, once their tokens are seen to be equal. Freeing a buffer is timed too.
pub fn race<const N: usize>(
    fillers: [Filler; N],
    kinds: &[&str],
    texts: &[&str],
    rounds: u32,
) -> Result<[f64; N]> {
    for text in texts {
        check(&fillers, kinds, text)?;
    }
    let size: f64 = texts.iter().copied().map(megabytes).sum();
    let mut speeds = [0.0_f64; N];
    // The fillers take turns, so that a change in the machine's load or clock hits them all.
    for _ in 0..rounds {
        for (filler, best) in fillers.iter().zip(&mut speeds) {
            let start = Instant::now();
            for text in texts {
                black_box(black_box(filler.fill)(text));
            }
            *best = best.max(size / start.elapsed().as_secs_f64());
        }
    }
    Ok(speeds)
}

fn check(fillers: &[Filler], kinds: &[&str], text: &str) -> Result<()> {
    let [reference, others @ ..] = fillers else { return Ok(()) };
    let expected = (reference.fill)(text).lexemes();
    for other in others {
        let actual = (other.fill)(text).lexemes();
        let lists = [(reference.name, &*expected), (other.name, &*actual)];
        if let Some(difference) = mismatch::find(text, kinds, lists) {
            return Err(
                format!("{} and {} disagree: {difference}", reference.name, other.name).into()
            );
        }
    }
    Ok(())
}

#[expect(clippy::cast_precision_loss, reason = "exact up to petabytes")]
fn bytes_per_token(filler: Filler, text: &str) -> f64 {
    let buffer = (filler.fill)(text);
    let count = buffer.lexemes().len();
    // What is freed is the buffer's own. What was allocated may hold a thread's scratch space.
    let with_buffer = allocations::bytes_in_use();
    drop(buffer);
    with_buffer.saturating_sub(allocations::bytes_in_use()) as f64 / count as f64
}
