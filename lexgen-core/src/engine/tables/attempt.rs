//! What the table scanner knows while it reads from one place.

use super::budget::Budget;
use crate::engine::fault::Fault;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Longest,
    LongestOrEmpty,
    /// Only whether there is a match.
    Any,
}

/// The best match so far, and how far the attempt has read.
pub(super) struct Attempt<Rule> {
    pub start: usize,
    pub goal: Goal,
    pub best: Option<Candidate<Rule>>,
    /// No further text could undo all the matches so far.
    pub is_sure: bool,
    /// A recursive rule ran. Its result depends on more than the automaton's state.
    pub has_recursed: bool,
    pub questions: Questions,
    pub reach: usize,
    pub cut_off: bool,
    pub budget: Budget,
}

/// The places where an attempt met a `when`. Only the longest match counts, so that is asked first.
#[derive(Default)]
pub(super) struct Questions {
    /// Those before this offset are put off.
    pub asked_from: usize,
    /// The outcome and the offset of the last that was, and whether there were more.
    pub last_put_off: Option<(usize, usize)>,
    pub has_put_off_more: bool,
    /// The last place of all. What was read after it does not depend on the answers.
    pub last: usize,
}

impl Questions {
    /// Notes a question, and says whether it is for later.
    #[inline(always)]
    pub fn puts_off(&mut self, outcome: usize, pos: usize) -> bool {
        self.last = self.last.max(pos);
        if pos < self.asked_from {
            self.has_put_off_more |= self.last_put_off.replace((outcome, pos)).is_some();
        }
        pos < self.asked_from
    }
}

pub(super) struct Candidate<Rule> {
    pub rule: Result<Rule, Fault>,
    pub end: usize,
    pub rank: u32,
}

impl<Rule> Attempt<Rule> {
    #[inline(always)]
    pub fn new(start: usize, goal: Goal, budget: Budget) -> Self {
        let (is_sure, has_recursed, cut_off) = (false, false, false);
        let (best, questions, reach) = (None, Questions::default(), start);
        Self { start, goal, best, is_sure, has_recursed, questions, reach, cut_off, budget }
    }

    #[inline(always)]
    pub fn matched_to(&self) -> Option<usize> {
        self.best.as_ref().map(|best| best.end)
    }

    #[inline(always)]
    pub fn offer(&mut self, rule: Result<Rule, Fault>, end: usize, rank: u32) {
        let beats = |best: &Candidate<Rule>| end > best.end || end == best.end && rank < best.rank;
        if self.best.as_ref().map_or(end > self.start || self.goal == Goal::LongestOrEmpty, beats) {
            self.best = Some(Candidate { rule, end, rank });
        }
    }

    #[inline(always)]
    pub fn offer_for_sure(&mut self, rule: Result<Rule, Fault>, end: usize, rank: u32) {
        self.offer(rule, end, rank);
        self.is_sure = self.best.is_some();
    }

    #[inline(always)]
    pub fn is_done(&self) -> bool {
        self.is_sure && self.goal == Goal::Any
    }
}
