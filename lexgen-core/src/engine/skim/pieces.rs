//! Cuts a frame of text into pieces, as bits.

use crate::text::vector::{Block, Bounds, WIDTH};

/// A bit for each byte fills a word.
pub(crate) const FRAME: usize = 64;

/// Some ASCII bytes, in a form that takes few vector tests.
pub(super) struct Class<const RANGES: usize> {
    ranges: [Bounds; RANGES],
    singles: [Block; 2],
    unless_empty: u64,
}

impl<const RANGES: usize> Class<RANGES> {
    /// An empty part repeats a byte of the first, if there is any.
    pub fn new(ranges: [Option<(u8, u8)>; RANGES], singles: [Option<u8>; 2]) -> Self {
        let any = ranges[0].map_or(0, |(first, _)| first);
        Self {
            ranges: ranges.map(|range| {
                range.map_or(Bounds::new(any, any), |(first, last)| Bounds::new(first, last))
            }),
            singles: singles.map(|byte| Block::new([byte.unwrap_or(any); WIDTH])),
            unless_empty: if ranges[0].is_some() { u64::MAX } else { 0 },
        }
    }

    #[inline(always)]
    fn test(&self, block: Block) -> u16 {
        let singles = block.equals(self.singles[0]) | block.equals(self.singles[1]);
        self.ranges.iter().fold(singles, |mask, &range| mask | block.among(range)).to_bits()
    }
}

pub(super) struct Cutter {
    /// Without the digits.
    pub names: Class<2>,
    pub blanks: Class<1>,
    /// These two are all ones or all zeros.
    pub digits_in_names: u64,
    pub drops_blanks: u64,
}

/// The nth start goes with the nth end. The last piece has none, since it may go on.
pub(super) struct Pieces {
    pub starts: u64,
    pub ends: u64,
}

impl Cutter {
    /// A piece starts at the first byte.
    #[inline(always)]
    pub fn cut(&self, frame: &[u8; FRAME]) -> Pieces {
        let (mut names, mut digits, mut blanks) = (0, 0, 0);
        for (index, &bytes) in frame.as_chunks::<WIDTH>().0.iter().enumerate() {
            let (block, shift) = (Block::new(bytes), index * WIDTH);
            names |= u64::from(self.names.test(block)) << shift;
            digits |= u64::from(block.within(b'0', b'9').to_bits()) << shift;
            blanks |= u64::from(self.blanks.test(block)) << shift;
        }
        let names = names & self.names.unless_empty | digits & self.digits_in_names;
        let blanks = blanks & self.blanks.unless_empty;
        // Adding its first bit to a number carries to the byte after it, where a piece starts even if it is a letter.
        let first_digits = digits & !((digits | names & self.digits_in_names) << 1);
        let after_numbers = digits.wrapping_add(first_digits) & !digits;
        let goes_on = names & names << 1 | digits & digits << 1 | blanks & blanks << 1;
        let (cuts, kept) = (!goes_on | after_numbers, !(blanks & self.drops_blanks));
        Pieces { starts: cuts & kept, ends: cuts & kept << 1 }
    }
}
