//! The first pass over a block: the state after each byte.

use super::table::{LaneTable, TRAP, row_of};
use crate::probe::count_steps;
use crate::text::vector::WIDTH;

pub(crate) const LANES: usize = 8;
/// What is indexed by a place in a lane has this length, so that a mask does for a test of bounds.
pub(super) const ROOM: usize = 2048;
/// The length of a lane is a multiple of `WIDTH`.
pub(crate) const LONGEST_LANE: usize = ROOM - 2 * WIDTH;
/// A lane takes so many steps in a row, since stores to one line of the cache are quicker.
const STRIDE: usize = 4;

/// At each place, the state before the byte there. The length puts the lanes into different sets of the cache.
pub(crate) type LaneStates = [u8; ROOM + 64];

impl<Rule> LaneTable<Rule> {
    /// Walks so many bytes from each of the `origins`.
    #[inline(never)]
    pub fn walk(
        &self,
        text: &[u8],
        origins: &[usize; LANES],
        length: usize,
        states: &mut [LaneStates; LANES],
    ) {
        count_steps(LANES * length);
        let (next, count) = (&*self.next, length.min(LONGEST_LANE) / STRIDE);
        let lanes: [_; LANES] =
            core::array::from_fn(|lane| &text[origins[lane]..].as_chunks::<STRIDE>().0[..count]);
        let mut rows = [row_of(TRAP); LANES];
        #[allow(clippy::needless_range_loop)] // It indexes all lanes.
        for index in 0..count {
            macro_rules! advance {
                ($($lane:literal)*) => {$(
                    for (step, &byte) in lanes[$lane][index].iter().enumerate() {
                        rows[$lane] = next[usize::from(rows[$lane]) + usize::from(byte)];
                        states[$lane][index * STRIDE + step + 1] = rows[$lane].to_le_bytes()[0];
                    }
                )*};
            }
            advance!(0 1 2 3 4 5 6 7);
        }
    }
}
