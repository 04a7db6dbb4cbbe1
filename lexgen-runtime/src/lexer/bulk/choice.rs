//! Chooses between lanes and the ordinary scanner, by the text just passed.
//!
//! Lanes pay for every byte and every trap. The scanner's vector loops pass long tokens for next to nothing, but it
//! pays for each branch that is mispredicted, and so for how irregular the tokens are.

use core::hash::{Hash, Hasher};
use core::mem::discriminant;

// In cycles, roughly.
const COST_OF_BYTE: usize = 2;
const COST_OF_TOKEN: usize = 4;
const COST_OF_TRAP: usize = 60;
const GAIN_OF_SURPRISE: usize = 48;

const SAMPLE: usize = 96;
const SHORTEST_PAUSE: usize = 512;
const LONGEST_PAUSE: usize = 32 * 1024;

pub(super) struct Choice {
    /// By a hash of two kinds of token, the one that came after them last time.
    expected: [u8; 256],
    /// In the latest block. Each pause halves it, so that lanes are tried again.
    pub traps_per_kib: usize,
    pause: usize,
}

impl Choice {
    pub const FIRST_PAUSE: usize = SHORTEST_PAUSE;

    pub fn new() -> Self {
        Self { expected: [0; 256], traps_per_kib: 0, pause: SHORTEST_PAUSE }
    }

    /// For how many bytes to go on without lanes, after so many `bytes` have given these `tokens`.
    pub fn pause_after<Token>(&mut self, bytes: usize, tokens: &[Token]) -> usize {
        // The sums below cannot overflow then.
        let share = bytes.div_ceil(LONGEST_PAUSE).max(tokens.len().div_ceil(LONGEST_PAUSE)).max(1);
        let (bytes, count) = (bytes / share, tokens.len() / share);
        let sample = &tokens[tokens.len().saturating_sub(SAMPLE)..];
        let surprises = self.surprises(sample) * count / sample.len().max(1);
        let traps = bytes.div_ceil(1024) * self.traps_per_kib;
        let cost = COST_OF_BYTE * bytes + COST_OF_TOKEN * count + COST_OF_TRAP * traps;
        if sample.len() >= SAMPLE / 2 && GAIN_OF_SURPRISE * surprises >= cost {
            self.pause = SHORTEST_PAUSE;
            return 0;
        }
        self.traps_per_kib /= 2;
        self.pause = (2 * self.pause).min(LONGEST_PAUSE);
        self.pause
    }

    /// How many of the tokens are not what came after the two before them last time.
    fn surprises<Token>(&mut self, tokens: &[Token]) -> usize {
        let (mut before, mut count) = ([0_u8; 2], 0);
        for token in tokens {
            let mut kind = Kind(0);
            discriminant(token).hash(&mut kind);
            let slot = &mut self.expected[usize::from(before[0].wrapping_mul(37) ^ before[1])];
            count += usize::from(core::mem::replace(slot, kind.0) != kind.0);
            before = [before[1], kind.0];
        }
        count
    }
}

/// Gets a number out of a discriminant.
struct Kind(u8);

impl Hasher for Kind {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |kind, byte| kind ^ byte);
    }

    fn finish(&self) -> u64 {
        self.0.into()
    }
}
