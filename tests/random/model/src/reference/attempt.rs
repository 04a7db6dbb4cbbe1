//! What all the rules make of one place: the longest match, or unmatched text.

use super::matcher::Matcher;
use super::symbols::{BYTE_ORDER_MARK, symbol_at};
use crate::rules::RuleSet;

pub struct Reference {
    pub set: RuleSet,
    matchers: Vec<Matcher>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found {
    /// An index into the rules.
    Match(usize),
    Unclosed,
    Unmatched,
    Fallback,
    ByteOrderMark,
}

pub struct Attempt {
    pub found: Found,
    pub end: usize,
    /// No text from here on could change the answer.
    pub read_to: usize,
    /// The bytes that were read, counting each as often as it was.
    pub work: usize,
    /// How far one must read to know that a rule matches here, or after a fallback run.
    pub proved_at: usize,
}

impl Reference {
    pub fn new(set: RuleSet) -> Self {
        let matchers = set.rules.iter().map(|rule| Matcher::new(rule, set.unit).unwrap()).collect();
        Self { set, matchers }
    }

    pub(super) fn attempt(&self, text: &[u8], start: usize, mode: &str) -> Attempt {
        let mut attempt = self.longest_match(text, start, mode);
        if attempt.found != Found::Unmatched {
            return attempt;
        }
        if self.set.has_fallback {
            attempt = self.fallback_run(text, start, mode, &attempt);
        } else if start == 0 && text.starts_with(BYTE_ORDER_MARK) {
            (attempt.found, attempt.end) = (Found::ByteOrderMark, BYTE_ORDER_MARK.len());
        }
        if start == 0 && text[0] == BYTE_ORDER_MARK[0] {
            attempt.read_to = attempt.read_to.max(BYTE_ORDER_MARK.len());
        }
        attempt
    }

    fn longest_match(&self, text: &[u8], start: usize, mode: &str) -> Attempt {
        let (_, one_symbol) = symbol_at(self.set.unit, text, start);
        let (mut stuck_at, mut read_to, mut proved_at) = (one_symbol, one_symbol, usize::MAX);
        let mut best = None;
        for (index, matcher) in self.matchers.iter().enumerate() {
            if !self.set.rules[index].modes.contains(&mode) {
                continue;
            }
            let reading = matcher.read(text, start);
            stuck_at = stuck_at.max(reading.stuck_at);
            read_to = read_to.max(reading.read_to);
            proved_at = proved_at.min(reading.proved_at);
            // At one length the earlier rule stays, since it has the higher priority.
            if reading.end > best.map(|(_, end)| end) {
                let found = if reading.is_unclosed { Found::Unclosed } else { Found::Match(index) };
                best = reading.end.map(|end| (found, end));
            }
        }
        let (found, end) = best.unwrap_or((Found::Unmatched, stuck_at));
        Attempt { found, end, read_to, work: read_to - start, proved_at }
    }

    /// All the symbols in a row at which no rule matches.
    fn fallback_run(&self, text: &[u8], start: usize, mode: &str, first: &Attempt) -> Attempt {
        let mut run = Attempt { found: Found::Fallback, end: start, ..*first };
        loop {
            run.end = symbol_at(self.set.unit, text, run.end).1;
            if run.end == text.len() {
                return Attempt { read_to: text.len() + 1, proved_at: text.len(), ..run };
            }
            let next = self.longest_match(text, run.end, mode);
            run.work += next.work;
            if next.found != Found::Unmatched {
                let proved_at = next.proved_at;
                return Attempt { read_to: run.read_to.max(proved_at), proved_at, ..run };
            }
            run.read_to = run.read_to.max(next.read_to);
        }
    }
}
