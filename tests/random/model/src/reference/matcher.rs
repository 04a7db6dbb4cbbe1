//! What one rule matches at one place.

use super::language::{EndTest, Language, State};
use super::lookbehind::Lookbehind;
use super::nest;
use super::program::{Matches, Past, Program};
use super::symbols::{Symbol, symbol_at};
use crate::rules::{Rule, Unit};

/// Whether a candidate counts.
type Question<'a> = &'a dyn Fn(&[u8]) -> bool;

pub struct Matcher {
    unit: Unit,
    body: Program,
    language: Language,
    lookbehind: Option<Lookbehind>,
    lookahead: Option<(bool, Language)>,
    delimiters: Option<(String, String)>,
}

/// Offsets up to which the text was read are past its end if more text would have been read too.
#[derive(Clone, Copy)]
pub struct Reading {
    /// Where the longest match ends.
    pub end: Option<usize>,
    pub is_unclosed: bool,
    /// Up to here the text could be the beginning of a match.
    pub stuck_at: usize,
    pub read_to: usize,
    /// How far one must read to know that there is a match, if there is.
    pub proved_at: usize,
    /// The end of the longest candidate that `when` refused.
    pub refused_to: usize,
}

impl Matcher {
    /// `None` if the rule matches nothing, or has many states.
    pub fn new(rule: &Rule, unit: Unit) -> Option<Self> {
        let plain = |expr| Program::plain(expr, rule.case, unit);
        let lookahead = match &rule.lookahead {
            Some((wanted, next)) => {
                let end_test = EndTest::new(next.end());
                Some((*wanted, Language::new((&plain(next), &[]), end_test, [true; 2], unit)?))
            }
            None => None,
        };
        let body = Program::lazy(&rule.body, rule.case, unit);
        let filters: Vec<_> = rule.filters.iter().map(|(is, expr)| (*is, plain(expr))).collect();
        let end_test = EndTest::new(rule.body.end());
        let can_end = [false, true].map(|is_after_word| {
            lookahead.as_ref().is_none_or(|next| can_hold_both(&end_test, is_after_word, next))
        });
        let language = Language::new((&body, &filters), end_test, can_end, unit)?;
        let delimiters = rule.delimiters().map(|(opener, closer)| (opener.into(), closer.into()));
        let lookbehind = Lookbehind::of(rule, unit);
        Some(Self { unit, body, language, lookbehind, lookahead, delimiters })
    }

    /// Whether the anchors of its pattern allow a match after this text.
    pub fn can_follow(&self, before: &[u8]) -> bool {
        self.language.entry(self.body.past(before)).is_some()
    }

    pub fn lookbehind_holds(&self, before: &[u8]) -> bool {
        self.lookbehind.as_ref().is_none_or(|lookbehind| lookbehind.holds(before))
    }

    pub fn read(&self, text: &[u8], start: usize, when: Option<Question>) -> Reading {
        let mut reading = Reading {
            end: None,
            is_unclosed: false,
            stuck_at: start,
            read_to: start,
            proved_at: usize::MAX,
            refused_to: start,
        };
        let (mut state, mut offset) = (self.language.entry(self.body.past(&text[..start])), start);
        while let Some(now) = state {
            reading.stuck_at = offset;
            let mut read_to = offset;
            if self.ends_match(&self.language, now, (text, offset), &mut read_to)
                && self.lookahead_holds(text, offset, &mut read_to)
            {
                if self.delimiters.is_some() || when.is_none_or(|when| when(&text[start..offset])) {
                    reading.end = Some(offset);
                    reading.proved_at = reading.proved_at.min(read_to);
                } else {
                    reading.refused_to = offset;
                }
            }
            (state, offset) = self.step(&self.language, now, (text, offset), &mut read_to);
            reading.read_to = reading.read_to.max(read_to);
        }
        if let (Some((opener, closer)), Some(opened)) = (&self.delimiters, reading.end) {
            let (closed, read_to) = nest::end((opener.as_bytes(), closer.as_bytes()), text, opened);
            reading.end = closed.or(Some(text.len()));
            (reading.is_unclosed, reading.read_to) = (closed.is_none(), read_to);
            if let Some(when) = when {
                reading.proved_at = read_to;
                if let Some(end) = closed.filter(|&end| !when(&text[start..end])) {
                    (reading.end, reading.proved_at, reading.refused_to) = (None, usize::MAX, end);
                }
            }
        }
        reading
    }

    fn lookahead_holds(&self, text: &[u8], mut offset: usize, read_to: &mut usize) -> bool {
        let Some((wanted, language)) = &self.lookahead else { return true };
        let mut state = language.entry(Past::PLAIN);
        while let Some(now) = state {
            if self.ends_match(language, now, (text, offset), read_to) {
                return *wanted;
            }
            (state, offset) = self.step(language, now, (text, offset), read_to);
        }
        !wanted
    }

    fn ends_match(
        &self,
        language: &Language,
        state: &State,
        place: (&[u8], usize),
        read_to: &mut usize,
    ) -> bool {
        match state.matches {
            Matches::No => false,
            Matches::AtEnd => {
                language.end_test.holds(state.is_after_word, self.look(place, read_to).0)
            }
            Matches::Yes => true,
        }
    }

    fn step<'a>(
        &self,
        language: &'a Language,
        state: &State,
        place: (&[u8], usize),
        read_to: &mut usize,
    ) -> (Option<&'a State>, usize) {
        if !state.can_go_on {
            return (None, place.1);
        }
        let (symbol, after) = self.look(place, read_to);
        (symbol.and_then(|symbol| language.step(state, symbol)), after)
    }

    fn look(&self, (text, offset): (&[u8], usize), read_to: &mut usize) -> (Option<Symbol>, usize) {
        let (symbol, after) = symbol_at(self.unit, text, offset);
        *read_to = after.max(*read_to);
        (symbol, after)
    }
}

/// Whether any text passes both the test at a rule's end and its lookahead. The first symbol tells.
fn can_hold_both(test: &EndTest, is_after_word: bool, (wanted, next): &(bool, Language)) -> bool {
    let entry = next.entry(Past::PLAIN).unwrap();
    let allows = |first: Symbol| match next.step(entry, first) {
        Some(state) => *wanted || state.matches != Matches::Yes,
        None => !wanted,
    };
    let mut firsts = next.alphabet.edges().chain(test.edges());
    !wanted && test.holds(is_after_word, None)
        || firsts.any(|first| test.holds(is_after_word, Some(first)) && allows(first))
}
