//! The text as the `match` code reads it.

use super::bytes::ByteTest;
use super::signs::Signs;
use crate::automaton::contexts::{PreviousClass, Situation};
use crate::automaton::keywords::Keywords;
use crate::automaton::tables::{AnyTables, Tables};
use crate::engine::scanners::Scan;
use crate::engine::tables::accepting::decide;
use crate::engine::tables::memo::FREE_OVERSHOOT;
use crate::probe;
use crate::text::context::{BYTE_ORDER_MARK, line_starts_at};
use crate::text::vector::{self, Block, Mask, unlikely};

/// The longest literal that `match` code compares at once. It may have read so far past its place.
const LONGEST_LITERAL: usize = 8;

/// One run of the `match` code. Once that is inlined, the fields are registers.
pub struct Input<'text, Rule> {
    text: &'text [u8],
    situation: Situation,
    start: usize,
    pos: usize,
    /// The end of the character that [`class`](Self::class) decoded.
    decoded_end: usize,
    /// The match to go back to, with its end.
    remembered: Option<(Rule, usize)>,
}

impl<'text, Rule: Copy> Input<'text, Rule> {
    #[inline(always)]
    pub(crate) fn new(text: &'text [u8], pos: usize, situation: Situation) -> Self {
        Self { text, situation, start: pos, pos, decoded_end: pos, remembered: None }
    }

    /// The code began at `from`. It gave the rule that matched, or left the token to the tables.
    #[inline(always)]
    pub(crate) fn answer(self, rule: Option<Rule>, from: usize) -> Scan<Rule> {
        probe::count_steps(self.pos - from);
        let Some(rule) = rule else { return Scan::undecided(self.start) };
        probe::count_answer();
        Scan::matched(rule, self.start, self.pos)
    }

    #[inline(always)]
    pub fn mode(&self) -> usize {
        self.situation.mode
    }

    #[inline(always)]
    pub fn previous_token(&self) -> PreviousClass {
        self.situation.previous
    }

    /// The class of the text before the token. Near the start only the tables know it, and this is none.
    #[inline(always)]
    pub fn text_behind(&self, tables: &Tables<Rule>) -> usize {
        let Some(behind) = &tables.contexts().lookbehind else { return usize::MAX };
        behind.settled_class(&self.text[..self.pos]).unwrap_or(usize::MAX)
    }

    #[inline(always)]
    pub fn at_line_start(&self) -> bool {
        line_starts_at(self.text, self.pos)
    }

    /// Whether a token could yet start where `^` holds.
    #[inline(always)]
    pub fn near_text_start(&self) -> bool {
        self.pos <= BYTE_ORDER_MARK.len()
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<&'text u8> {
        byte_at(self.text, self.pos)
    }

    #[inline(always)]
    #[allow(clippy::needless_pass_by_value)] // So that generated code can say `b'0'..=b'9'`.
    pub fn at(&self, bytes: impl ByteTest) -> bool {
        matches!(self.peek(), Some(&byte) if bytes.passes(byte))
    }

    /// The class of the next character, which is beyond ASCII.
    #[inline(always)]
    pub fn class(&mut self, tables: &Tables<Rule>) -> usize {
        let class;
        (class, self.decoded_end) = tables.automaton().classes.wide.decode(self.text, self.pos);
        class
    }
}

/// Moving on.
impl<Rule: Copy> Input<'_, Rule> {
    #[inline(always)]
    pub fn advance(&mut self, bytes: usize) {
        self.pos += bytes;
    }

    /// Passes a character beyond ASCII.
    #[inline(always)]
    pub fn advance_char(&mut self) {
        self.pos += char_length(self.text, self.pos);
    }

    /// Passes the character that [`class`](Self::class) decoded.
    #[inline(always)]
    pub fn advance_decoded(&mut self) {
        self.pos = self.decoded_end;
    }

    /// Passes the next byte if it is one of `bytes`.
    #[inline(always)]
    pub fn eat(&mut self, bytes: impl ByteTest) -> bool {
        if self.at(bytes) {
            self.pos += 1;
            return true;
        }
        false
    }

    /// Passes up to `count` of `bytes`. True if there were so many.
    #[inline(always)]
    #[allow(clippy::needless_pass_by_value)]
    pub fn eat_exactly(&mut self, count: usize, bytes: impl ByteTest) -> bool {
        for _ in 0..count {
            match self.peek() {
                Some(&byte) if bytes.passes(byte) => self.pos += 1,
                _ => return false,
            }
        }
        true
    }

    /// Passes `literal` if it comes next.
    #[inline(always)]
    pub fn eat_literal<const N: usize>(&mut self, literal: &[u8; N]) -> bool {
        if continues_with(self.text, self.pos, literal) {
            self.pos += N;
            return true;
        }
        false
    }

    /// Passes a token of one byte, if one comes next.
    #[inline(always)]
    pub fn eat_sign(&mut self, signs: &Signs<Rule>) -> Option<Rule> {
        let rule = signs.at(self.text, self.pos)?;
        self.pos += 1;
        Some(rule)
    }

    #[inline(always)]
    pub fn skip_while(&mut self, keep: impl Fn(Block) -> Mask + Copy) {
        self.pos = vector::skip_while(self.text, self.pos, keep);
    }

    #[inline(always)]
    pub fn skip_until(&mut self, stop: impl Fn(Block) -> Mask + Copy) {
        self.pos = vector::skip_until(self.text, self.pos, stop);
    }

    /// Near the end, it may stop at the first byte alone.
    #[inline(always)]
    #[allow(clippy::trivially_copy_pass_by_ref)] // So that generated code can give a byte string.
    pub fn skip_to_pair(&mut self, pair: &[u8; 2]) {
        self.pos = vector::skip_to_pair(self.text, self.pos, *pair);
    }

    #[inline(always)]
    pub fn skip_to_end(&mut self) {
        self.pos = self.text.len();
    }

    /// Goes back to the start of the token.
    #[inline(always)]
    pub fn restart(&mut self) {
        self.pos = self.start;
    }
}

/// Answering.
impl<Rule: Copy> Input<'_, Rule> {
    /// The token ends after so many more bytes.
    #[inline(always)]
    pub fn accept(&mut self, bytes: usize, rule: Rule) -> Option<Rule> {
        self.pos += bytes;
        Some(rule)
    }

    /// The keyword that the token is, or else `broad`.
    #[inline(always)]
    pub fn keyword_or(&self, broad: Rule, keywords: &Keywords<'_, Rule>) -> Rule {
        keywords.find(self.text, self.start, self.pos, broad)
    }

    /// The rule of this outcome whose lookahead holds here.
    #[inline(always)]
    pub fn decide(&self, tables: &Tables<Rule>, outcome: usize) -> Option<Rule> {
        decide(tables, outcome, self.text, self.pos)
    }

    /// Notes a match that ends here, in case no longer one comes.
    #[inline(always)]
    pub fn remember(&mut self, rule: Rule) {
        self.remembered = Some((rule, self.pos));
    }

    /// Notes that a match may end here, which only the tables could tell.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.remembered = None;
    }

    /// Goes back to the remembered match.
    #[inline(always)]
    pub fn back_up(&mut self) -> Option<Rule> {
        let rule;
        (rule, self.pos) = back_up(self.remembered, self.text, self.pos)?;
        Some(rule)
    }

    /// Leaves the token to the tables.
    #[cold]
    #[inline(always)]
    pub fn undecided(&self) -> Option<Rule> {
        None
    }
}

/// Runs `code` from `pos` on.
#[cfg(feature = "std")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_with<Rule: Copy>(
    text: &[u8],
    pos: usize,
    situation: Situation,
    code: impl FnOnce(&mut Input<'_, Rule>) -> Option<Rule>,
) -> Scan<Rule> {
    let mut input = Input::new(text, pos, situation);
    let rule = code(&mut input);
    input.answer(rule, pos)
}

/// Ends the skipped text before a token.
#[inline(always)]
pub fn start_token<Rule>(input: &mut Input<'_, Rule>) {
    input.start = input.pos;
}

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
pub fn continues_with<const N: usize>(text: &[u8], pos: usize, literal: &[u8; N]) -> bool {
    text.get(pos..).and_then(<[u8]>::first_chunk) == Some(literal)
}

/// The length of the UTF-8 sequence whose first byte, at `pos`, is not ASCII.
#[inline(always)]
pub fn char_length(text: &[u8], pos: usize) -> usize {
    2 + usize::from(text[pos] >= 0xE0) + usize::from(text[pos] >= 0xF0)
}
