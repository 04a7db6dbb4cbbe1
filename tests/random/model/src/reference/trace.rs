//! What a lexer and all its clones did, beside yielding tokens.

use super::attempt::{Attempt, Found};
use super::cursor::Cursor;
use crate::rules::Kind;

#[derive(Default)]
pub struct Trace {
    pub visits: Vec<Visit>,
    /// No text from here on has had any effect yet. `None` if no text was asked for at all.
    pub read_to: Option<usize>,
    /// The bytes that were read, counting each as often as it was.
    pub work: usize,
    /// The most that a callback read past its token, if any did.
    pub read_ahead: Option<usize>,
    /// The most that had to be read past a fallback run, to find the match that ends it.
    pub read_past_fallback: usize,
    /// The longest text that `when` refused, or that `rescan_in` gave back.
    pub longest_in_vain: usize,
    pub texts_never_closed: usize,
    pub refusals_by_when: usize,
    pub has_run_at_end: bool,
    /// For each item, whether the queue held more.
    pub was_left_waiting: Vec<bool>,
}

/// Where an attempt began, and the rule that won it.
pub struct Visit {
    pub start: usize,
    pub mode: &'static str,
    pub previous: Option<Kind>,
    pub winner: Option<usize>,
}

impl Trace {
    pub(super) fn add(&mut self, cursor: &Cursor, attempt: &Attempt) {
        let winner = if let Found::Match(rule, _) = attempt.found { Some(rule) } else { None };
        let (start, mode, previous) = (cursor.span.end, cursor.mode(), cursor.previous);
        self.visits.push(Visit { start, mode, previous, winner });
        self.note_reading_to(attempt.read_to);
        self.note_in_vain(attempt.refused);
        self.refusals_by_when += usize::from(attempt.refused > 0);
        self.work += attempt.work;
        self.texts_never_closed += usize::from(attempt.found == Found::NeverClosed);
        if attempt.found == Found::Fallback {
            self.read_past_fallback = self.read_past_fallback.max(attempt.proved_at - attempt.end);
        }
    }

    pub(super) fn note_reading_to(&mut self, offset: usize) {
        self.read_to = self.read_to.max(Some(offset));
    }

    pub(super) fn note_in_vain(&mut self, length: usize) {
        self.longest_in_vain = self.longest_in_vain.max(length);
    }
}
