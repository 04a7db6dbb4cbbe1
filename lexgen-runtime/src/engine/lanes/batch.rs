//! The second pass: the matches of one lane.

use super::places::Places;
use super::table::{Ending, LaneTable};
use super::walk::{LaneStates, ROOM};
use crate::automaton::keywords::Keywords;
use crate::text::vector::WIDTH;

/// A span from the lane's start, and an [`Ending`]. In one word, it takes one store, and lists of them take
/// vector loops.
#[derive(Clone, Copy)]
pub(crate) struct Match(u32);

impl Match {
    const ENDING_SHIFT: u32 = 29;

    #[inline(always)]
    pub fn start(self) -> usize {
        self.0 as usize % ROOM
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        (self.0 >> 16) as usize % ROOM
    }

    #[inline(always)]
    fn ending(self) -> u8 {
        (self.0 >> Self::ENDING_SHIFT) as u8
    }

    #[inline(always)]
    fn is_kept(self) -> bool {
        self.0 >> 31 == 1
    }
}

impl From<Ending> for Match {
    fn from(ending: Ending) -> Self {
        Self((ending as u32) << Self::ENDING_SHIFT)
    }
}

/// The matches that are not skipped, right or wrong.
pub(crate) struct Batch<Rule> {
    spans: [Match; ROOM],
    rules: [Rule; ROOM],
    endings: [u8; ROOM],
    count: usize,
    places: Places,
}

pub(crate) struct Matches<'a, Rule> {
    pub rules: &'a [Rule],
    pub spans: &'a [Match],
    /// The indices of those that take the ordinary scanner.
    pub traps: &'a [u16],
}

impl<Rule: Copy> Batch<Rule> {
    #[inline(always)]
    pub fn new(table: &LaneTable<Rule>) -> Self {
        Self {
            spans: [Match(0); ROOM],
            rules: [table.rules[0]; ROOM],
            endings: [0; ROOM],
            count: 0,
            places: Places::NONE,
        }
    }

    /// Takes the matches of a lane of that `length`.
    #[inline(never)]
    pub fn collect(&mut self, table: &LaneTable<Rule>, states: &LaneStates, length: usize) {
        let (boundaries, mut count) =
            (self.places.find(&states[1..=length], 0, table.first_count - 1), 0);
        let mut take = |pair: &[u16]| {
            let span = Match(u32::from(pair[0]) | u32::from(pair[1]) << 16);
            let ending = table.endings[usize::from(states[span.end()])];
            self.spans[count % ROOM] = Match(span.0 | ending.0);
            count += usize::from(ending.is_kept());
        };
        // Four in a round, which the compiler does not think of.
        let mut rest = boundaries;
        while let Some(five) = rest.first_chunk::<5>() {
            five.windows(2).for_each(&mut take);
            rest = &rest[4..];
        }
        rest.windows(2).for_each(take);

        let spans = &self.spans[..count];
        for (rule, span) in self.rules.iter_mut().zip(spans) {
            *rule = table.rules[usize::from(states[span.end()])];
        }
        for (ending, span) in self.endings.iter_mut().zip(spans) {
            *ending = span.ending();
        }
        self.endings[count..][..WIDTH].fill(Ending::Skip as u8);
        self.count = count;
    }

    /// Looks the words up. The lane starts at `origin` in `text`.
    #[inline(always)]
    pub fn find_keywords(
        &mut self,
        keywords: &Keywords<'_, Rule>,
        text: &[u8],
        origin: usize,
        is_trap: impl Fn(Rule) -> bool,
    ) {
        let endings = &self.endings[..self.count.next_multiple_of(WIDTH)];
        for &index in self.places.find(endings, Ending::Word as u8, Ending::Word as u8) {
            let index = usize::from(index) % ROOM;
            let (start, end) =
                (origin + self.spans[index].start(), origin + self.spans[index].end());
            self.rules[index] = keywords.find(text, start, end, self.rules[index]);
            if is_trap(self.rules[index]) {
                self.endings[index] = Ending::Trap as u8;
            }
        }
    }

    #[inline(always)]
    pub fn matches(&mut self) -> Matches<'_, Rule> {
        let endings = &self.endings[..self.count.next_multiple_of(WIDTH)];
        let traps = self.places.find(endings, Ending::Trap as u8, Ending::Trap as u8);
        Matches { rules: &self.rules[..self.count], spans: &self.spans[..self.count], traps }
    }
}
