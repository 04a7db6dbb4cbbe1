//! The calls, and how to draw them.

use crate::Rng;
use crate::rules::MODES;

pub const LONGEST_BUMP: usize = 5;

/// Modes are numbered, and each lexer takes the number modulo the count of its own.
#[derive(Clone, Debug)]
pub enum Call {
    Next,
    Peek,
    Remainder,
    /// Asks for the groups, the slice and the mode depth.
    Look,
    /// By so many bytes, or as many of them as are possible.
    Bump(usize),
    Shorten(usize),
    Push(usize),
    Pop,
    Switch(usize),
    Emit(Place),
    Rescan(usize),
    Clone(Vec<Call>),
    /// Makes the calls, and goes back by way of a clone.
    Restore(Vec<Call>),
    /// Makes the calls, and goes back by way of a checkpoint.
    Rewind(Vec<Call>),
    /// Makes the calls, rewinds to before them, takes a token, and rewinds to after them.
    Replay(Vec<Call>),
    Resume(Vec<Call>),
    Morph(Vec<Call>),
}

/// The span of an emitted token, by that of the latest one.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Start,
    Whole,
    End,
    /// A stream has dropped most of it.
    AllSoFar,
}

/// The calls that a program may make. Each has those of the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repertoire {
    Nothing,
    /// Those that need no text past the token.
    Steering,
    Bumps,
    /// All that a stream with `read_ahead` allows.
    ReadingAhead,
    Everything,
}

impl Repertoire {
    pub fn program(self, rng: &mut Rng, most_calls: usize) -> Vec<Call> {
        let last = match self {
            Self::Nothing => return Vec::new(),
            Self::Steering => 6,
            Self::Bumps => 8,
            Self::ReadingAhead => 22,
            Self::Everything => 25,
        };
        rng.several((0, most_calls), |rng| {
            let inner = |rng: &mut Rng| self.program(rng, (most_calls - 1).min(3));
            let mode = rng.below(2 * MODES.len());
            match rng.between(0, last) {
                0 => Call::Look,
                1 => Call::Shorten(rng.below(LONGEST_BUMP + 1)),
                2 => Call::Push(mode),
                3 => Call::Pop,
                4 => Call::Switch(mode),
                5 | 6 => {
                    Call::Emit(rng.pick(&[Place::Start, Place::Whole, Place::End, Place::AllSoFar]))
                }
                7 | 8 => Call::Bump(rng.below(LONGEST_BUMP + 1)),
                9..=14 => Call::Next,
                15 | 16 => Call::Peek,
                17 | 18 => Call::Rescan(mode),
                19 => Call::Clone(inner(rng)),
                20 => Call::Restore(inner(rng)),
                21 => Call::Rewind(inner(rng)),
                22 => Call::Replay(inner(rng)),
                23 => Call::Resume(inner(rng)),
                _ => Call::Morph(inner(rng)),
            }
        })
    }
}

impl Call {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Next => "next",
            Self::Peek => "peek",
            Self::Remainder => "remainder",
            Self::Look => "group",
            Self::Bump(_) => "bump",
            Self::Shorten(_) => "shorten",
            Self::Push(_) => "push_mode",
            Self::Pop => "pop_mode",
            Self::Switch(_) => "switch_mode",
            Self::Emit(_) => "emit",
            Self::Rescan(_) => "rescan_in",
            Self::Clone(_) => "clone",
            Self::Restore(_) => "restore",
            Self::Rewind(_) => "rewind",
            Self::Replay(_) => "rewind forward",
            Self::Resume(_) => "resume",
            Self::Morph(_) => "morph",
        }
    }

    /// Whether it is in [`Repertoire::Steering`].
    pub fn only_steers(&self) -> bool {
        use Call::{Emit, Look, Pop, Push, Shorten, Switch};
        matches!(self, Look | Shorten(_) | Push(_) | Pop | Switch(_) | Emit(_))
    }
}
