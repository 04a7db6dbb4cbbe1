//! Gives a rule conditions on what comes before it, and `when`.

use super::options::{boundary, in_some_branch};
use super::pool::Pool;
use super::texts;
use crate::Rng;
use crate::reference::Matcher;
use crate::rules::{Expr, Kind, Rule, RuleSet, Start, When};

type Add = fn(&mut Rng, &Pool, &RuleSet, &mut Rule);

/// In the order in which to add them. A nest can have all but the first.
pub const ALL: [Add; 4] = [leading_boundary, after, lookbehind, when];

pub fn with_some(rng: &mut Rng, pool: &Pool, set: &RuleSet, rule: &Rule) -> Rule {
    let mut rule = rule.clone();
    rng.pick(&ALL[1..])(rng, pool, set, &mut rule);
    rule
}

fn after(rng: &mut Rng, _: &Pool, set: &RuleSet, rule: &mut Rule) {
    let kinds = set.kinds().into_iter();
    let mut kinds: Vec<Kind> = kinds
        .filter(|kind| rng.one_in(if matches!(kind, Kind::Variant(_)) { 3 } else { 2 }))
        .collect();
    if kinds.is_empty() {
        kinds.push(set.kinds()[0]);
    }
    rule.after = Some((rng.one_in(2), kinds));
}

fn lookbehind(rng: &mut Rng, pool: &Pool, _: &RuleSet, rule: &mut Rule) {
    // Several long pieces would make an automaton of exponential size.
    let mut before = match rng.below(6) {
        0 => pool.short_piece(rng, 17),
        1 => Expr::Choice(rng.several((2, 2), |rng| pool.short_piece(rng, 3))),
        2 => pool.short_piece(rng, 2).then(pool.short_piece(rng, 2).repeat(0, Some(1))),
        _ => Expr::Sequence(rng.several((1, 2), |rng| pool.short_piece(rng, 2))),
    };
    let anchor = Expr::Start(rng.pick(&[Start::Text, Start::Line, Start::Line]));
    before = match rng.below(8) {
        0 => Expr::Choice(vec![anchor, before]),
        1 => anchor.then(before),
        2 | 3 => Expr::Start(Start::Word(boundary(rng, pool.unit))).then(before),
        _ => before,
    };
    let places = rng.several((12, 12), |rng| {
        let mut text: Vec<u8> = rng.pick(&["", "\n", "a", " "]).into();
        if rng.one_in(2) {
            text.extend(texts::example(rng, &before));
        }
        pool.unit.repair(text)
    });
    let guarded = Rule { lookbehind: Some((rng.one_in(2), before)), ..rule.clone() };
    // lexgen refuses a guard that never holds, and one that always does would settle no tie.
    if let Some(matcher) = Matcher::new(&guarded, pool.unit) {
        let places = places.iter().filter(|text| matcher.can_follow(text));
        let answers: Vec<bool> = places.map(|text| matcher.lookbehind_holds(text)).collect();
        if answers.contains(&true) && answers.contains(&false) {
            *rule = guarded;
        }
    }
}

fn when(rng: &mut Rng, _: &Pool, set: &RuleSet, rule: &mut Rule) {
    let is_of_modes = set.modes.len() > 1 && rng.one_in(2);
    rule.when = Some(rng.pick(if is_of_modes { &When::OF_MODES } else { &When::OF_TEXT }));
}

fn leading_boundary(rng: &mut Rng, pool: &Pool, _: &RuleSet, rule: &mut Rule) {
    if rule.body.start().is_none() {
        let anchor = Expr::Start(Start::Word(boundary(rng, pool.unit)));
        rule.body = in_some_branch(rng, pool, anchor).then(rule.body.clone());
    }
}
