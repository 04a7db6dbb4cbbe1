//! Chooses by the text between three ways to fill a buffer: skimming, the `match` code alone, and the lexer.
//!
//! Skimming loses where traps are frequent, as the strings and fractions of data are. And both of the first lose
//! where they keep stopping for the lexer, as they do for callbacks. Each pause is four times as long as the one before,
//! until skimming has paid again.

use crate::probe::has_tiny_blocks;

/// In skimmed tokens, what a trap costs, and a stop for the lexer.
const TRAP: usize = 7;
const STOP: usize = 12;
const MOST_CREDIT: usize = 256;
const FIRST_CREDIT: usize = MOST_CREDIT / 4;
const SHORTEST_PAUSE: usize = 6 * 1024;
const LONGEST_PAUSE: usize = 128 * 1024;

/// What a way has gained lately, and for how many bytes it rests when that is used up.
struct Account {
    credit: usize,
    pause: usize,
}

impl Account {
    const NEW: Self = Self { credit: FIRST_CREDIT, pause: SHORTEST_PAUSE };

    #[inline(always)]
    fn gain(&mut self, tokens: usize) {
        self.credit += tokens;
        if self.credit > MOST_CREDIT {
            *self = Self { credit: MOST_CREDIT, pause: SHORTEST_PAUSE };
        }
    }

    #[inline(always)]
    fn pays(&mut self, cost: usize) -> bool {
        self.credit = self.credit.saturating_sub(cost);
        self.credit > 0
    }

    fn pause_at(&mut self, pos: usize) -> usize {
        let pause = if has_tiny_blocks() { 1 } else { self.pause };
        *self = Self { credit: FIRST_CREDIT, pause: (4 * pause).min(LONGEST_PAUSE) };
        pos + pause
    }
}

pub(super) struct Pace {
    skimming: Account,
    gathering: Account,
}

impl Pace {
    pub fn new() -> Self {
        Self { skimming: Account::NEW, gathering: Account::NEW }
    }

    #[inline(always)]
    pub fn gain(&mut self, skimmed: usize) {
        self.skimming.gain(skimmed);
    }

    #[inline(always)]
    pub fn pays_for_trap(&mut self) -> bool {
        self.skimming.pays(TRAP)
    }

    /// Up to where to go on without skimming.
    pub fn pause_at(&mut self, pos: usize) -> usize {
        self.skimming.pause_at(pos)
    }

    /// Up to where the lexer goes on by itself, after so many tokens were `gathered`. It takes at least one token.
    #[inline]
    pub fn leave_to_lexer(&mut self, pos: usize, gathered: usize) -> usize {
        self.gathering.gain(gathered);
        if self.gathering.pays(STOP) { 0 } else { self.gathering.pause_at(pos) }
    }
}
