//! Gives a rule laziness, anchors, lookahead, filters and case folding, in any mixture.

use super::pool::Pool;
use crate::Rng;
use crate::rules::{Boundary, Case, End, Expr, Rule, Start, Unit};

pub fn add(rng: &mut Rng, pool: &Pool, rule: &mut Rule) {
    if rng.one_in(5) {
        rule.body = Expr::Sequence(vec![rule.body.clone(), pool.gap(rng, true), pool.piece(rng)]);
    }
    if rng.one_in(6) {
        let start = Expr::Start(rng.pick(&[Start::Text, Start::Line, Start::Line]));
        rule.body = in_some_branch(rng, pool, start).then(rule.body.clone());
    }
    if rng.one_in(3) {
        let end = end(rng, pool.unit, &rule.body);
        rule.body = rule.body.clone().then(in_some_branch(rng, pool, end));
    }
    if rng.one_in(3) {
        let mut next = pattern(rng, pool, 3);
        if next.may_be_empty() {
            next = next.then(pool.piece(rng));
        }
        // The reference could not tell whether two tests of an end exclude each other.
        if rule.body.end().is_none() && rng.one_in(5) {
            next = next.clone().then(end(rng, pool.unit, &next));
        }
        rule.lookahead = Some((rng.one_in(2), next));
    }
    while rule.filters.len() < 2 && rng.one_in(3) {
        rule.filters.push((rng.one_in(2), pattern(rng, pool, 2)));
    }
    if rng.one_in(6) {
        rule.case = rng.pick(&[Case::IgnoreAscii, Case::IgnoreUnicode]);
    }
}

/// The pattern of an option: pieces, and at the given odds gaps.
fn pattern(rng: &mut Rng, pool: &Pool, odds_of_gap: usize) -> Expr {
    Expr::Sequence(rng.several((1, 3), |rng| {
        let is_lazy = rng.one_in(2);
        if rng.one_in(odds_of_gap) { pool.gap(rng, is_lazy) } else { pool.piece(rng) }
    }))
}

pub fn in_some_branch(rng: &mut Rng, pool: &Pool, anchor: Expr) -> Expr {
    if rng.one_in(4) { Expr::Choice(vec![pool.piece(rng), anchor]) } else { anchor }
}

fn end(rng: &mut Rng, unit: Unit, after: &Expr) -> Expr {
    // lexgen refuses a word boundary in a lazy pattern.
    Expr::End(if after.is_lazy() || rng.one_in(2) {
        rng.pick(&[End::Text, End::Line, End::Line])
    } else {
        End::Word(boundary(rng, unit))
    })
}

pub fn boundary(rng: &mut Rng, unit: Unit) -> Boundary {
    Boundary { is_wanted: !rng.one_in(3), is_unicode: unit == Unit::Char && rng.one_in(3) }
}
