//! The second pass: the matches of one lane, from a place where it is right up to a trap.

use super::table::{Ending, LaneTable};
use super::walk::{LaneStates, ROOM};
use crate::automaton::keywords::Keywords;

/// Matches that are not skipped. Their offsets count from the lane's start.
pub(crate) struct Batch<Rule> {
    rules: [Rule; ROOM],
    starts: [u16; ROOM],
    ends: [u16; ROOM],
    count: usize,
    /// The indices of those that may be keywords.
    words: [u16; ROOM],
    word_count: usize,
}

#[allow(clippy::cast_possible_truncation)] // Indices are less than `ROOM`.
impl<Rule: Copy> Batch<Rule> {
    #[inline(always)]
    pub fn new(table: &LaneTable<Rule>) -> Self {
        let (rules, [starts, ends, words]) = ([table.rules[0]; ROOM], [[0; ROOM]; 3]);
        Self { rules, starts, ends, count: 0, words, word_count: 0 }
    }

    /// Takes the matches between `boundaries`, which a lane with these `states` has found.
    #[inline(never)]
    pub fn collect(&mut self, table: &LaneTable<Rule>, states: &LaneStates, boundaries: &[u16]) {
        let (mut count, mut word_count) = (0, 0);
        for pair in boundaries.windows(2) {
            let state = usize::from(states[usize::from(pair[1]).wrapping_sub(1) % ROOM]);
            let ending = table.endings[state];
            if ending == Ending::Trap {
                break;
            }
            let index = count % ROOM;
            (self.rules[index], self.starts[index], self.ends[index]) =
                (table.rules[state], pair[0], pair[1]);
            self.words[word_count % ROOM] = count as u16;
            count += ending as usize & 1;
            word_count += ending as usize >> 1;
        }
        (self.count, self.word_count) = (count, word_count);
    }

    /// Looks the words up. The lane starts at `origin` in `text`.
    #[inline(always)]
    pub fn find_keywords(&mut self, keywords: &Keywords<'_, Rule>, text: &[u8], origin: usize) {
        for &index in &self.words[..self.word_count] {
            let index = usize::from(index) % ROOM;
            let [start, end] =
                [self.starts[index], self.ends[index]].map(|place| origin + usize::from(place));
            self.rules[index] = keywords.find(text, start, end, self.rules[index]);
        }
    }

    /// Drops the matches from the first on whose rule `is_unwanted`.
    #[inline(always)]
    pub fn cut_before(&mut self, is_unwanted: impl Fn(Rule) -> bool) {
        let rules = &self.rules[..self.count];
        // With no early exit, the usual case is a vector loop.
        if rules.iter().fold(false, |any, &rule| any | is_unwanted(rule)) {
            self.count = rules.iter().take_while(|&&rule| !is_unwanted(rule)).count();
        }
    }

    /// The rules, the starts and the ends.
    #[inline(always)]
    pub fn matches(&self) -> (&[Rule], &[u16], &[u16]) {
        (&self.rules[..self.count], &self.starts[..self.count], &self.ends[..self.count])
    }
}
