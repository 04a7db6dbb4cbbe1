//! Blocks in machine words, for every target. The methods mean what they do in `sse2.rs`.
//!
//! The compiler sinks the work on the second word behind the test of the first, so a short run
//! costs one word.

use core::ops::{BitOr, Not};

use super::width::WIDTH;

/// Sixteen bytes of text.
#[derive(Clone, Copy)]
pub struct Block([u64; 2]);

/// Which bytes of a block passed a test: the top bit of each. The other bits mean nothing.
#[derive(Clone, Copy)]
pub struct Mask([u64; 2]);

const TOP: u64 = splat(0x80);

#[inline(always)]
const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Sets the top bit of each byte that is `bound` or more. No sum carries into the next byte.
#[inline(always)]
fn at_least(word: u64, bound: u8) -> u64 {
    let low_bits_reach = (word & !TOP) + splat(0x80 - (bound & 0x7F));
    if bound < 0x80 { word | low_bits_reach } else { word & low_bits_reach }
}

/// A range of bytes, ready to test for.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    first: u8,
    last: u8,
}

impl Bounds {
    #[inline(always)]
    pub fn new(first: u8, last: u8) -> Self {
        Self { first, last }
    }
}

impl Block {
    #[cfg(feature = "std")]
    pub(crate) const IS_VECTOR: bool = false;

    #[inline(always)]
    #[allow(clippy::cast_possible_truncation)]
    pub(crate) fn new(bytes: [u8; WIDTH]) -> Self {
        let bits = u128::from_le_bytes(bytes);
        Self([bits as u64, (bits >> 64) as u64])
    }

    #[inline(always)]
    pub(super) fn load(text: &[u8], pos: usize) -> Option<Self> {
        Some(Self::new(*text.get(pos..)?.first_chunk()?))
    }

    #[inline(always)]
    fn map(self, change: impl Fn(u64) -> u64) -> [u64; 2] {
        [change(self.0[0]), change(self.0[1])]
    }

    /// Tests for one byte.
    #[inline(always)]
    #[must_use]
    pub fn is(self, byte: u8) -> Mask {
        self.equals(Self([splat(byte); 2]))
    }

    #[inline(always)]
    pub(crate) fn equals(self, other: Self) -> Mask {
        Mask(Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]]).map(|word| !at_least(word, 1)))
    }

    /// Tests for `first..=last`.
    #[inline(always)]
    #[must_use]
    pub fn within(self, first: u8, last: u8) -> Mask {
        self.among(Bounds::new(first, last))
    }

    #[inline(always)]
    pub(crate) fn among(self, Bounds { first, last }: Bounds) -> Mask {
        let above = |word| last.checked_add(1).map_or(0, |bound| at_least(word, bound));
        Mask(self.map(|word| at_least(word, first) & !above(word)))
    }

    /// Tests for the lowercase letters `first..=last` and their capitals.
    #[inline(always)]
    #[must_use]
    pub fn letter(self, first: u8, last: u8) -> Mask {
        Self(self.map(|word| word | splat(0x20))).within(first, last)
    }

    #[inline(always)]
    pub(crate) fn lowercase(self) -> Self {
        let Mask([low, high]) = self.within(b'A', b'Z');
        Self([self.0[0] | (low & TOP) >> 2, self.0[1] | (high & TOP) >> 2])
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u128 {
        u128::from(self.0[0]) | u128::from(self.0[1]) << 64
    }
}

impl Mask {
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn to_bits(self) -> u16 {
        // The product has the eight top bits side by side in its highest byte.
        u16::from_le_bytes(
            self.0.map(|word| (word & TOP).wrapping_mul(0x0002_0408_1020_4081).to_be_bytes()[0]),
        )
    }

    #[inline(always)]
    pub(super) fn distance_from(self, index: usize) -> usize {
        if index == WIDTH {
            return 0;
        }
        let bits = Block([self.0[0] & TOP, self.0[1] & TOP]).bits() >> (8 * index);
        (bits.trailing_zeros() as usize / 8).min(WIDTH - index)
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        match (self.0[0] & TOP, self.0[1] & TOP) {
            (0, 0) => None,
            (0, high) => Some(8 + high.trailing_zeros() as usize / 8),
            (low, _) => Some(low.trailing_zeros() as usize / 8),
        }
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}
