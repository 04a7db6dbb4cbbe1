//! From the longest match to what comes next: fallback runs, byte-order marks, and the end.

use super::context::BYTE_ORDER_MARK;
use super::longest_match::{Fault, Found, Tables};
use super::memo::{Memo, StateSet};

/// What comes next in the source.
#[derive(Clone, Copy)]
pub enum Next<Rule> {
    Rule(Rule),
    /// The source has ended, or a partial lexer needs more of it.
    End,
    Fault(Fault),
}

/// What comes next, with its start and end.
pub(crate) type Located<Rule> = (Next<Rule>, usize, usize);

/// What the slow path knows of the lexer. A reference to that would keep it out of registers.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub mode: usize,
    /// See [`Window::horizon`](crate::window::Window::horizon).
    pub horizon: usize,
    /// Whether a match may be empty, inside the text and at its end.
    pub empty_inside: bool,
    pub empty_at_end: bool,
}

impl<Rule: Copy> Tables<'_, Rule> {
    #[inline(never)]
    pub(crate) fn advance<Set: StateSet>(
        &self,
        text: &[u8],
        start: usize,
        request: Request,
        memo: &mut Memo<Set>,
    ) -> Located<Rule> {
        let Request { mode, horizon, empty_inside, empty_at_end } = request;
        let partial = horizon != usize::MAX;
        let (is_at_end, end_of_source) = (start == text.len(), (Next::End, start, start));
        if is_at_end && (partial || !empty_at_end) {
            return end_of_source;
        }
        let may_be_empty = is_at_end || empty_inside && self.empty_modes.contains(&mode);
        let mut found = self.longest_match(text, start, (mode, may_be_empty), memo);
        if is_unmatched(&found) {
            if is_at_end {
                return end_of_source;
            } else if let Some(fallback) = self.fallback {
                found = self.unmatched_run(text, found, mode, memo.clone());
                found.rule = Ok(fallback);
            } else if start == 0 && text.starts_with(BYTE_ORDER_MARK) && !(partial && found.cut_off)
            {
                return self.advance(text, BYTE_ORDER_MARK.len(), request, memo);
            }
            found.cut_off |= start == 0 && BYTE_ORDER_MARK.starts_with(text);
        }
        if partial && found.cut_off || found.end > horizon {
            return end_of_source;
        }
        memo.budget = found.budget;
        if Set::IS_USED && found.overshot {
            self.note_overshoot(text, start..found.end, mode, memo);
        }
        (found.rule.map_or_else(Next::Fault, Next::Rule), start, found.end)
    }

    /// Extends an error over all the errors that follow it.
    fn unmatched_run(
        &self,
        text: &[u8],
        mut run: Found<Rule>,
        mode: usize,
        mut memo: Memo<impl StateSet>,
    ) -> Found<Rule> {
        while run.end < text.len() {
            let next = self.longest_match(text, run.end, (mode, false), &mut memo);
            run.cut_off |= next.cut_off;
            if !is_unmatched(&next) {
                return run;
            }
            run.end = next.end;
        }
        Found { cut_off: true, ..run }
    }
}

fn is_unmatched<Rule>(found: &Found<Rule>) -> bool {
    matches!(found.rule, Err(Fault::Unmatched))
}
