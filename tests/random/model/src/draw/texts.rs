//! Texts made from the rules. Unlike those from the automaton, they owe nothing to lexgen.

use std::collections::BTreeMap;

use super::pool::CHARACTERS;
use crate::Rng;
use crate::reference::symbols::class_members;
use crate::rules::{Case, Closing, Expr, Kind, Rule, RuleSet};

#[derive(Default)]
struct Sample {
    text: Vec<u8>,
    groups: BTreeMap<&'static str, Vec<u8>>,
}

/// Matches and near misses of the rules, with noise between them.
pub fn text(rng: &mut Rng, set: &RuleSet) -> Vec<u8> {
    let mut text = Vec::new();
    if rng.one_in(12) {
        text.extend("\u{FEFF}".bytes());
    }
    for _ in 0..rng.between(1, 6) {
        let rule = &set.rules[rng.below(set.rules.len())];
        text.extend(lead_in(rng, set, rule));
        let mut part = near_match(rng, rule);
        if rng.one_in(5) {
            part.truncate(set.unit.beginning(&part, rng.below(part.len() + 1)).len());
        }
        text.extend(part);
        if rng.one_in(3) {
            push(&mut text, rng.pick(&CHARACTERS));
        }
    }
    set.unit.repair(text)
}

/// A text that `expr` matches, unless its anchors are in the way.
pub fn example(rng: &mut Rng, expr: &Expr) -> Vec<u8> {
    let mut found = Sample::default();
    sample(rng, expr, false, &mut found);
    found.text
}

/// What the guards of `rule` ask about.
fn lead_in(rng: &mut Rng, set: &RuleSet, rule: &Rule) -> Vec<u8> {
    let mut found = Sample::default();
    if let Some((_, kinds)) = rule.after.as_ref().filter(|_| !rng.one_in(3)) {
        let kind = Some(rng.pick(kinds));
        let before = set.rules.iter().find(|rule| rule.variant.map(Kind::Variant) == kind);
        found.text.extend(before.map(|rule| near_match(rng, rule)).unwrap_or_default());
    }
    if let Some((_, before)) = rule.lookbehind.as_ref().filter(|_| !rng.one_in(3)) {
        sample(rng, before, rule.case != Case::Exact, &mut found);
    }
    found.text
}

fn near_match(rng: &mut Rng, rule: &Rule) -> Vec<u8> {
    if let Some((opener, closer)) = rule.delimiters() {
        let mut text = Vec::new();
        text.extend(opener.bytes());
        for _ in 0..rng.below(7) {
            let delimiter = rng.pick(&[opener, closer, closer]);
            let length = rng.pick(&[1, 2, usize::MAX, usize::MAX]);
            delimiter.chars().take(length).for_each(|c| push(&mut text, c));
        }
        return text;
    }
    let folds = rule.case != Case::Exact;
    let filter = rule.filters.first().filter(|_| rng.one_in(3));
    let mut found = Sample::default();
    sample(rng, filter.map_or(&rule.body, |(_, filter)| filter), folds, &mut found);
    if let Some((_, next)) = rule.lookahead.as_ref().filter(|_| !rng.one_in(3)) {
        sample(rng, next, folds, &mut found);
    }
    if let Some(parts) = &rule.until {
        close(rng, parts, &mut found);
    }
    found.text
}

/// Beginnings of the closing text, which a search must not be misled by, and then all of it.
fn close(rng: &mut Rng, parts: &[Closing], found: &mut Sample) {
    let mut lengths = rng.several((0, 3), |rng| rng.below(parts.len()));
    lengths.push(parts.len());
    for length in lengths {
        if rng.one_in(3) {
            push(&mut found.text, rng.pick(&CHARACTERS));
        }
        for part in &parts[..length] {
            match part {
                Closing::Letter(c) if rng.one_in(12) => push(&mut found.text, other_case(rng, *c)),
                Closing::Letter(c) => push(&mut found.text, *c),
                Closing::Group(name) => {
                    found.text.extend(found.groups.get(name).into_iter().flatten());
                }
            }
        }
    }
}

fn sample(rng: &mut Rng, expr: &Expr, folds: bool, found: &mut Sample) {
    let text = &mut found.text;
    match expr {
        Expr::Text(word) => {
            for c in word.chars() {
                push(text, if folds && rng.one_in(4) { other_case(rng, c) } else { c });
            }
        }
        Expr::Class(class) => {
            let members = class_members(class, Case::Exact);
            let known: Vec<char> = CHARACTERS.into_iter().filter(|&c| members.has(c)).collect();
            match (members.are_bytes, rng.pick(&members.ranges)) {
                (true, (low, high)) if known.is_empty() || rng.one_in(4) => {
                    text.extend(u8::try_from(rng.pick(&[low, high])));
                }
                _ => push(text, rng.pick(&known)),
            }
        }
        Expr::Sequence(parts) => parts.iter().for_each(|part| sample(rng, part, folds, found)),
        Expr::Choice(parts) => {
            let part = &parts[rng.below(parts.len())];
            sample(rng, part, folds, found);
        }
        Expr::Repeat { body, min, max, .. } => {
            // Now and then a run fills a vector or two.
            let is_long = matches!(**body, Expr::Class(_)) && rng.one_in(8);
            let most = max.unwrap_or(min + if is_long { 40 } else { 2 });
            for _ in 0..rng.between(*min, most) {
                sample(rng, body, folds, found);
            }
        }
        Expr::IgnoreCase(body) => sample(rng, body, true, found),
        Expr::Group(name, body) => {
            let start = text.len();
            sample(rng, body, folds, found);
            found.groups.insert(name, found.text[start..].into());
        }
        Expr::Start(_) | Expr::End(_) => text.extend(rng.one_in(2).then_some(b'\n')),
    }
}

fn other_case(rng: &mut Rng, c: char) -> char {
    match c {
        's' | 'S' if rng.one_in(3) => 'ſ',
        'k' | 'K' if rng.one_in(3) => '\u{212A}',
        _ => c.to_uppercase().chain(c.to_lowercase()).find(|&other| other != c).unwrap_or(c),
    }
}

fn push(text: &mut Vec<u8>, c: char) {
    text.extend(c.encode_utf8(&mut [0; 4]).bytes());
}
