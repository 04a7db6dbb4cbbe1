//! Patterns as chains of pieces, most of them variations of an earlier chain.
//!
//! With a shared beginning, one rule ends inside another, and the lexer must fall back. With a shared
//! ending, minimization merges states that have different pasts.

use super::pool::Pool;
use crate::Rng;
use crate::rules::Expr;

type Chain = Vec<Expr>;

pub fn next(rng: &mut Rng, pool: &Pool, earlier: &[Chain]) -> Chain {
    let fresh = rng.several((1, 2), |rng| pool.piece(rng));
    if earlier.is_empty() {
        return fresh;
    }
    // The later of two, so that variations pile up.
    let base = &earlier[rng.below(earlier.len()).max(rng.below(earlier.len()))];
    let (head, tail) = base.split_at(rng.between(1, base.len()));
    let ending = rng.several((1, 2), |rng| pool.piece(rng));
    match rng.below(12) {
        0 => fresh,
        1..=3 => [&base[..], &fresh].concat(),
        4 => [head, &fresh].concat(),
        5 => [&fresh, tail].concat(),
        6 => [head, &[Expr::Sequence(fresh).repeat(0, rng.pick(&[Some(1), None]))], tail].concat(),
        7 => [head, &[pool.gap(rng, false)], &fresh].concat(),
        // Two ways to one ending.
        8 | 9 => {
            let ways = [rng.pick(earlier), [&base[..], &fresh].concat()].map(Expr::Sequence);
            [vec![Expr::Choice(ways.into())], ending].concat()
        }
        _ => {
            let detour = Expr::Sequence([tail, &fresh].concat());
            [head, &[detour.repeat(0, rng.pick(&[Some(1), Some(1), None]))], &ending].concat()
        }
    }
}
