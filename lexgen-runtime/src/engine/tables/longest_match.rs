//! Finds the longest match at one place.

use super::budget::Budget;
use super::memo::{FREE_OVERSHOOT, Memo, StateSet};
use super::nested::Nest;
use super::recursion::Exhausted;
use crate::automaton::contexts::Situation;
use crate::automaton::dfa::{DEAD, StateNumber};
use crate::automaton::tables::{Accept, AnyTables, When};
use crate::error::Reason;
use crate::text::context::Place;
use crate::text::source::Span;

const SURELY_HOLDS: usize = 2;

/// The reasons that scanning can give. A [`Reason`] is so large that it would slow every token down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Unmatched,
    Unclosed,
    RecursionLimit,
    ModeStackEmpty,
    ModeStackFull,
}

impl Fault {
    #[inline]
    pub fn reason(self) -> Reason {
        match self {
            Self::Unmatched => Reason::Unmatched,
            Self::Unclosed => Reason::Unclosed,
            Self::RecursionLimit => Reason::RecursionLimit,
            Self::ModeStackEmpty => Reason::ModeStackEmpty,
            Self::ModeStackFull => Reason::ModeStackFull,
        }
    }
}

/// Asks the `when` of a rule about a candidate. `None` if that needs more text.
pub(crate) type Ask<'a, Rule> = &'a dyn Fn(Rule, Span) -> Option<bool>;

/// What chooses a token's start state, beside the text.
#[derive(Clone, Copy)]
pub(crate) struct Before<'a> {
    pub situation: Situation,
    /// Where the text begins, and what lookbehind sees before it.
    pub begins_at: Place,
    pub earlier: &'a [u8],
}

/// The table scanner at work on a text.
pub(crate) struct Search<'a, Tables: AnyTables> {
    pub tables: &'a Tables,
    pub text: &'a [u8],
    pub before: Before<'a>,
    /// With no way to ask, a `when` leaves the answer open.
    pub ask: Option<Ask<'a, Tables::Rule>>,
}

impl<'a, Tables: AnyTables> Search<'a, Tables> {
    /// For a text with nothing before it, and with no user's code at hand.
    #[inline(always)]
    pub(super) fn bare(tables: &'a Tables, text: &'a [u8], situation: Situation) -> Self {
        let before = Before { situation, begins_at: Place::TextStart, earlier: &[] };
        Self { tables, text, before, ask: None }
    }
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
    questions: Questions,
    reach: usize,
    cut_off: bool,
    budget: Budget,
}

/// The places where an attempt met a `when`. Only the longest match counts, so that is asked first.
#[derive(Default)]
struct Questions {
    /// Those before this offset are put off.
    asked_from: usize,
    /// The outcome and the offset of the last that was, and whether there were more.
    last_put_off: Option<(usize, usize)>,
    has_put_off_more: bool,
    /// The last place of all. What was read after it does not depend on the answers.
    last: usize,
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
        let (best, questions, reach) = (None, Questions::default(), start);
        Self { start, goal, best, is_sure, has_recursed, questions, reach, cut_off, budget }
    }

    #[inline(always)]
    fn matched_to(&self) -> Option<usize> {
        self.best.as_ref().map(|best| best.end)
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
        let (mode, mut attempt) =
            (self.before.situation.mode, Attempt::new(start, goal, memo.budget));
        for keywords in self.tables.keywords(mode) {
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
        let (last_state, stop) = self.run_and_ask(&mut attempt, memo);
        memo.move_towards(automaton, text, start, 2 * (stop - start));
        let is_blank = attempt.matched_to() == Some(stop) && self.tables.is_blank(mode, last_state);
        attempt.cut_off |= stop == text.len() && !is_blank && automaton.can_go_on(last_state);

        let (cut_off, reach) = (attempt.cut_off && !attempt.is_done(), attempt.reach.max(stop));
        let Attempt { best, has_recursed, questions, mut budget, .. } = attempt;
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
        let overshot = !has_recursed && questions.last <= end && reach > end + FREE_OVERSHOOT;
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
        memo.learn(automaton, self.text, state, span.end);
    }

    /// The start state. All guards that are known before a token starts go into this choice.
    pub(super) fn entry(&self, pos: usize) -> StateNumber {
        let (Before { situation, begins_at, earlier }, text) = (self.before, &self.text[..pos]);
        let entry = self.tables.contexts().entry(situation, begins_at.after(text), [earlier, text]);
        self.tables.automaton().entries.get(entry)
    }

    /// As `run_automaton`, which it repeats if a `when` refuses the longest candidate.
    fn run_and_ask<Set: StateSet>(
        &self,
        attempt: &mut Attempt<Tables::Rule>,
        memo: &mut Memo<Set>,
    ) -> (StateNumber, usize) {
        attempt.questions.asked_from = if attempt.goal == Goal::Any { 0 } else { usize::MAX };
        loop {
            let stop = self.run_automaton(attempt, memo);
            let Some((outcome, pos)) = attempt.questions.last_put_off.take() else { return stop };
            if attempt.matched_to() > Some(pos) {
                return stop;
            }
            attempt.questions.asked_from = 0;
            self.offer_outcome(outcome, pos, attempt);
            // With no match at all, the memo may have stopped the automaton short of an error's end.
            if attempt
                .matched_to()
                .is_some_and(|end| end >= pos || !attempt.questions.has_put_off_more)
            {
                return stop;
            }
        }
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
            if memo.is_active()
                && let put_off = attempt.questions.last_put_off.map(|(_, pos)| pos)
                && let Some(matched_to) = (attempt.matched_to().max(put_off))
                    .or_else(|| self.tables.fallback().map(|_| attempt.start))
            {
                if beside.is_none() && pos > matched_to + FREE_OVERSHOOT {
                    memo.move_to(automaton, self.text, attempt.start);
                    beside = Some(memo.clone());
                }
                if let Some(beside) = &mut beside {
                    beside.move_to(automaton, self.text, pos);
                    if beside.dooms(state, pos) {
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
        for Accept { rule, rank, when, is_asked } in self.tables.outcome(outcome) {
            let questions = &mut attempt.questions;
            if is_asked {
                questions.last = questions.last.max(pos);
            }
            match when {
                When::Always | When::Ahead(_) if is_asked && pos < questions.asked_from => {
                    questions.has_put_off_more |= questions.last_put_off.is_some();
                    return questions.last_put_off = Some((outcome, pos));
                }
                When::Always if is_asked && !self.code_agrees(rule, pos, attempt) => {}
                When::Always => return attempt.offer_for_sure(Ok(rule), pos, rank),
                When::Ahead(condition) => match self.holds(condition, pos) {
                    (true, _) if is_asked && !self.code_agrees(rule, pos, attempt) => {}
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
                When::Nested(..) if attempt.goal == Goal::Any && !is_asked => {
                    return attempt.offer_for_sure(Ok(rule), pos, rank);
                }
                When::Nested(open, close) => {
                    let mut nest = Nest::new(open, close, pos);
                    let sure_end = nest.sure_end(self.text);
                    attempt.cut_off |= sure_end.is_none();
                    match sure_end.or_else(|| nest.end(self.text)) {
                        Some(end) if is_asked && !self.code_agrees(rule, end, attempt) => {}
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

    #[inline(always)]
    fn code_agrees(
        &self,
        rule: Tables::Rule,
        end: usize,
        attempt: &mut Attempt<Tables::Rule>,
    ) -> bool {
        let answer = self.ask.and_then(|ask| ask(rule, attempt.start..end));
        attempt.cut_off |= answer.is_none();
        answer == Some(true)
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
/// `None` if lookahead rules them all out or runs into the end of the text, or code has to be asked.
pub(crate) fn decide<Tables: AnyTables>(
    tables: &Tables,
    outcome: usize,
    text: &[u8],
    pos: usize,
) -> Option<Tables::Rule> {
    let mut attempt = Attempt::new(pos, Goal::LongestOrEmpty, Budget::default());
    // Guards at a token's end are the same in every mode.
    Search::bare(tables, text, Situation::default()).offer_outcome(outcome, pos, &mut attempt);
    attempt.best.filter(|_| !attempt.cut_off)?.rule.ok()
}
