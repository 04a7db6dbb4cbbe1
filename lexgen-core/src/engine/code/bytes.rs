//! Tests of one byte.

use core::ops::RangeInclusive;

/// A byte, a range of them, or a table of all, which takes one load however scattered they are.
pub trait ByteTest {
    fn passes(&self, byte: u8) -> bool;
}

impl ByteTest for u8 {
    #[inline(always)]
    fn passes(&self, byte: u8) -> bool {
        byte == *self
    }
}

impl ByteTest for RangeInclusive<u8> {
    #[inline(always)]
    fn passes(&self, byte: u8) -> bool {
        byte.wrapping_sub(*self.start()) <= self.end().wrapping_sub(*self.start())
    }
}

impl ByteTest for &[bool; 256] {
    #[inline(always)]
    fn passes(&self, byte: u8) -> bool {
        self[usize::from(byte)]
    }
}

/// The table of the bytes in these ranges, each given by its first and its last.
pub const fn byte_table(mut ranges: &[(u8, u8)]) -> [bool; 256] {
    let mut table = [false; 256];
    while let &[(first, last), ref rest @ ..] = ranges {
        let mut byte = first as usize;
        while byte <= last as usize {
            table[byte] = true;
            byte += 1;
        }
        ranges = rest;
    }
    table
}
