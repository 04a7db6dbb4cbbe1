//! Numbers in byte strings.

/// An array of little-endian numbers of 1, 2 or 4 bytes each.
#[derive(Clone, Copy)]
pub enum Cells<'a> {
    U8(&'a [u8]),
    U16(&'a [u8]),
    U32(&'a [u8]),
}

impl Cells<'_> {
    pub(crate) const EMPTY: Self = Self::U8(&[]);

    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> usize {
        match self {
            Self::U8(bytes) => bytes[index].into(),
            Self::U16(bytes) => u16::from_le_bytes(bytes.as_chunks().0[index]).into(),
            Self::U32(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        match self {
            Self::U8(bytes) => bytes.len(),
            Self::U16(bytes) => bytes.len() / 2,
            Self::U32(bytes) => bytes.len() / 4,
        }
    }
}
