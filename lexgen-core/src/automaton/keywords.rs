//! Words that were taken out of the automaton, because a broader rule matches them too.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::cells::Cells;
use crate::text::vector::Block;

/// How the letters of a text compare with those of a keyword.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Exact,
    IgnoreAscii,
    /// Also takes U+017F for `s` and U+212A for `k`.
    IgnoreUnicode,
}

/// A sorted list of ASCII words, with a perfect hash of them.
///
/// The *head* of a text is its first 8 bytes if no word is longer, else 16, filled up with 0xFF. That
/// of a longer text is all 0xFF. Where some word has more than 16 bytes, only 15 of any text count.
///
/// The hash is `low * multipliers[0] + high * multipliers[1]`, of the head's little-endian halves. Its
/// top bits choose an entry of `shifts`, and the next bits, xored with that entry, a slot. The numbers
/// of both are powers of two.
#[derive(Clone, Copy)]
pub struct Keywords<'a, Rule> {
    case: Case,
    /// In lowercase, unless the case is exact.
    words: &'a [(&'a str, Rule)],
    longest: usize,
    /// The text may hold 0xFF itself.
    reads_bytes: bool,
    multipliers: [u64; 2],
    shifts: Cells<'a>,
    /// The entry of each slot. If this is empty, each slot is an entry, which saves a load.
    slots: Cells<'a>,
    /// For each entry, the head of a word and its rule. With no entry, the list is searched.
    heads: &'a [u8],
    rules: &'a [Rule],
}

impl<'a, Rule: Copy> Keywords<'a, Rule> {
    /// Words with no hash. The `longest` has so many bytes.
    #[inline(always)]
    pub const fn new(case: Case, words: &'a [(&'a str, Rule)], longest: usize) -> Self {
        let (shifts, slots) = (Cells::U8(&[0]), Cells::EMPTY);
        let (reads_bytes, multipliers) = (false, [0; 2]);
        Self {
            case,
            words,
            longest,
            reads_bytes,
            multipliers,
            shifts,
            slots,
            heads: &[],
            rules: &[],
        }
    }

    #[inline(always)]
    pub const fn in_bytes(self) -> Self {
        Self { reads_bytes: true, ..self }
    }

    #[inline(always)]
    pub const fn hash(self, multipliers: [u64; 2]) -> Self {
        Self { multipliers, ..self }
    }

    #[inline(always)]
    pub const fn shifts(self, shifts: Cells<'a>) -> Self {
        Self { shifts, ..self }
    }

    #[inline(always)]
    pub const fn slots(self, slots: Cells<'a>) -> Self {
        Self { slots, ..self }
    }

    #[inline(always)]
    pub const fn rules(self, rules: &'a [Rule]) -> Self {
        Self { rules, ..self }
    }

    #[inline(always)]
    pub const fn heads(self, heads: &'a [u8]) -> Self {
        Self { heads, ..self }
    }
}

/// The rules of the words at these little-endian indices.
pub const fn rules_of<Rule: Copy, const N: usize>(
    words: &[(&str, Rule)],
    indices: &[u8],
) -> [Rule; N] {
    let (mut rules, mut entry, width) = ([words[0].1; N], 0, indices.len() / N);
    while entry < N {
        let (mut index, mut byte) = (0, width);
        while byte > 0 {
            byte -= 1;
            index = index << 8 | indices[entry * width + byte] as usize;
        }
        rules[entry] = words[index].1;
        entry += 1;
    }
    rules
}

const SHORT: usize = 8;
const LONG: usize = 16;

/// By the length of a text, the bytes of its head that are filled. The last is for all longer ones.
macro_rules! fill {
    ($head:ty, $width:expr) => {{
        let (mut fill, mut length) = ([<$head>::MAX; $width + 2], 1);
        while length <= $width {
            fill[length] = fill[length - 1] << 8;
            length += 1;
        }
        fill
    }};
}
const SHORT_FILL: [u64; SHORT + 2] = fill!(u64, SHORT);
const LONG_FILL: [u128; LONG + 2] = fill!(u128, LONG);

/// The longest keyword at some place.
pub(crate) struct Longest<Rule> {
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
        if self.rules.is_empty() {
            return search(self.words, self.case, &text[start..end]).unwrap_or(broad);
        }
        let (length, block) = (end - start, Block::padded(text, start));
        let bytes = if self.case == Case::Exact { block } else { block.lowercase() }.bits();
        let head = match self.longest {
            0..=SHORT => u128::from(bytes as u64 | SHORT_FILL[length.min(SHORT + 1)]),
            9..=LONG => bytes | LONG_FILL[length.min(LONG + 1)],
            _ => bytes | LONG_FILL[length.min(LONG - 1)],
        };
        let (low, high) = (head as u64, (head >> 64) as u64);
        let entry = self.entry(low, high);
        let difference = if self.longest <= SHORT {
            u64::from_le_bytes(self.heads.as_chunks().0[entry]) ^ low
        } else {
            let word = u128::from_le_bytes(self.heads.as_chunks().0[entry]);
            (word as u64 ^ low) | ((word >> 64) as u64 ^ high)
        };
        if self.longest > LONG && difference | u64::from(length < LONG - 1) == 0 {
            return search(self.words, self.case, &text[start..end]).unwrap_or(broad);
        }
        if self.reads_bytes && text.get(end - 1) == Some(&0xFF) {
            return broad;
        }
        // Names and keywords alternate at random, so a branch here would often be mispredicted.
        select_unpredictable(difference == 0, self.rules[entry], broad)
    }

    #[inline(always)]
    #[allow(clippy::cast_possible_truncation)]
    fn entry(&self, low: u64, high: u64) -> usize {
        let [first, second] = self.multipliers;
        let hash = low.wrapping_mul(first).wrapping_add(high.wrapping_mul(second));
        let is_direct = self.slots.len() == 0;
        let slot_count = if is_direct { self.rules.len() } else { self.slots.len() };
        let top = hash.rotate_left(self.shifts.len().ilog2() + slot_count.ilog2()) as usize;
        let shift = self.shifts.get((top >> slot_count.ilog2()) & (self.shifts.len() - 1));
        let slot = (top ^ shift) & (slot_count - 1);
        if is_direct { slot } else { self.slots.get(slot) }
    }

    /// Visits the first two bytes of each word, in every spelling within ASCII.
    #[cfg(feature = "std")]
    pub(crate) fn for_each_beginning(&self, mut visit: impl FnMut(u8, u8, Rule)) {
        let spellings = |byte: u8| {
            [byte, if self.case == Case::Exact { byte } else { byte.to_ascii_uppercase() }]
        };
        for (&[first, second], rule) in self
            .words
            .iter()
            .filter_map(|&(word, rule)| Some((word.as_bytes().first_chunk()?, rule)))
        {
            for first in spellings(first) {
                for second in spellings(second) {
                    visit(first, second, rule);
                }
            }
        }
    }

    /// Walks the sorted words like a trie.
    pub(crate) fn longest(&self, text: &[u8], start: usize) -> Longest<Rule> {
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
                (rest @ [first @ (0xC5 | 0xE2), ..], Case::IgnoreUnicode) => {
                    let letter = if *first == 0xC5 { b's' } else { b'k' };
                    if candidates.iter().any(|(word, _)| word.as_bytes()[depth] == letter) {
                        let agreeing = 1 + usize::from(rest.starts_with(&[0xE2, 0x84]));
                        longest.cut_off = agreeing == rest.len();
                        // An automaton of bytes would get stuck inside the letter.
                        longest.reach += if self.reads_bytes { agreeing } else { 0 };
                    }
                    break;
                }
                ([], _) => {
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
