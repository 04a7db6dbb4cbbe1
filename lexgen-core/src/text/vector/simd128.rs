//! Blocks in WebAssembly's vectors, in builds with `+simd128`. The methods mean what they do in `sse2.rs`.

#![allow(unsafe_code)]

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub, u64x2_extract_lane, v128, v128_and,
    v128_load, v128_not, v128_or,
};
use core::ops::{BitOr, Not};

use super::width::WIDTH;

/// Sixteen bytes of text.
#[derive(Clone, Copy)]
pub struct Block(v128);

/// Which bytes of a block passed a test.
#[derive(Clone, Copy)]
pub struct Mask(v128);

/// A range of bytes, ready to test for.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    first: v128,
    extent: v128,
}

impl Bounds {
    #[inline(always)]
    pub fn new(first: u8, last: u8) -> Self {
        Self { first: u8x16_splat(first), extent: u8x16_splat(last - first) }
    }
}

impl Block {
    #[cfg(feature = "std")]
    pub(crate) const IS_VECTOR: bool = true;

    #[inline(always)]
    pub(crate) fn new(bytes: [u8; WIDTH]) -> Self {
        // SAFETY: this reads the sixteen bytes of the array, and needs no alignment.
        Self(unsafe { v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    pub(super) fn load(text: &[u8], pos: usize) -> Option<Self> {
        if pos < text.len().saturating_sub(WIDTH - 1) {
            // SAFETY: `pos + WIDTH <= text.len()` by the test above, and it needs no alignment.
            Some(Self(unsafe { v128_load(text.as_ptr().add(pos).cast()) }))
        } else {
            None
        }
    }

    /// Tests for one byte.
    #[inline(always)]
    #[must_use]
    pub fn is(self, byte: u8) -> Mask {
        self.equals(Self(u8x16_splat(byte)))
    }

    #[inline(always)]
    pub(crate) fn equals(self, other: Self) -> Mask {
        Mask(u8x16_eq(self.0, other.0))
    }

    /// Tests for `first..=last`.
    #[inline(always)]
    #[must_use]
    pub fn within(self, first: u8, last: u8) -> Mask {
        self.among(Bounds::new(first, last))
    }

    #[inline(always)]
    pub(crate) fn among(self, Bounds { first, extent }: Bounds) -> Mask {
        Mask(u8x16_le(u8x16_sub(self.0, first), extent))
    }

    /// Tests for the lowercase letters `first..=last` and their capitals.
    #[inline(always)]
    #[must_use]
    pub fn letter(self, first: u8, last: u8) -> Mask {
        Self(v128_or(self.0, u8x16_splat(0x20))).within(first, last)
    }

    #[inline(always)]
    pub(crate) fn lowercase(self) -> Self {
        let capitals = self.within(b'A', b'Z').0;
        Self(v128_or(self.0, v128_and(capitals, u8x16_splat(0x20))))
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u128 {
        u128::from(u64x2_extract_lane::<0>(self.0))
            | u128::from(u64x2_extract_lane::<1>(self.0)) << 64
    }
}

impl Mask {
    #[inline(always)]
    fn bits(self) -> u32 {
        u8x16_bitmask(self.0).into()
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn to_bits(self) -> u16 {
        u8x16_bitmask(self.0)
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        let bits = self.bits();
        if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
    }

    #[inline(always)]
    pub(super) fn distance_from(self, index: usize) -> usize {
        ((self.bits() | 1 << WIDTH) >> index).trailing_zeros() as usize
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(v128_not(self.0))
    }
}
