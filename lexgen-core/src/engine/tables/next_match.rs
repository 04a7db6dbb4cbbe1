//! From the longest match to what comes next: fallback runs, byte-order marks, and the end.

use super::attempt::Goal;
use super::longest_match::{Found, Search};
use super::memo::{Memo, StateSet};
use crate::automaton::tables::AnyTables;
use crate::engine::fault::Fault;
use crate::text::context::BYTE_ORDER_MARK;
use crate::text::window::Window;

/// What comes next in the source.
#[derive(Clone, Copy)]
pub(crate) enum Next<Rule> {
    Rule(Rule),
    Fault(Fault),
    /// More text is needed to tell.
    Pending,
    End,
}

/// What comes next, with its start and end.
pub(crate) type Located<Rule> = (Next<Rule>, usize, usize);

/// Where a match may be empty.
#[derive(Clone, Copy)]
pub(crate) struct Emptiness {
    pub inside: bool,
    pub at_end: bool,
}

impl<Tables: AnyTables> Search<'_, Tables> {
    #[inline(never)]
    pub(crate) fn next_match<Set: StateSet>(
        &self,
        start: usize,
        window: Window,
        emptiness: Emptiness,
        memo: &mut Memo<Set>,
    ) -> Located<Tables::Rule> {
        let (text, [pending, end]) =
            (self.text, [Next::Pending, Next::End].map(|n| (n, start, start)));
        let is_at_end = start == text.len();
        if is_at_end && !window.is_complete {
            return pending;
        } else if is_at_end && !emptiness.at_end {
            return end;
        }
        let may_be_empty = is_at_end
            || emptiness.inside && self.tables.takes_empty_match(self.before.situation.mode);
        let goal = if may_be_empty { Goal::LongestOrEmpty } else { Goal::Longest };
        let mut found = self.match_at(start, goal, memo);
        // The memo only moves forward, so it may learn only from an answer that stands.
        let mut learnt = None;
        if is_unmatched(&found) {
            if is_at_end {
                return end;
            } else if let Some(fallback) = self.tables.fallback() {
                found = self.unmatched_run(start, found, window, learnt.insert(memo.clone()));
                found.rule = Ok(fallback);
            } else if start == 0 && !window.is_resumed() && (window.is_complete || !found.cut_off) {
                if text.starts_with(BYTE_ORDER_MARK) {
                    // No empty match has been made after the mark yet.
                    let emptiness = Emptiness { inside: true, ..emptiness };
                    return self.next_match(BYTE_ORDER_MARK.len(), window, emptiness, memo);
                }
                found.cut_off |= BYTE_ORDER_MARK.starts_with(text);
            }
        }
        if found.cut_off && !window.is_complete || found.end > window.last_end() && !found.is_blank
        {
            return pending;
        }
        if let Some(learnt) = learnt {
            *memo = learnt;
        } else if Set::IS_USED
            && let Some(from) = found.overshot
        {
            self.note_overshoot(start..from, memo);
        }
        memo.budget = found.budget;
        (found.rule.map_or_else(Next::Fault, Next::Rule), start, found.end)
    }

    /// Extends an unmatched character over all that follow it. A match may start at any of them, also
    /// inside the text that a failed attempt has read.
    fn unmatched_run<Set: StateSet>(
        &self,
        mut start: usize,
        mut last: Found<Tables::Rule>,
        window: Window,
        memo: &mut Memo<Set>,
    ) -> Found<Tables::Rule> {
        // Whatever ends the run comes after the fallback token.
        let mut inside = Search { ..*self };
        inside.before.situation.previous = self.tables.contexts().after_fallback;
        let mut latest = self;
        while window.is_complete || !last.cut_off {
            if Set::IS_USED
                && let Some(from) = last.overshot
            {
                latest.note_overshoot(start..from, memo);
            }
            if last.end == self.text.len() {
                break;
            }
            let next = inside.match_at(last.end, Goal::Any, memo);
            if !is_unmatched(&next) {
                return Found { cut_off: next.cut_off, ..last };
            }
            (start, last, latest) = (last.end, next, &inside);
        }
        Found { cut_off: true, ..last }
    }
}

fn is_unmatched<Rule>(found: &Found<Rule>) -> bool {
    matches!(found.rule, Err(Fault::Unmatched))
}
