//! A naive lexer on the `regex` crate, which tries every rule at every length.

use std::ops::Range;

use regex::bytes::Regex;

use crate::sets::{Change, Rule, RuleSet};

/// A token's name, or `None` for an error, and its span.
pub type Token = (Option<String>, Range<usize>);

pub struct Reference<'a> {
    set: &'a RuleSet,
    rules: Vec<Matcher<'a>>,
}

struct Matcher<'a> {
    rule: &'a Rule,
    whole: Regex,
    first_match: Regex,
    beginning: Regex,
    start: Regex,
    end: Regex,
    except: Option<Regex>,
    lookahead: Option<(bool, Regex)>,
}

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).unwrap()
}

impl<'a> Matcher<'a> {
    fn new(rule: &'a Rule) -> Self {
        Self {
            rule,
            whole: regex(&format!("^(?:{})$", rule.body)),
            first_match: regex(&format!("^(?:{})", rule.body)),
            beginning: regex(&format!("^(?:{})$", rule.body.beginnings())),
            start: regex(rule.start),
            end: regex(rule.end),
            except: rule.except.as_ref().map(|words| regex(&format!("^(?:{words})$"))),
            lookahead: rule
                .lookahead
                .as_ref()
                .map(|(is, next)| (*is, regex(&format!("^(?:{next})")))),
        }
    }

    fn matches(&self, text: &[u8], Range { start, end }: Range<usize>) -> bool {
        let token = &text[start..end];
        self.whole.is_match(token)
            && (!self.rule.lazy
                || self.first_match.find(token).is_some_and(|m| m.len() == token.len()))
            && holds_at(&self.end, text, end)
            && self.except.as_ref().is_none_or(|except| !except.is_match(token))
            && self.lookahead.as_ref().is_none_or(|(is, next)| next.is_match(&text[end..]) == *is)
    }

    /// Where the longest match ends, and whether it is an unclosed nest.
    fn longest(&self, text: &[u8], start: usize, reach: usize) -> Option<(usize, bool)> {
        let end = (start + 1..=reach).rev().find(|&end| self.matches(text, start..end))?;
        let Some(close) = self.rule.close else { return Some((end, false)) };
        let (open, mut pos, mut depth) = (&text[start..end], end, 1);
        while depth > 0 && pos < text.len() {
            (depth, pos) = match &text[pos..] {
                rest if rest.starts_with(open) => (depth + 1, pos + open.len()),
                rest if rest.starts_with(close.as_bytes()) => (depth - 1, pos + close.len()),
                _ => (depth, pos + 1),
            };
        }
        Some((pos, depth > 0))
    }

    /// How far the text agrees with the beginning of a match. A character has up to four bytes.
    fn reach(&self, text: &[u8], start: usize) -> usize {
        let next = |&end: &usize| {
            (end + 1..=text.len().min(end + 4))
                .find(|&end| self.beginning.is_match(&text[start..end]))
        };
        std::iter::successors(Some(start), next).last().unwrap_or(start)
    }
}

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

fn holds_at(anchor: &Regex, text: &[u8], pos: usize) -> bool {
    anchor.find_at(text, pos).is_some_and(|found| found.start() == pos)
}

enum Found {
    Match {
        rule: usize,
        end: usize,
        unclosed: bool,
    },
    /// The error may end anywhere in this range.
    Unmatched(Range<usize>),
}

impl<'a> Reference<'a> {
    pub fn new(set: &'a RuleSet) -> Self {
        Self { set, rules: set.rules.iter().map(Matcher::new).collect() }
    }

    /// The tokens of `text`.
    ///
    /// A regex cannot always say where an automaton gets stuck: not inside a character, and not where
    /// `except`, a lazy quantifier or a word boundary prunes it. There the end is taken from `hints`,
    /// the tokens under test, if it is in the range of what is possible.
    pub fn tokens(&self, text: &[u8], hints: &[Token]) -> Vec<Token> {
        let (mut tokens, mut modes, mut start) = (Vec::<Token>::new(), vec!["default"], 0);
        while start < text.len() {
            let (name, end) = match self.find(text, start, modes[modes.len() - 1]) {
                Found::Match { end, unclosed: true, .. } => (None, end),
                Found::Match { rule, end, .. } => {
                    let is_valid = change_mode(&mut modes, self.set.rules[rule].change);
                    if is_valid && self.set.rules[rule].skip {
                        start = end;
                        continue;
                    }
                    (is_valid.then(|| format!("R{rule}")), end)
                }
                Found::Unmatched(_)
                    if start == 0 && text.starts_with(BYTE_ORDER_MARK) && !self.set.fallback =>
                {
                    start = BYTE_ORDER_MARK.len();
                    continue;
                }
                Found::Unmatched(ends) => {
                    let hint =
                        hints.iter().find(|(_, span)| span.contains(&start)).map(|(_, s)| s.end);
                    let end = hint.map_or(ends.start, |end| end.clamp(ends.start, ends.end - 1));
                    let name = self.set.fallback.then(|| "Other".to_owned());
                    let goes_on =
                        |last: &mut Token| name.is_some() && last.0 == name && last.1.end == start;
                    start = tokens.pop_if(goes_on).map_or(start, |(_, span)| span.start);
                    (name, end)
                }
            };
            tokens.push((name, start..end));
            start = end;
        }
        tokens
    }

    fn find(&self, text: &[u8], start: usize, mode: &str) -> Found {
        let is_boundary =
            |&end: &usize| self.set.bytes || text.get(end).is_none_or(|b| b & 0xC0 != 0x80);
        let least = (start + 1..=text.len()).find(is_boundary).unwrap();
        let (mut best, mut sure, mut possible) = (None, least, least);
        for (index, matcher) in self.rules.iter().enumerate() {
            let rule = matcher.rule;
            let is_in_mode =
                rule.modes.contains(&mode) || rule.modes.is_empty() && mode == "default";
            let is_after_mark = text[..start] == *BYTE_ORDER_MARK;
            if !is_in_mode || !(is_after_mark || holds_at(&matcher.start, text, start)) {
                continue;
            }
            let reach = matcher.reach(text, start);
            if let Some((end, unclosed)) = matcher.longest(text, start, reach) {
                best = best.max(Some((end, std::cmp::Reverse(index), unclosed)));
            }
            if !rule.lazy && rule.except.is_none() {
                sure = sure.max(reach);
            }
            let is_in_character = self.set.bytes && text.get(reach).is_some_and(|b| !b.is_ascii());
            possible = possible.max(text.len().min(reach + if is_in_character { 3 } else { 0 }));
        }
        match best {
            Some((end, std::cmp::Reverse(rule), unclosed)) => Found::Match { rule, end, unclosed },
            None => Found::Unmatched(sure..possible + 1),
        }
    }
}

/// Returns false for a `pop` with nothing to return to.
fn change_mode(modes: &mut Vec<&'static str>, change: Option<Change>) -> bool {
    match change {
        Some(Change::Pop) if modes.len() == 1 => return false,
        Some(Change::Pop) => drop(modes.pop()),
        Some(Change::Push(mode)) => modes.push(mode),
        Some(Change::Switch(mode)) => *modes.last_mut().unwrap() = mode,
        None => {}
    }
    true
}
