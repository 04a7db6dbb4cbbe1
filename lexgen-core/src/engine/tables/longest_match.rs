//! Finds the longest match at one place.

use super::attempt::{Attempt, Candidate, Goal};
use super::budget::Budget;
use super::memo::{FREE_OVERSHOOT, Memo, StateSet};
use crate::automaton::contexts::Situation;
use crate::automaton::dfa::{DEAD, StateNumber};
use crate::automaton::tables::AnyTables;
use crate::engine::fault::Fault;
use crate::text::context::Place;
use crate::text::source::Span;

/// What the user's code has to say about the text from a token's start to some place.
#[derive(Clone, Copy)]
pub enum Question<Rule> {
    /// Whether the rule may end there.
    End(Rule),
    /// Whether the predicate of this number holds there.
    Predicate(usize),
}

/// `None` if the answer needs more text.
pub(crate) type Ask<'a, Rule> = &'a dyn Fn(Question<Rule>, Span) -> Option<bool>;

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

/// What starts at some place.
pub(super) struct Found<Rule> {
    pub rule: Result<Rule, Fault>,
    pub end: usize,
    /// The automaton read far past this offset and accepted nothing there, whatever code may say.
    pub overshot: Option<usize>,
    /// More text could change the answer.
    pub cut_off: bool,
    /// It is skipped text that may end anywhere.
    pub is_blank: bool,
    /// What is left if the answer stands.
    pub budget: Budget,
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
        let overshot = Some(end.max(questions.last))
            .filter(|from| !has_recursed && reach > from + FREE_OVERSHOOT);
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
}
