//! Finds the longest match at one place.

use super::automaton::{Automaton, DEAD, StateNumber};
use super::budget::Budget;
use super::context::{line_starts_at, text_starts_at};
use super::keywords::Keywords;
use super::memo::{FREE_OVERSHOOT, Memo, StateSet};
use super::nested::Nest;
use super::recursion::{Exhausted, Program};
use crate::{Reason, Span};

/// A whole lexer as data.
pub struct Tables<'a, Rule> {
    /// Three entries for each mode: inside a line, at its start, and at the start of the text.
    /// A state's `accepts` is an index into `outcomes`, plus one.
    pub automaton: Automaton<'a>,
    /// What an accepting state can mean, best first.
    pub outcomes: &'a [&'a [Accept<'a, Rule>]],
    /// For each mode. A keyword beats every rule of the automaton that matches the same text.
    pub keywords: &'a [&'a [Keywords<'a, Rule>]],
    /// One entry for each condition on the text after a token. A state's `accepts` is 1 if the
    /// condition holds when the text ends there, and 2 if it holds whatever follows.
    pub lookahead: Option<Automaton<'a>>,
    /// The rule for runs of unmatched text.
    pub fallback: Option<Rule>,
    /// The modes in which an empty match changes the mode. In the others it would repeat for ever.
    pub empty_modes: &'a [usize],
    pub recursion: Option<Program<'a>>,
}

/// One meaning of an accepting state.
pub struct Accept<'a, Rule> {
    pub rule: Rule,
    /// Of two matches of one length, the lower rank wins.
    pub rank: u32,
    pub when: When<'a>,
}

impl<Rule> Accept<'_, Rule> {
    pub const fn always(rule: Rule) -> Self {
        Self { rule, rank: 0, when: When::Always }
    }
}

pub enum When<'a> {
    Always,
    /// If the text after the token meets this condition of [`Tables::lookahead`].
    Ahead(usize),
    /// The match goes on to the closing delimiter that balances the opening one.
    Nested(&'a [u8], &'a [u8]),
    /// The rule recurses here, so [`Tables::recursion`] runs it from the token's start. A match that
    /// reads `EOF` has the second rank.
    Recursive {
        entry: usize,
        eof_rank: u32,
    },
}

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
    #[must_use]
    pub fn reason(self) -> Reason {
        match self {
            Self::Unmatched => Reason::Unmatched,
            Self::Unclosed => Reason::Unclosed,
            Self::RecursionLimit => Reason::RecursionLimit,
        }
    }
}

/// What starts at some place.
pub(super) struct Found<Rule> {
    /// The automaton read far past `end` and accepted nothing there.
    pub overshot: bool,
    pub rule: Result<Rule, Fault>,
    pub end: usize,
    /// More text could change the answer.
    pub cut_off: bool,
    /// What is left if the answer stands.
    pub budget: Budget,
}

/// The best match so far, and how far the attempt has read.
struct Attempt<Rule> {
    start: usize,
    may_be_empty: bool,
    best: Option<Candidate<Rule>>,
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
    fn new(start: usize, may_be_empty: bool, budget: Budget) -> Self {
        let (best, has_recursed, cut_off) = (None, false, false);
        Self { start, may_be_empty, best, has_recursed, reach: start, cut_off, budget }
    }

    #[inline(always)]
    fn offer(&mut self, rule: Result<Rule, Fault>, end: usize, rank: u32) {
        let beats = |best: &Candidate<Rule>| end > best.end || end == best.end && rank < best.rank;
        if self.best.as_ref().map_or(end > self.start || self.may_be_empty, beats) {
            self.best = Some(Candidate { rule, end, rank });
        }
    }
}

impl<Rule: Copy> Tables<'_, Rule> {
    /// The longest match at `start`, or the error there.
    pub(super) fn longest_match<Set: StateSet>(
        &self,
        text: &[u8],
        start: usize,
        (mode, may_be_empty): (usize, bool),
        memo: &mut Memo<Set>,
    ) -> Found<Rule> {
        let mut attempt = Attempt::new(start, may_be_empty, memo.budget);
        for keywords in self.keywords.get(mode).copied().unwrap_or_default() {
            let longest = keywords.longest(text, start);
            attempt.reach = attempt.reach.max(longest.reach);
            attempt.cut_off |= longest.cut_off;
            if let Some((rule, end)) = longest.found {
                attempt.offer(Ok(rule), end, 0);
            }
        }
        memo.move_to(&self.automaton, text, start);
        self.run_automaton(text, mode, &mut attempt, memo.clone());
        let Attempt { best, reach, cut_off, has_recursed, mut budget, .. } = attempt;
        if has_recursed {
            budget.read(start, reach);
            budget.spend(reach - start);
        }
        if let Some(Candidate { rule, end, .. }) = best {
            return Found {
                rule,
                end,
                cut_off,
                budget,
                overshot: !has_recursed && reach > end + FREE_OVERSHOOT,
            };
        }
        let one_character = self.automaton.classes.at(text, start).map_or(start, |(_, end)| end);
        Found {
            rule: Err(Fault::Unmatched),
            end: reach.max(one_character),
            cut_off,
            budget,
            overshot: false,
        }
    }

    /// Remembers that nothing is accepted after the token at `span`.
    pub(super) fn note_overshoot<Set: StateSet>(
        &self,
        text: &[u8],
        span: Span,
        mode: usize,
        memo: &mut Memo<Set>,
    ) {
        let (mut state, mut pos) = (self.entry(text, span.start, mode), span.start);
        while pos < span.end
            && let Some(next) = self.automaton.step(state, text, pos)
        {
            (state, pos) = next;
        }
        memo.move_to(&self.automaton, text, span.end);
        memo.add(state, span.end);
    }

    pub(super) fn entry(&self, text: &[u8], pos: usize, mode: usize) -> StateNumber {
        let context =
            usize::from(line_starts_at(text, pos)) + usize::from(text_starts_at(text, pos));
        self.automaton.entries.get(mode * 3 + context)
    }

    fn run_automaton<Set: StateSet>(
        &self,
        text: &[u8],
        mode: usize,
        attempt: &mut Attempt<Rule>,
        mut memo: Memo<Set>,
    ) {
        let (mut state, mut pos) = (self.entry(text, attempt.start, mode), attempt.start);
        loop {
            if let Some(outcome) = self.automaton.accepts.get(state).checked_sub(1) {
                self.offer_outcome(outcome, text, pos, attempt);
            }
            // With no match yet it must go on, since an error reaches to where it gets stuck.
            if memo.is_active() && attempt.best.is_some() {
                memo.move_to(&self.automaton, text, pos);
                if memo.dooms(state) {
                    break;
                }
            }
            match self.automaton.step(state, text, pos) {
                Some((DEAD, _)) => break,
                Some(next) => (state, pos) = next,
                None => {
                    attempt.cut_off |= self.automaton.can_go_on(state);
                    break;
                }
            }
        }
        attempt.reach = attempt.reach.max(pos);
    }

    #[inline(always)]
    fn offer_outcome(&self, outcome: usize, text: &[u8], pos: usize, attempt: &mut Attempt<Rule>) {
        for &Accept { rule, rank, ref when } in self.outcomes[outcome] {
            match *when {
                When::Always => return attempt.offer(Ok(rule), pos, rank),
                When::Ahead(condition) => {
                    let (holds, cut_off) = self.holds(condition, text, pos);
                    attempt.cut_off |= cut_off;
                    if holds {
                        return attempt.offer(Ok(rule), pos, rank);
                    }
                }
                When::Nested(open, close) => {
                    let end = Nest::new(open, close, pos).end(text);
                    // The closing delimiter may be the beginning of an opening one.
                    let undecided = open.len() > close.len() && open.starts_with(close);
                    let margin = if undecided { open.len() - close.len() } else { 0 };
                    attempt.cut_off |= end.is_none_or(|end| end + margin > text.len());
                    let rule = if end.is_some() { Ok(rule) } else { Err(Fault::Unclosed) };
                    attempt.offer(rule, end.unwrap_or(text.len()), rank);
                }
                When::Recursive { entry, eof_rank } => {
                    attempt.has_recursed = true;
                    let Some(program) = &self.recursion else { continue };
                    match program.run(entry, text, attempt.start, &mut attempt.budget) {
                        Ok(run) => {
                            attempt.reach = attempt.reach.max(run.reach);
                            attempt.cut_off |= run.cut_off;
                            if let Some(end) = run.end {
                                attempt.offer(
                                    Ok(rule),
                                    end,
                                    if run.read_eof { eof_rank } else { rank },
                                );
                            }
                        }
                        Err(Exhausted { pos }) if pos == attempt.start => {}
                        Err(Exhausted { pos }) => {
                            attempt.cut_off |= pos == text.len();
                            attempt.offer(Err(Fault::RecursionLimit), pos, 0);
                        }
                    }
                }
            }
        }
    }

    /// Whether the text from `pos` on meets the condition, and whether more text could change that.
    fn holds(&self, condition: usize, text: &[u8], mut pos: usize) -> (bool, bool) {
        let Some(lookahead) = &self.lookahead else { return (false, false) };
        let mut state = lookahead.entries.get(condition);
        while state != DEAD && lookahead.accepts.get(state) != SURELY_HOLDS {
            match lookahead.step(state, text, pos) {
                Some(next) => (state, pos) = next,
                None => return (lookahead.accepts.get(state) != 0, true),
            }
        }
        (state != DEAD, false)
    }

    /// The rule that wins where the automaton is stuck at `pos`, in a state with this outcome.
    /// `None` if lookahead rules them all out, or runs into the end of the text.
    #[must_use]
    pub fn decide(&self, outcome: usize, text: &[u8], pos: usize) -> Option<Rule> {
        let mut attempt = Attempt::new(pos, true, Budget::default());
        self.offer_outcome(outcome, text, pos, &mut attempt);
        attempt.best.filter(|_| !attempt.cut_off)?.rule.ok()
    }
}
