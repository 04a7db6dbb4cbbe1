//! Finds the longest match at one place.

use super::budget::Budget;
use super::memo::{FREE_OVERSHOOT, Memo, StateSet};
use super::nested::Nest;
use super::recursion::Exhausted;
use crate::automaton::dfa::{DEAD, StateNumber};
use crate::automaton::tables::{Accept, AnyTables, When};
use crate::error::Reason;
use crate::text::context::{line_starts_at, text_starts_at};
use crate::text::source::Span;

const SURELY_HOLDS: usize = 2;

/// The reasons that scanning can give. A [`Reason`] is so large that it would slow every token down.
#[derive(Clone, Copy)]
pub enum Fault {
    Unmatched,
    Unclosed,
    RecursionLimit,
}

impl Fault {
    #[inline]
    pub fn reason(self) -> Reason {
        match self {
            Self::Unmatched => Reason::Unmatched,
            Self::Unclosed => Reason::Unclosed,
            Self::RecursionLimit => Reason::RecursionLimit,
        }
    }
}

/// The table scanner at work on a text, in one mode.
pub(crate) struct Search<'a, Tables> {
    pub tables: &'a Tables,
    pub text: &'a [u8],
    pub mode: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Longest,
    LongestOrEmpty,
    /// Only whether there is a match.
    Any,
}

/// What starts at some place.
pub(super) struct Found<Rule> {
    pub rule: Result<Rule, Fault>,
    pub end: usize,
    /// The automaton read far past `end` and accepted nothing there.
    pub overshot: bool,
    /// More text could change the answer.
    pub cut_off: bool,
    /// It is skipped text that may end anywhere.
    pub is_blank: bool,
    /// What is left if the answer stands.
    pub budget: Budget,
}

/// The best match so far, and how far the attempt has read.
struct Attempt<Rule> {
    start: usize,
    goal: Goal,
    best: Option<Candidate<Rule>>,
    /// No further text could undo all the matches so far.
    is_sure: bool,
    /// A recursive rule ran. Its result depends on more than the automaton's state.
    has_recursed: bool,
    reach: usize,
    cut_off: bool,
    budget: Budget,
}

struct Candidate<Rule> {
    rule: Result<Rule, Fault>,
    end: usize,
    rank: u32,
}

impl<Rule> Attempt<Rule> {
    #[inline(always)]
    fn new(start: usize, goal: Goal, budget: Budget) -> Self {
        let (is_sure, has_recursed, cut_off) = (false, false, false);
        Self { start, goal, best: None, is_sure, has_recursed, reach: start, cut_off, budget }
    }

    #[inline(always)]
    fn offer(&mut self, rule: Result<Rule, Fault>, end: usize, rank: u32) {
        let beats = |best: &Candidate<Rule>| end > best.end || end == best.end && rank < best.rank;
        if self.best.as_ref().map_or(end > self.start || self.goal == Goal::LongestOrEmpty, beats) {
            self.best = Some(Candidate { rule, end, rank });
        }
    }

    #[inline(always)]
    fn offer_for_sure(&mut self, rule: Result<Rule, Fault>, end: usize, rank: u32) {
        self.offer(rule, end, rank);
        self.is_sure = self.best.is_some();
    }

    #[inline(always)]
    fn is_done(&self) -> bool {
        self.is_sure && self.goal == Goal::Any
    }
}

impl<Tables: AnyTables> Search<'_, Tables> {
    /// The match at `start`, or the error there. Beside a fallback rule, that is one character.
    pub(super) fn match_at<Set: StateSet>(
        &self,
        start: usize,
        goal: Goal,
        memo: &mut Memo<Set>,
    ) -> Found<Tables::Rule> {
        let (automaton, text) = (self.tables.automaton(), self.text);
        let mut attempt = Attempt::new(start, goal, memo.budget);
        for keywords in self.tables.keywords(self.mode) {
            let longest = keywords.longest(text, start);
            attempt.reach = attempt.reach.max(longest.reach);
            attempt.cut_off |= longest.cut_off;
            if let Some((rule, end)) = longest.found {
                attempt.offer_for_sure(Ok(rule), end, 0);
            }
        }
        // A memo that lags far behind gains only as much as this attempt pays for, since the lexer may
        // be a clone, which takes that work with it.
        memo.move_towards(automaton, text, start, FREE_OVERSHOOT);
        let (last_state, stop) = self.run_automaton(&mut attempt, memo);
        memo.move_towards(automaton, text, start, 2 * (stop - start));
        let is_blank = attempt.best.as_ref().is_some_and(|best| best.end == stop)
            && self.tables.is_blank(self.mode, last_state);
        attempt.cut_off |= stop == text.len() && !is_blank && automaton.can_go_on(last_state);

        let (cut_off, reach) = (attempt.cut_off && !attempt.is_done(), attempt.reach.max(stop));
        let Attempt { best, has_recursed, mut budget, .. } = attempt;
        if has_recursed {
            budget.read(start, reach);
            budget.spend(reach - start);
        }
        let Candidate { rule, end, .. } = best.unwrap_or_else(|| {
            let least = automaton.classes.at(text, start).map_or(start, |(_, end)| end);
            // Trying again inside a long failure takes a memo to stay linear.
            let may_retry =
                Tables::GUARDS_FALLBACK || Set::IS_USED || reach <= least + FREE_OVERSHOOT;
            let end = if may_retry && self.tables.fallback().is_some() {
                least
            } else {
                reach.max(least)
            };
            Candidate { rule: Err(Fault::Unmatched), end, rank: 0 }
        });
        let overshot = !has_recursed && reach > end + FREE_OVERSHOOT;
        Found { rule, end, overshot, cut_off, is_blank, budget }
    }

    /// Remembers that nothing is accepted after the text at `span`.
    pub(super) fn note_overshoot<Set: StateSet>(&self, span: Span, memo: &mut Memo<Set>) {
        let automaton = self.tables.automaton();
        let (mut state, mut pos) = (self.entry(span.start), span.start);
        while pos < span.end
            && let Some(next) = automaton.step(state, self.text, pos)
        {
            (state, pos) = next;
        }
        memo.move_to(automaton, self.text, span.end);
        memo.add(state, span.end);
    }

    /// The start state. All guards that are known before a token starts go into this choice.
    pub(super) fn entry(&self, pos: usize) -> StateNumber {
        let context = usize::from(line_starts_at(self.text, pos))
            + usize::from(text_starts_at(self.text, pos));
        self.tables.automaton().entries.get(self.mode * 3 + context)
    }

    /// Returns the state and the offset at which it stopped.
    fn run_automaton<Set: StateSet>(
        &self,
        attempt: &mut Attempt<Tables::Rule>,
        memo: &mut Memo<Set>,
    ) -> (StateNumber, usize) {
        let automaton = self.tables.automaton();
        let (mut state, mut pos) = (self.entry(attempt.start), attempt.start);
        let mut beside = (!memo.lags_behind(pos)).then(|| memo.clone());
        loop {
            if let Some(outcome) = automaton.accepts.get(state).checked_sub(1) {
                self.offer_outcome(outcome, pos, attempt);
                if attempt.is_done() {
                    return (state, pos);
                }
            }
            // An error reaches to where the automaton gets stuck, so that one has to go on.
            if memo.is_active() && (attempt.best.is_some() || self.tables.fallback().is_some()) {
                let matched_to = attempt.best.as_ref().map_or(attempt.start, |best| best.end);
                if beside.is_none() && pos > matched_to + FREE_OVERSHOOT {
                    memo.move_to(automaton, self.text, attempt.start);
                    beside = Some(memo.clone());
                }
                if let Some(beside) = &mut beside {
                    beside.move_to(automaton, self.text, pos);
                    if beside.dooms(state) {
                        return (state, pos);
                    }
                }
            }
            match automaton.step(state, self.text, pos) {
                Some((DEAD, _)) | None => return (state, pos),
                Some(next) => (state, pos) = next,
            }
        }
    }

    /// Tries the guards of an accepting state. Where one fails, the next best match has its turn.
    #[inline(always)]
    fn offer_outcome(&self, outcome: usize, pos: usize, attempt: &mut Attempt<Tables::Rule>) {
        for &Accept { rule, rank, when } in self.tables.outcome(outcome) {
            match when {
                When::Always => return attempt.offer_for_sure(Ok(rule), pos, rank),
                When::Ahead(condition) => match self.holds(condition, pos) {
                    (true, false) => return attempt.offer_for_sure(Ok(rule), pos, rank),
                    (holds, cut_off) => {
                        attempt.cut_off |= cut_off;
                        if holds {
                            // A later rule of the same length loses to this, yet may be sure.
                            attempt.offer(Ok(rule), pos, rank);
                            if attempt.goal != Goal::Any {
                                return;
                            }
                        }
                    }
                },
                When::Nested(..) if attempt.goal == Goal::Any => {
                    return attempt.offer_for_sure(Ok(rule), pos, rank);
                }
                When::Nested(open, close) => {
                    let mut nest = Nest::new(open, close, pos);
                    let sure_end = nest.sure_end(self.text);
                    attempt.cut_off |= sure_end.is_none();
                    match sure_end.or_else(|| nest.end(self.text)) {
                        Some(end) => attempt.offer(Ok(rule), end, rank),
                        None => attempt.offer(Err(Fault::Unclosed), self.text.len(), rank),
                    }
                }
                When::Recursive { entry, eof_rank } => {
                    self.offer_recursive(rule, entry, [rank, eof_rank], attempt);
                }
            }
        }
    }

    fn offer_recursive(
        &self,
        rule: Tables::Rule,
        entry: usize,
        ranks: [u32; 2],
        attempt: &mut Attempt<Tables::Rule>,
    ) {
        attempt.has_recursed = true;
        let Some(program) = self.tables.recursion() else { return };
        match program.run(entry, self.text, attempt.start, &mut attempt.budget) {
            Ok(run) => {
                attempt.reach = attempt.reach.max(run.reach);
                attempt.cut_off |= run.cut_off;
                if let Some(end) = run.end {
                    attempt.offer(Ok(rule), end, ranks[usize::from(run.read_eof)]);
                }
            }
            Err(Exhausted { pos }) if pos == attempt.start => {}
            Err(Exhausted { pos }) => {
                attempt.cut_off |= pos == self.text.len();
                attempt.offer(Err(Fault::RecursionLimit), pos, 0);
            }
        }
    }

    /// Whether the text from `pos` on meets the condition, and whether more text could change that.
    fn holds(&self, condition: usize, mut pos: usize) -> (bool, bool) {
        let Some(lookahead) = self.tables.lookahead() else { return (false, false) };
        let mut state = lookahead.entries.get(condition);
        while state != DEAD && lookahead.accepts.get(state) != SURELY_HOLDS {
            match lookahead.step(state, self.text, pos) {
                Some(next) => (state, pos) = next,
                None => return (lookahead.accepts.get(state) != 0, true),
            }
        }
        (state != DEAD, false)
    }
}

/// The rule that wins where the automaton is stuck at `pos`, in a state with this outcome.
/// `None` if lookahead rules them all out, or runs into the end of the text.
pub(crate) fn decide<Tables: AnyTables>(
    tables: &Tables,
    outcome: usize,
    text: &[u8],
    pos: usize,
) -> Option<Tables::Rule> {
    let mut attempt = Attempt::new(pos, Goal::LongestOrEmpty, Budget::default());
    // Guards at a token's end are the same in every mode.
    Search { tables, text, mode: 0 }.offer_outcome(outcome, pos, &mut attempt);
    attempt.best.filter(|_| !attempt.cut_off)?.rule.ok()
}
