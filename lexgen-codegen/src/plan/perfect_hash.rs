//! A perfect hash of keywords, by hashing and displacing. The runtime's `automaton/keywords.rs` defines
//! the format.

use super::Cells;
use crate::machine::{ActionId, Keyword};
use crate::pattern::Case;

pub struct KeywordTable {
    pub case: Case,
    /// Sorted.
    pub words: Vec<(String, ActionId)>,
    /// Without one, the lexer searches the list.
    pub hash: Option<PerfectHash>,
}

pub struct PerfectHash {
    pub heads: Vec<u8>,
    pub multipliers: [u64; 2],
    pub shifts: Cells,
    pub slots: Cells,
    /// The index of each entry's word.
    pub entries: Vec<usize>,
}

/// Up to this many words, a sparse table needs no shifts, which saves a load.
const MOST_WITHOUT_SHIFTS: usize = 128;
/// Up to this size of their heads, the slots are the entries themselves.
const MOST_DIRECT_BYTES: usize = 4096;
const TRIES_PER_SIZE: usize = 200;
/// A product keeps only the top byte's share of a difference in that byte. So no size helps a family
/// of words that differ in just the last byte of each half.
const MOST_DOUBLINGS: u32 = 3;

impl KeywordTable {
    pub(super) fn for_each_case(keywords: &[Keyword<ActionId>]) -> Vec<Self> {
        let table = |case| {
            let of_case = keywords.iter().filter(|keyword| keyword.case == case);
            let words: Vec<_> = of_case.map(|word| (word.text.clone(), word.meaning)).collect();
            (!words.is_empty()).then(|| Self::new(case, words))
        };
        [Case::Exact, Case::IgnoreAscii, Case::IgnoreUnicode]
            .into_iter()
            .filter_map(table)
            .collect()
    }

    fn new(case: Case, mut words: Vec<(String, ActionId)>) -> Self {
        words.sort_unstable();
        Self { case, hash: PerfectHash::find(&words), words }
    }

    pub fn longest(&self) -> usize {
        self.words.iter().map(|(word, _)| word.len()).max().unwrap_or(0)
    }
}

impl PerfectHash {
    fn find(words: &[(String, ActionId)]) -> Option<Self> {
        let (kept, width) = match words.iter().map(|(word, _)| word.len()).max() {
            Some(..=8) => (8, 8),
            Some(..=16) => (16, 16),
            _ => (15, 16),
        };
        let heads: Vec<[u8; 16]> = words.iter().map(|(word, _)| head(word, kept, width)).collect();
        // Long words can share a head. They are neighbours, and the first stands for them all.
        let mut keys: Vec<Key> = heads.iter().enumerate().map(Key::new).collect();
        keys.dedup_by_key(|key| key.halves);

        let count = keys.len();
        let mut size = if count <= MOST_WITHOUT_SHIFTS {
            Size { shift_bits: 0, slot_bits: bits_for((count * count / 8).max(count)) }
        } else {
            Size { shift_bits: bits_for(count / 3), slot_bits: bits_for(count + count / 4) }
        };
        let mut random = SplitMix(0);
        for _ in 0..=MOST_DOUBLINGS {
            for _ in 0..TRIES_PER_SIZE {
                let multipliers = [random.next() | 1, random.next() | 1];
                if let Some((shifts, slots)) = place(&keys, multipliers, size) {
                    let (slots, entries) = if slots.len() * width <= MOST_DIRECT_BYTES {
                        (Vec::new(), slots)
                    } else {
                        (slots, (0..words.len()).collect())
                    };
                    let heads =
                        entries.iter().flat_map(|&word| &heads[word][..width]).copied().collect();
                    let (shifts, slots) = (Cells::new(&shifts), Cells::new(&slots));
                    return Some(Self { heads, multipliers, shifts, slots, entries });
                }
            }
            size.slot_bits += 1;
        }
        None
    }
}

fn head(word: &str, kept: usize, width: usize) -> [u8; 16] {
    let mut head = [0; 16];
    head[..width].fill(0xFF);
    let kept = word.len().min(kept);
    head[..kept].copy_from_slice(&word.as_bytes()[..kept]);
    head
}

struct Key {
    word: usize,
    halves: [u64; 2],
}

impl Key {
    fn new((word, head): (usize, &[u8; 16])) -> Self {
        let halves = head.as_chunks().0;
        Self { word, halves: [u64::from_le_bytes(halves[0]), u64::from_le_bytes(halves[1])] }
    }
}

#[derive(Clone, Copy)]
struct Size {
    shift_bits: u32,
    slot_bits: u32,
}

fn bits_for(count: usize) -> u32 {
    count.next_power_of_two().ilog2()
}

/// The shifts and slots that give every key a slot of its own, if these multipliers allow it.
#[allow(clippy::cast_possible_truncation)] // Only the low bits of the rotated hash are wanted.
fn place(keys: &[Key], [first, second]: [u64; 2], size: Size) -> Option<(Vec<usize>, Vec<usize>)> {
    let (bucket_count, slot_count) = (1_usize << size.shift_bits, 1_usize << size.slot_bits);
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); bucket_count];
    for &Key { word, halves: [low, high] } in keys {
        let hash = low.wrapping_mul(first).wrapping_add(high.wrapping_mul(second));
        let top = hash.rotate_left(size.shift_bits + size.slot_bits) as usize;
        let bucket = &mut buckets[(top >> size.slot_bits) & (bucket_count - 1)];
        let slot = top & (slot_count - 1);
        if bucket.iter().any(|&(taken, _)| taken == slot) {
            return None;
        }
        bucket.push((slot, word));
    }
    let (buckets, fullest) = (&buckets, buckets.iter().map(Vec::len).max().unwrap_or(0));
    let with_length =
        |length| (0..bucket_count).filter(move |&bucket| buckets[bucket].len() == length);
    let order = (1..=fullest).rev().flat_map(with_length);
    let (mut shifts, mut slots) = (vec![0; bucket_count], vec![None; slot_count]);
    for bucket in order {
        let is_free =
            |shift: &usize| buckets[bucket].iter().all(|(slot, _)| slots[slot ^ shift].is_none());
        shifts[bucket] = (0..slot_count).find(is_free)?;
        for &(slot, word) in &buckets[bucket] {
            slots[slot ^ shifts[bucket]] = Some(word);
        }
    }
    // A free slot may name any word, since the heads are compared afterwards.
    Some((shifts, slots.into_iter().map(Option::unwrap_or_default).collect()))
}

/// Steele, Lea and Flood's generator. Its seed is fixed, so that the output is the same every time.
struct SplitMix(u64);

impl SplitMix {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }
}
