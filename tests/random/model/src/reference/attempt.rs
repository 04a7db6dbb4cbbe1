//! What all the rules make of one place: the longest match, or unmatched text.

use super::cursor::Cursor;
use super::groups::GroupFinder;
use super::matcher::Matcher;
use super::symbols::{BYTE_ORDER_MARK, symbol_at};
use super::until;
use crate::calls::Groups;
use crate::rules::{Kind, Rule, RuleSet};

pub struct Reference {
    pub set: RuleSet,
    matchers: Vec<Matcher>,
    finders: Vec<GroupFinder>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found {
    /// An index into the rules, and the end of what its pattern matched.
    Match(usize, usize),
    Unclosed,
    /// By the text of an `until`.
    NeverClosed,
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
    /// The length of the longest candidate that a `when` refused.
    pub refused: usize,
}

impl Reference {
    pub fn new(set: RuleSet) -> Self {
        let matchers = set.rules.iter().map(|rule| Matcher::new(rule, set.unit).unwrap()).collect();
        let finders = set.rules.iter().map(GroupFinder::new).collect();
        Self { set, matchers, finders }
    }

    pub(super) fn groups(&self, rule: usize, matched: &[u8]) -> Groups {
        self.finders[rule].find(matched)
    }

    pub(super) fn attempt(&self, text: &[u8], cursor: &Cursor) -> Attempt {
        let start = cursor.span.end;
        let mut attempt = self.longest_match(text, start, cursor);
        if let Found::Match(rule, end) = attempt.found
            && let Some(parts) = &self.set.rules[rule].until
        {
            let closed = until::end(parts, &self.groups(rule, &text[start..end]), text, end);
            attempt.found = if closed.is_some() { attempt.found } else { Found::NeverClosed };
            attempt.end = closed.unwrap_or(text.len());
            attempt.read_to = attempt.read_to.max(closed.unwrap_or(text.len() + 1));
        }
        if attempt.found != Found::Unmatched {
            return attempt;
        }
        if self.set.has_fallback {
            attempt = self.fallback_run(text, cursor, &attempt);
        } else if start == 0 && text.starts_with(BYTE_ORDER_MARK) {
            (attempt.found, attempt.end) = (Found::ByteOrderMark, BYTE_ORDER_MARK.len());
        }
        if start == 0 && text[0] == BYTE_ORDER_MARK[0] {
            attempt.read_to = attempt.read_to.max(BYTE_ORDER_MARK.len());
        }
        attempt
    }

    fn longest_match(&self, text: &[u8], start: usize, cursor: &Cursor) -> Attempt {
        let (_, one_symbol) = symbol_at(self.set.unit, text, start);
        let (mut stuck_at, mut read_to, mut proved_at) = (one_symbol, one_symbol, usize::MAX);
        let (mut best, mut refused) = (None, 0);
        for (index, (rule, matcher)) in self.set.rules.iter().zip(&self.matchers).enumerate() {
            if !self.takes_part(rule, cursor) {
                continue;
            }
            let when = rule.when.map(|when| {
                move |candidate: &[u8]| when.holds(candidate, cursor.mode(), cursor.depth())
            });
            let reading = matcher.read(text, start, when.as_ref().map(|when| when as _));
            // Asked last because it is slow, and a rule that read nothing has no effect anyway.
            if reading.stuck_at == start || !matcher.lookbehind_holds(&text[..start]) {
                continue;
            }
            refused = refused.max(reading.refused_to - start);
            stuck_at = stuck_at.max(reading.stuck_at);
            read_to = read_to.max(reading.read_to);
            proved_at = proved_at.min(reading.proved_at);
            // At one length the earlier rule stays, since it has the higher priority.
            if reading.end > best.map(|(_, end)| end) {
                best = reading.end.map(|end| {
                    (
                        if reading.is_unclosed {
                            Found::Unclosed
                        } else {
                            Found::Match(index, end)
                        },
                        end,
                    )
                });
            }
        }
        let (found, end) = best.unwrap_or((Found::Unmatched, stuck_at));
        Attempt { found, end, read_to, work: read_to - start, proved_at, refused }
    }

    fn takes_part(&self, rule: &Rule, cursor: &Cursor) -> bool {
        self.set.is_in(rule, cursor.mode())
            && rule.after.as_ref().is_none_or(|(wanted, kinds)| {
                *wanted == cursor.previous.is_some_and(|kind| kinds.contains(&kind))
            })
    }

    /// All the symbols in a row at which no rule matches.
    fn fallback_run(&self, text: &[u8], cursor: &Cursor, first: &Attempt) -> Attempt {
        let mut run = Attempt { found: Found::Fallback, end: cursor.span.end, ..*first };
        // What ends the run must match after it too.
        let cursor = &Cursor { previous: Some(Kind::Fallback), ..cursor.clone() };
        loop {
            run.end = symbol_at(self.set.unit, text, run.end).1;
            if run.end == text.len() {
                return Attempt { read_to: text.len() + 1, proved_at: text.len(), ..run };
            }
            let next = self.longest_match(text, run.end, cursor);
            run.work += next.work;
            run.refused = run.refused.max(next.refused);
            if next.found != Found::Unmatched {
                let proved_at = next.proved_at;
                return Attempt { read_to: run.read_to.max(proved_at), proved_at, ..run };
            }
            run.read_to = run.read_to.max(next.read_to);
        }
    }
}
