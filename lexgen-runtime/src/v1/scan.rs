//! What the generated `match` code is, and the small things it calls.

use crate::tables::longest_match::Tables;
use crate::tables::memo::FREE_OVERSHOOT;
use crate::vector::unlikely;

/// Implemented by the enum of a lexer's rules.
pub trait Scanner: Copy + 'static {
    /// The lexer as data, for whatever `scan` leaves undecided.
    fn tables() -> &'static Tables<'static, Self>;

    /// Whether a match of this rule is passed over, with nothing else to do.
    #[inline(always)]
    fn is_skip(self) -> bool {
        false
    }

    /// Finds the next match from `pos` on. It may pass over skipped text first.
    fn scan(text: &[u8], pos: usize, mode: usize) -> Scan<Self>;
}

/// The answer of the `match` code.
pub struct Scan<Rule> {
    pub(super) rule: Option<Rule>,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<Rule> Scan<Rule> {
    #[inline(always)]
    pub fn matched(rule: Rule, start: usize, end: usize) -> Self {
        Self { rule: Some(rule), start, end }
    }

    /// The tables must tell what is at `start`.
    #[inline(always)]
    #[must_use]
    pub fn undecided(start: usize) -> Self {
        unlikely();
        Self { rule: None, start, end: start }
    }
}

/// The longest literal that `match` code compares at once. It may have read so far past `pos`.
const LONGEST_LITERAL: usize = 8;

/// The match to go back to after getting stuck at `pos`, unless the tables must decide.
#[inline(always)]
pub fn back_up<Rule>(
    accepted: Option<(Rule, usize)>,
    text: &[u8],
    pos: usize,
) -> Option<(Rule, usize)> {
    // Near the end, a partial lexer must find out whether the attempt was cut off. And a long attempt
    // must be remembered.
    accepted.filter(|&(_, end)| pos + LONGEST_LITERAL < text.len() && pos - end <= FREE_OVERSHOOT)
}

/// As `get`, but the compiler knows that the end is rare.
#[inline(always)]
#[must_use]
pub fn byte_at(text: &[u8], pos: usize) -> Option<&u8> {
    if pos < text.len() {
        Some(&text[pos])
    } else {
        unlikely();
        None
    }
}

/// Whether `literal` stands at `pos`.
#[inline(always)]
#[must_use]
pub fn continues_with<const N: usize>(text: &[u8], pos: usize, literal: &[u8; N]) -> bool {
    text.get(pos..).and_then(<[u8]>::first_chunk) == Some(literal)
}

/// The length of the UTF-8 sequence whose first byte, at `pos`, is not ASCII.
#[inline(always)]
#[must_use]
pub fn char_length(text: &[u8], pos: usize) -> usize {
    2 + usize::from(text[pos] >= 0xE0) + usize::from(text[pos] >= 0xF0)
}
