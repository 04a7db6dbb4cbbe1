//! Gives a rule named groups, and a text to run on to.

use super::pool::Pool;
use crate::Rng;
use crate::rules::{Closing, Expr, GROUPS, Rule, Shape};

pub fn add(rng: &mut Rng, pool: &Pool, rule: &mut Rule) {
    if !rule.body.groups().is_empty() {
        return;
    }
    let mut names = GROUPS.to_vec();
    if rule.body.end().is_none() && !rng.one_in(3) {
        let mut tangle = Expr::Sequence(rng.several((1, 2), |rng| tangle(rng, pool, 3)));
        name_parts(rng, &mut tangle, &mut names);
        let last = if rng.one_in(2) { vec![pool.piece(rng)] } else { Vec::new() };
        rule.body = Expr::Sequence([vec![rule.body.clone(), tangle], last].concat());
    }
    while names.len() == GROUPS.len() {
        name_parts(rng, &mut rule.body, &mut names);
    }
}

pub fn add_until(rng: &mut Rng, pool: &Pool, rule: &mut Rule) {
    if rule.shape != Shape::Fields && rng.one_in(2) {
        add(rng, pool, rule);
    }
    let groups = rule.body.groups();
    rule.until = Some(rng.several((1, 4), |rng| match rng.below(12) {
        0..6 if !groups.is_empty() => Closing::Group(rng.pick(&groups).0),
        11 => Closing::Letter(rng.pick(&['{', '}'])),
        _ => Closing::Letter(pool.letter(rng)),
    }));
}

/// It matches one text in many ways, so that the order of preference decides the groups.
fn tangle(rng: &mut Rng, pool: &Pool, depth: usize) -> Expr {
    let Some(depth) = depth.checked_sub(1) else { return pool.short_piece(rng, 1) };
    let part = tangle(rng, pool, depth);
    match rng.below(10) {
        0 => part,
        1 => part.then(tangle(rng, pool, depth)),
        2 | 3 => Expr::Choice(vec![part, tangle(rng, pool, depth)]),
        4 if rng.one_in(2) => Expr::Choice(vec![part, Expr::Text(String::new())]),
        4 => Expr::Choice(vec![Expr::Text(String::new()), part]),
        _ => {
            let counts = [(0, None), (0, None), (1, None), (0, Some(1)), (1, Some(2)), (2, None)];
            let (min, max) = rng.pick(&counts);
            Expr::Repeat { body: Box::new(part), min, max, is_lazy: rng.one_in(5) }
        }
    }
}

fn name_parts(rng: &mut Rng, expr: &mut Expr, names: &mut Vec<&'static str>) {
    let name = if rng.one_in(4) { names.pop() } else { None };
    match expr {
        Expr::Sequence(parts) | Expr::Choice(parts) => {
            for part in parts {
                name_parts(rng, part, names);
            }
        }
        Expr::Repeat { body, .. } | Expr::IgnoreCase(body) => name_parts(rng, body, names),
        _ => {}
    }
    if let Some(name) = name {
        *expr = Expr::Group(name, Box::new(expr.clone()));
    }
}
