//! Blocks in NEON registers, on little-endian 64-bit ARM. The methods mean what they do in `sse2.rs`.

#![allow(unsafe_code)]

use core::arch::aarch64::{self, uint8x8_t, uint8x16_t, uint16x8_t, uint64x1_t};
use core::mem::transmute;
use core::ops::{BitOr, Not};

use super::width::WIDTH;

/// Safe names for intrinsics that touch only registers.
macro_rules! intrinsics {
    ($($(#[$cfg:meta])? $name:ident $(<$constant:literal>)? ($($argument:ident: $type:ty),+) -> $result:ty;)+) => {$(
        $(#[$cfg])?
        #[inline(always)]
        fn $name($($argument: $type),+) -> $result {
            // SAFETY: this module is compiled only where NEON is always there.
            unsafe { aarch64::$name $(::<$constant>)? ($($argument),+) }
        }
    )+};
}

intrinsics! {
    vdupq_n_u8(byte: u8) -> uint8x16_t;
    vmvnq_u8(a: uint8x16_t) -> uint8x16_t;
    vandq_u8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t;
    vorrq_u8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t;
    vsubq_u8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t;
    vceqq_u8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t;
    vcleq_u8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t;
    #[cfg(feature = "std")]
    vget_low_u8(a: uint8x16_t) -> uint8x8_t;
    #[cfg(feature = "std")]
    vget_high_u8(a: uint8x16_t) -> uint8x8_t;
    #[cfg(feature = "std")]
    vaddv_u8(a: uint8x8_t) -> u8;
    vshrn_n_u16<4>(a: uint16x8_t) -> uint8x8_t;
    vget_lane_u64<0>(a: uint64x1_t) -> u64;
    vreinterpretq_u16_u8(a: uint8x16_t) -> uint16x8_t;
    vreinterpret_u64_u8(a: uint8x8_t) -> uint64x1_t;
}

/// Sixteen bytes of text.
#[derive(Clone, Copy)]
pub struct Block(uint8x16_t);

/// Which bytes of a block passed a test.
#[derive(Clone, Copy)]
pub struct Mask(uint8x16_t);

/// A range of bytes, ready to test for.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    first: uint8x16_t,
    extent: uint8x16_t,
}

impl Bounds {
    #[inline(always)]
    pub fn new(first: u8, last: u8) -> Self {
        Self { first: vdupq_n_u8(first), extent: vdupq_n_u8(last - first) }
    }
}

impl Block {
    #[cfg(feature = "std")]
    pub(crate) const IS_VECTOR: bool = true;

    #[inline(always)]
    pub(crate) fn new(bytes: [u8; WIDTH]) -> Self {
        // SAFETY: both types are sixteen bytes of plain data.
        Self(unsafe { transmute::<[u8; WIDTH], uint8x16_t>(bytes) })
    }

    #[inline(always)]
    pub(super) fn load(text: &[u8], pos: usize) -> Option<Self> {
        if pos < text.len().saturating_sub(WIDTH - 1) {
            // SAFETY: NEON is enabled, and `pos + WIDTH <= text.len()` by the test above.
            Some(Self(unsafe { aarch64::vld1q_u8(text.as_ptr().add(pos)) }))
        } else {
            None
        }
    }

    /// Tests for one byte.
    #[inline(always)]
    #[must_use]
    pub fn is(self, byte: u8) -> Mask {
        self.equals(Self(vdupq_n_u8(byte)))
    }

    #[inline(always)]
    pub(crate) fn equals(self, other: Self) -> Mask {
        Mask(vceqq_u8(self.0, other.0))
    }

    /// Tests for `first..=last`.
    #[inline(always)]
    #[must_use]
    pub fn within(self, first: u8, last: u8) -> Mask {
        self.among(Bounds::new(first, last))
    }

    #[inline(always)]
    pub(crate) fn among(self, Bounds { first, extent }: Bounds) -> Mask {
        Mask(vcleq_u8(vsubq_u8(self.0, first), extent))
    }

    /// Tests for the lowercase letters `first..=last` and their capitals.
    #[inline(always)]
    #[must_use]
    pub fn letter(self, first: u8, last: u8) -> Mask {
        Self(vorrq_u8(self.0, vdupq_n_u8(0x20))).within(first, last)
    }

    #[inline(always)]
    pub(crate) fn lowercase(self) -> Self {
        let capitals = self.within(b'A', b'Z').0;
        Self(vorrq_u8(self.0, vandq_u8(capitals, vdupq_n_u8(0x20))))
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u128 {
        // SAFETY: both types are sixteen bytes of plain data.
        unsafe { transmute::<uint8x16_t, u128>(self.0) }
    }
}

impl Mask {
    /// Four bits for each byte. NEON has no instruction for one bit each, but this takes only a
    /// narrowing shift: it keeps the middle eight bits of each pair of bytes.
    #[inline(always)]
    fn nibbles(self) -> u64 {
        vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(self.0))))
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn to_bits(self) -> u16 {
        // Each byte keeps its own bit, and a sum joins the eight of each half.
        let weights = Block::new([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        let bits = vandq_u8(self.0, weights.0);
        u16::from_le_bytes([vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))])
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        let nibbles = self.nibbles();
        if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
    }

    #[inline(always)]
    #[allow(clippy::cast_possible_truncation)]
    pub(super) fn distance_from(self, index: usize) -> usize {
        // The shift wraps only at the end of the block, where the bound is zero.
        let later = self.nibbles().wrapping_shr(4 * index as u32);
        (later.trailing_zeros() as usize / 4).min(WIDTH - index)
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(vorrq_u8(self.0, other.0))
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(vmvnq_u8(self.0))
    }
}
