//! Blocks in SSE2 registers. This module is compiled only where SSE2 is always there.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_xor_si128,
};
use core::ops::{BitOr, Not};

use super::width::WIDTH;

/// Sixteen bytes of text.
#[derive(Clone, Copy)]
pub struct Block(__m128i);

/// Which bytes of a block passed a test.
#[derive(Clone, Copy)]
pub struct Mask(__m128i);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    // SAFETY: SSE2 is enabled.
    unsafe { _mm_set1_epi8(byte.cast_signed()) }
}

/// A range of bytes, ready to test for.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    shift: __m128i,
    bound: __m128i,
}

impl Bounds {
    #[inline(always)]
    pub fn new(first: u8, last: u8) -> Self {
        // SSE2 compares signed bytes, so move the range to the bottom of theirs.
        Self {
            shift: splat(0x80_u8.wrapping_sub(first)),
            bound: splat(0x81_u8.wrapping_add(last - first)),
        }
    }
}

impl Block {
    /// Whether a test of a block is one instruction or two.
    #[cfg(feature = "std")]
    pub(crate) const IS_VECTOR: bool = true;

    #[inline(always)]
    pub(crate) fn new(bytes: [u8; WIDTH]) -> Self {
        // SAFETY: SSE2 is enabled, and this reads the sixteen bytes of the array.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    /// The bytes from `pos` on, if there are sixteen.
    #[inline(always)]
    pub(super) fn load(text: &[u8], pos: usize) -> Option<Self> {
        // This is one test, where slicing takes two.
        if pos < text.len().saturating_sub(WIDTH - 1) {
            // SAFETY: SSE2 is enabled, and `pos + WIDTH <= text.len()` by the test above.
            Some(Self(unsafe { _mm_loadu_si128(text.as_ptr().add(pos).cast()) }))
        } else {
            None
        }
    }

    /// Tests for one byte.
    #[inline(always)]
    #[must_use]
    pub fn is(self, byte: u8) -> Mask {
        self.equals(Self(splat(byte)))
    }

    #[inline(always)]
    pub(crate) fn equals(self, other: Self) -> Mask {
        // SAFETY: SSE2 is enabled.
        Mask(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    /// Tests for `first..=last`, which must leave out at least one byte.
    #[inline(always)]
    #[must_use]
    pub fn within(self, first: u8, last: u8) -> Mask {
        self.among(Bounds::new(first, last))
    }

    #[inline(always)]
    pub(crate) fn among(self, Bounds { shift, bound }: Bounds) -> Mask {
        // SAFETY: SSE2 is enabled.
        Mask(unsafe { _mm_cmplt_epi8(_mm_add_epi8(self.0, shift), bound) })
    }

    /// Tests for the lowercase letters `first..=last` and their capitals.
    #[inline(always)]
    #[must_use]
    pub fn letter(self, first: u8, last: u8) -> Mask {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, splat(0x20)) }).within(first, last)
    }

    #[inline(always)]
    pub(crate) fn lowercase(self) -> Self {
        let capitals = self.within(b'A', b'Z').0;
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, _mm_and_si128(capitals, splat(0x20))) })
    }

    /// The bytes as a little-endian number.
    #[inline(always)]
    pub(crate) fn bits(self) -> u128 {
        // SAFETY: both types are sixteen bytes of plain data.
        unsafe { core::mem::transmute::<__m128i, u128>(self.0) }
    }
}

impl Mask {
    #[inline(always)]
    fn bits(self) -> i32 {
        // SAFETY: SSE2 is enabled.
        unsafe { _mm_movemask_epi8(self.0) }
    }

    /// A bit for each byte, the lowest for the first.
    #[cfg(feature = "std")]
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss)]
    pub(crate) fn to_bits(self) -> u16 {
        self.bits() as u16
    }

    /// The index of the first byte that passed.
    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        let bits = self.bits();
        if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
    }

    /// How far it is from `index` to the next byte that passed, or to the end of the block.
    #[inline(always)]
    pub(super) fn distance_from(self, index: usize) -> usize {
        ((self.bits() | 1 << WIDTH) >> index).trailing_zeros() as usize
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_xor_si128(self.0, splat(0xFF)) })
    }
}
