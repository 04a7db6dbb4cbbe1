//! Gathers matches, so that keywords can be looked up and tokens made with no branch on each.

use super::pieces::{FRAME, Pieces};
use super::table::SkimTable;
use crate::automaton::keywords::Keywords;
use crate::probe::{count_steps, has_tiny_blocks};
use crate::text::vector::unlikely;

/// A power of two, so that a mask does for a test of bounds.
const ROOM: usize = 512;
/// The last piece of a frame is looked at with the bytes after it.
pub(crate) const READ: usize = FRAME + 2;

/// With so many matches a batch is full. There is room for one more frame, and a trap.
#[inline(always)]
fn capacity() -> usize {
    if has_tiny_blocks() { 2 } else { ROOM - READ }
}

pub(crate) struct Batch<Rule> {
    rules: [Rule; ROOM],
    spans: [[u32; 2]; ROOM],
    count: usize,
    /// The indices of the matches that may be keywords.
    words: [u16; ROOM],
    word_count: usize,
}

/// Why skimming has stopped, and where.
pub(crate) enum Stop {
    /// A token starts there.
    Trap(usize),
    /// The batch is full, or the text nearly over. No token goes on over that place, though blanks may.
    Pause(usize),
}

#[allow(clippy::cast_possible_truncation)] // A buffer's text has less than 4 GiB.
impl<Rule: Copy> Batch<Rule> {
    #[inline(always)]
    pub fn new(table: &SkimTable<Rule>) -> Self {
        Self {
            rules: [table.rules[0]; ROOM],
            spans: [[0; 2]; ROOM],
            count: 0,
            words: [0; ROOM],
            word_count: 0,
        }
    }

    /// Adds the tokens from `pos` on, where one starts or blanks do.
    #[inline(always)]
    pub fn skim(&mut self, table: &SkimTable<Rule>, text: &[u8], mut pos: usize) -> Stop {
        let (mut count, mut word_count) = (self.count, self.word_count);
        let stop = 'frames: loop {
            let Some(frame) = text.get(pos..).and_then(<[u8]>::first_chunk::<READ>) else {
                break Stop::Pause(pos);
            };
            if count >= capacity() {
                break Stop::Pause(pos);
            }
            count_steps(FRAME);
            let Pieces { mut starts, mut ends } =
                table.cutter.cut(frame.first_chunk().expect("it is longer"));
            while ends != 0 {
                let (start, mut end) =
                    (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
                (starts, ends) = (starts & starts.wrapping_sub(1), ends & (ends - 1));
                let row = table.row(*frame[start..].first_chunk().expect("it is longer"));
                if !table.ends_before(row, frame[end]) {
                    unlikely();
                    end += 1;
                    if !table.pair_ends_before(row, frame[end]) {
                        break 'frames Stop::Trap(pos + start);
                    }
                    (starts, ends) = (starts & starts.wrapping_sub(1), ends & ends.wrapping_sub(1));
                }
                self.rules[count % ROOM] = table.rules[row];
                self.spans[count % ROOM] = [(pos + start) as u32, (pos + end) as u32];
                self.words[word_count % ROOM] = count as u16;
                (count, word_count) = (count + 1, word_count + row % 2);
            }
            if starts & 1 == 1 {
                break Stop::Trap(pos);
            }
            pos += starts.trailing_zeros() as usize;
        };
        (self.count, self.word_count) = (count, word_count);
        stop
    }

    /// Fills the empty batch with matches. False if they end before it is full.
    #[inline(always)]
    pub fn fill_with(&mut self, mut next: impl FnMut() -> Option<(Rule, usize, usize)>) -> bool {
        for count in 0..capacity() {
            let Some((rule, start, end)) = next() else {
                self.count = count;
                return false;
            };
            (self.rules[count], self.spans[count]) = (rule, [start as u32, end as u32]);
        }
        self.count = capacity();
        true
    }

    /// Adds the match of a trap. `skim` leaves room for it.
    #[inline(always)]
    pub fn push(&mut self, rule: Rule, start: usize, end: usize) {
        (self.rules[self.count % ROOM], self.spans[self.count % ROOM]) =
            (rule, [start as u32, end as u32]);
        self.count += 1;
    }

    #[inline(always)]
    pub fn find_keywords(&mut self, keywords: &Keywords<'_, Rule>, text: &[u8]) {
        for &index in &self.words[..self.word_count] {
            let index = usize::from(index) % ROOM;
            let [start, end] = self.spans[index].map(|offset| offset as usize);
            self.rules[index] = keywords.find(text, start, end, self.rules[index]);
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.count
    }

    /// Empties it.
    #[inline(always)]
    pub fn take(&mut self) -> (&[Rule], &[[u32; 2]]) {
        let count = core::mem::take(&mut self.count);
        self.word_count = 0;
        (&self.rules[..count], &self.spans[..count])
    }
}
