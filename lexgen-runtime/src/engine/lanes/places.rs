//! Lists the places where the bytes of an array are in some range, with no branch that depends on them.

use super::walk::ROOM;
use crate::text::vector::{Block, WIDTH};

/// For each byte, the indices of its ones, and how many there are.
static ONES: ([[u16; 8]; 256], [u8; 256]) = {
    let (mut indices, mut counts, mut place) = ([[0; 8]; 256], [0; 256], 0_u16);
    while place < 256 * 8 {
        let (byte, bit) = (place as usize / 8, place % 8);
        if byte >> bit & 1 == 1 {
            indices[byte][counts[byte] as usize] = bit;
            counts[byte] += 1;
        }
        place += 1;
    }
    (indices, counts)
};

/// It is long enough for any count in a byte, so that the compiler needs no test of bounds.
pub(super) struct Places([u16; ROOM + 256 + 8]);

impl Places {
    pub const NONE: Self = Self([0; ROOM + 256 + 8]);

    /// Those of `first..=last`, in order. The length of `bytes` is a multiple of a block's.
    #[inline(never)]
    pub fn find(&mut self, bytes: &[u8], first: u8, last: u8) -> &[u16] {
        let (mut count, mut offsets) = (0, [0; 8]);
        for &block in bytes.as_chunks::<WIDTH>().0 {
            let bits = Block::new(block).within(first, last).to_bits();
            count %= ROOM;
            for byte in bits.to_le_bytes().map(usize::from) {
                let places: [u16; 8] =
                    core::array::from_fn(|index| ONES.0[byte][index] + offsets[index]);
                self.0[count..][..8].copy_from_slice(&places);
                count += usize::from(ONES.1[byte]);
                offsets = offsets.map(|own| own + 8);
            }
        }
        &self.0[..count]
    }
}
