//! The first pass over a block: the state after each byte, and the places where tokens begin.

use super::table::{LaneTable, TRAP};
use crate::probe::count_steps;
use crate::text::vector::{Block, WIDTH};

pub(crate) const LANES: usize = 8;
/// Not a power of two, so that the lanes fall into different sets of the cache.
pub(crate) const LONG_LANE: usize = 1984;
pub(crate) const SHORT_LANE: usize = 448;
/// With this, tests let every token meet a seam.
pub(crate) const TINY_LANE: usize = WIDTH;

/// What is indexed by a place in a lane has this length, so that a mask does for a test of bounds.
pub(super) const ROOM: usize = LONG_LANE.next_power_of_two();

pub(crate) type LaneStates = [u8; ROOM + 64];
pub(crate) type States = [LaneStates; LANES];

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

/// The places in one lane where it has begun a token, in order.
pub(crate) struct Boundaries {
    places: [u16; ROOM + 8],
    count: usize,
}

impl Boundaries {
    pub const NONE: Self = Self { places: [0; ROOM + 8], count: 0 };

    #[inline]
    pub fn places(&self) -> &[u16] {
        &self.places[..self.count]
    }

    /// `states` are those of a lane.
    #[inline(never)]
    fn find(&mut self, states: &[u8], first_count: u8) {
        let (mut count, mut offset) = (0, [0; 8]);
        for &states in states.as_chunks::<WIDTH>().0 {
            let bits = Block::new(states).within(0, first_count - 1).to_bits();
            for byte in bits.to_le_bytes().map(usize::from) {
                let places: [u16; 8] =
                    core::array::from_fn(|index| ONES.0[byte][index] + offset[index]);
                self.places[count % ROOM..][..8].copy_from_slice(&places);
                count += usize::from(ONES.1[byte]);
                offset = offset.map(|own| own + 8);
            }
        }
        self.count = count;
    }
}

impl<Rule> LaneTable<Rule> {
    /// Walks a block of `LANES` lanes of one of the three lengths.
    pub fn walk(&self, block: &[u8], states: &mut States) {
        count_steps(block.len());
        match block.len() / LANES {
            LONG_LANE => walk::<LONG_LANE>(&self.next, block, states),
            SHORT_LANE => walk::<SHORT_LANE>(&self.next, block, states),
            _ => walk::<TINY_LANE>(&self.next, block, states),
        }
    }

    pub fn find_boundaries(&self, states: &[u8], boundaries: &mut Boundaries) {
        boundaries.find(states, self.first_count);
    }
}

#[inline(never)]
fn walk<const LANE: usize>(next: &[[u8; 256]; 256], block: &[u8], states: &mut States) {
    let lanes: &[[u8; LANE]; LANES] =
        block.as_chunks().0.try_into().expect("a block has all its lanes");
    let mut current = [usize::from(TRAP); LANES];
    for place in 0..LANE {
        for (lane, state) in current.iter_mut().enumerate() {
            let own = next[usize::from(lanes[lane][place])][*state % 256];
            (states[lane][place], *state) = (own, own.into());
        }
    }
}
