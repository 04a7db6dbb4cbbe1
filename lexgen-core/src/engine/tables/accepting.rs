//! What an accepting state comes to: its guards are tried, and matches go on outside the automaton.

use super::attempt::{Attempt, Goal};
use super::budget::Budget;
use super::longest_match::{Question, Search};
use super::nested::Nest;
use super::paths::Exhausted;
use crate::automaton::contexts::Situation;
use crate::automaton::dfa::DEAD;
use crate::automaton::tables::{Accept, AnyTables, When};
use crate::engine::fault::Fault;

const SURELY_HOLDS: usize = 2;

impl<Tables: AnyTables> Search<'_, Tables> {
    /// Tries the guards of an accepting state. Where one fails, the next best match has its turn.
    #[inline(always)]
    pub(super) fn offer_outcome(
        &self,
        outcome: usize,
        pos: usize,
        attempt: &mut Attempt<Tables::Rule>,
    ) {
        for Accept { rule, rank, when, is_asked } in self.tables.outcome(outcome) {
            match when {
                When::Always | When::Ahead(_) => {
                    let (holds, cut_off) = match when {
                        When::Ahead(condition) => self.holds(condition, pos),
                        _ => (true, false),
                    };
                    attempt.cut_off |= cut_off;
                    if holds && is_asked && attempt.questions.puts_off(outcome, pos) {
                        return;
                    } else if !holds || is_asked && !self.code_agrees(rule, pos, attempt) {
                        continue;
                    } else if !cut_off {
                        return attempt.offer_for_sure(Ok(rule), pos, rank);
                    }
                    // A later rule of the same length loses to this, yet may be sure.
                    attempt.offer(Ok(rule), pos, rank);
                    if attempt.goal != Goal::Any {
                        return;
                    }
                }
                When::Nested(..) if attempt.goal == Goal::Any && !is_asked => {
                    return attempt.offer_for_sure(Ok(rule), pos, rank);
                }
                When::Nested(open, close) => {
                    if is_asked {
                        attempt.questions.last = attempt.questions.last.max(pos);
                    }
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
        let answer = self.ask.and_then(|ask| ask(Question::End(rule), attempt.start..end));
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
        let start = attempt.start;
        let mut holds = |predicate, pos| self.ask?(Question::Predicate(predicate), start..pos);
        match program.run(entry, (self.text, start), &mut holds, &mut attempt.budget) {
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
