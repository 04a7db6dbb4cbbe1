//! Words that were taken out of the automaton, because a broader rule matches them too.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::automaton::Cells;
use crate::vector::Block;

/// How the letters of a text compare with those of a keyword.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Exact,
    IgnoreAscii,
    /// Also takes U+017F for `s` and U+212A for `k`.
    IgnoreUnicode,
}

/// A sorted list of ASCII words, with a perfect hash into it.
///
/// The *head* of a text is sixteen bytes: its first fifteen, padded with zeros, and its length, with
/// 16 for all longer ones. Its hash is `low * multipliers[0] + high * multipliers[1]`, of the head's
/// two little-endian halves. The hash's top bits choose an entry of `shifts`, and the next bits,
/// xored with that entry, one of `slots`. The lengths of both are powers of two.
pub struct Keywords<'a, Rule> {
    pub case: Case,
    /// In lowercase, unless the case is exact.
    pub words: &'a [(&'a str, Rule)],
    /// The rules of `words`, packed. A load from the pairs would be compiled to a branch.
    pub rules: &'a [Rule],
    pub longest: usize,
    /// The head of each word.
    pub heads: &'a [u8],
    pub multipliers: [u64; 2],
    pub shifts: Cells<'a>,
    /// Indices of words.
    pub slots: Cells<'a>,
}

pub const fn rules_of<Rule: Copy, const N: usize>(words: &[(&str, Rule); N]) -> [Rule; N] {
    let (mut rules, mut index) = ([words[0].1; N], 1);
    while index < N {
        rules[index] = words[index].1;
        index += 1;
    }
    rules
}

const LONG: usize = 16;

/// For each length, the bytes of the text that belong to the head.
const HEAD_MASKS: [u128; LONG + 1] = {
    let mut masks = [u128::MAX >> 8; LONG + 1];
    let mut length = 0;
    while length < LONG {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// The longest keyword at some place.
pub(super) struct Longest<Rule> {
    pub found: Option<(Rule, usize)>,
    /// How far the text agrees with any keyword.
    pub reach: usize,
    /// The text ended inside a keyword.
    pub cut_off: bool,
}

impl<Rule: Copy> Keywords<'_, Rule> {
    /// The keyword that `text[start..end]` is, or else `broad`. Only ASCII letters are folded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::cast_possible_truncation)]
    pub fn find(&self, text: &[u8], start: usize, end: usize, broad: Rule) -> Rule {
        let length = (end - start).min(LONG);
        let block = Block::padded(text, start);
        let block = if self.case == Case::Exact { block } else { block.lowercase() };
        let bytes = block.bits() & HEAD_MASKS[length];
        // Where no word reaches the second half, a text that does has the wrong length anyway.
        let second_half = if self.longest > 8 { (bytes >> 64) as u64 } else { 0 };
        let (low, high) = (bytes as u64, second_half | (length as u64) << 56);

        let [first, second] = self.multipliers;
        let hash = low.wrapping_mul(first).wrapping_add(high.wrapping_mul(second));
        let (shift_bits, slot_bits) = (self.shifts.len().ilog2(), self.slots.len().ilog2());
        let top = hash.rotate_left(shift_bits + slot_bits) as usize;
        let shift = self.shifts.get((top >> slot_bits) & (self.shifts.len() - 1));
        let index = self.slots.get((top ^ shift) & (self.slots.len() - 1));

        let head = u128::from_le_bytes(self.heads.as_chunks().0[index]);
        let difference = (head as u64 ^ low) | ((head >> 64) as u64 ^ high);
        if self.longest >= LONG && difference | (length ^ LONG) as u64 == 0 {
            return search(self.words, self.case, &text[start..end]).unwrap_or(broad);
        }
        // Names and keywords alternate at random, so a branch here would often be mispredicted.
        select_unpredictable(difference == 0, self.rules[index], broad)
    }

    /// Walks the sorted words like a trie.
    pub(super) fn longest(&self, text: &[u8], start: usize) -> Longest<Rule> {
        let mut longest = Longest { found: None, reach: start, cut_off: false };
        let mut candidates = self.words;
        for depth in 0.. {
            if let [(word, rule), longer @ ..] = candidates
                && word.len() == depth
            {
                longest.found = Some((*rule, longest.reach));
                candidates = longer;
            }
            let (letter, width) = match (&text[longest.reach..], self.case) {
                ([0xC5, 0xBF, ..], Case::IgnoreUnicode) => (b's', 2),
                ([0xE2, 0x84, 0xAA, ..], Case::IgnoreUnicode) => (b'k', 3),
                ([], _) | ([0xC5 | 0xE2] | [0xE2, 0x84], Case::IgnoreUnicode) => {
                    longest.cut_off = !candidates.is_empty();
                    break;
                }
                ([byte, ..], case) => (fold(*byte, case), 1),
            };
            let from = candidates.partition_point(|(word, _)| word.as_bytes()[depth] < letter);
            let to = candidates.partition_point(|(word, _)| word.as_bytes()[depth] <= letter);
            candidates = &candidates[from..to];
            if candidates.is_empty() {
                break;
            }
            longest.reach += width;
        }
        longest
    }
}

fn fold(byte: u8, case: Case) -> u8 {
    if case == Case::Exact { byte } else { byte.to_ascii_lowercase() }
}

#[cold]
#[inline(never)]
fn search<Rule: Copy>(words: &[(&str, Rule)], case: Case, text: &[u8]) -> Option<Rule> {
    let compare =
        |word: &str| -> Ordering { word.bytes().cmp(text.iter().map(|&b| fold(b, case))) };
    words.binary_search_by(|(word, _)| compare(word)).ok().map(|index| words[index].1)
}
