//! Sets of bytes.

use std::ops::{BitAnd, BitOr, Not, RangeInclusive, Sub};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub const HIGH: Self = Self { ascii: 0, high: u128::MAX };

    pub fn insert(&mut self, byte: u8) {
        *(if byte < 0x80 { &mut self.ascii } else { &mut self.high }) |= 1 << (byte & 0x7F);
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 0x80 { self.ascii } else { self.high }) >> (byte & 0x7F) & 1 == 1
    }

    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn includes(self, other: Self) -> bool {
        (other - self).is_empty()
    }

    pub fn first(self) -> Option<u8> {
        let zeros = match self.ascii {
            0 => 128 + self.high.trailing_zeros(),
            ascii => ascii.trailing_zeros(),
        };
        u8::try_from(zeros).ok()
    }

    /// The longest ranges that make up the set, in ascending order.
    pub fn ranges(mut self) -> Vec<RangeInclusive<u8>> {
        let mut ranges = Vec::new();
        while let Some(first) = self.first() {
            let last = (Self::from(first..=u8::MAX) - self).first().map_or(u8::MAX, |gap| gap - 1);
            ranges.push(first..=last);
            self = self - Self::from(first..=last);
        }
        ranges
    }

    fn below(bound: u32) -> Self {
        let ones = |count: u32| u128::MAX.checked_shr(128 - count.min(128)).unwrap_or(0);
        Self { ascii: ones(bound), high: ones(bound.saturating_sub(128)) }
    }
}

impl From<RangeInclusive<u8>> for ByteSet {
    fn from(range: RangeInclusive<u8>) -> Self {
        Self::below(u32::from(*range.end()) + 1) - Self::below((*range.start()).into())
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self { ascii: !self.ascii, high: !self.high }
    }
}

impl Sub for ByteSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }
}
