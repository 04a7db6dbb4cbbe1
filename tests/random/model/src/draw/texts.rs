//! Texts made from the rules. Unlike those from the automaton, they owe nothing to lexgen.

use super::pool::CHARACTERS;
use crate::Rng;
use crate::reference::symbols::class_members;
use crate::rules::{Case, Expr, Rule, RuleSet};

/// Matches and near misses of the rules, with noise between them.
pub fn text(rng: &mut Rng, set: &RuleSet) -> Vec<u8> {
    let mut text = Vec::new();
    if rng.one_in(12) {
        text.extend("\u{FEFF}".bytes());
    }
    for _ in 0..rng.between(1, 6) {
        let rule = &set.rules[rng.below(set.rules.len())];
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

fn near_match(rng: &mut Rng, rule: &Rule) -> Vec<u8> {
    let mut text = Vec::new();
    if let Some((opener, closer)) = rule.delimiters() {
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
    sample(rng, filter.map_or(&rule.body, |(_, filter)| filter), folds, &mut text);
    if let Some((_, next)) = rule.lookahead.as_ref().filter(|_| !rng.one_in(3)) {
        sample(rng, next, folds, &mut text);
    }
    text
}

fn sample(rng: &mut Rng, expr: &Expr, folds: bool, text: &mut Vec<u8>) {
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
        Expr::Sequence(parts) => parts.iter().for_each(|part| sample(rng, part, folds, text)),
        Expr::Choice(parts) => {
            let part = &parts[rng.below(parts.len())];
            sample(rng, part, folds, text);
        }
        Expr::Repeat { body, min, max, .. } => {
            // Now and then a run fills a vector or two.
            let is_long = matches!(**body, Expr::Class(_)) && rng.one_in(8);
            let most = max.unwrap_or(min + if is_long { 40 } else { 2 });
            for _ in 0..rng.between(*min, most) {
                sample(rng, body, folds, text);
            }
        }
        Expr::IgnoreCase(body) => sample(rng, body, true, text),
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
