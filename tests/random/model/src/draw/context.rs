//! Gives a finished set guards, groups, related modes and more callbacks.

use super::pool::Pool;
use super::{groups, guards, modes};
use crate::Rng;
use crate::reference::Matcher;
use crate::rules::{Rule, RuleSet, Shape};

pub fn add(rng: &mut Rng, pool: &Pool, set: &mut RuleSet) {
    set.has_at_end = rng.one_in(3);
    if rng.one_in(3) {
        modes::relate(rng, set);
    }
    if rng.one_in(2) {
        let index = rng.below(set.rules.len());
        give_own_variant(set, index, rng.pick(&[Shape::Notes, Shape::Returning]));
    }
    if rng.one_in(2) {
        for _ in 0..rng.between(1, 3) {
            change_some_rule(rng, set, |rng, _, rule| groups::add(rng, pool, rule));
        }
        let has_groups = |rule: &Rule| !rule.body.groups().is_empty() && !rule.has_callback();
        if let Some(index) = set.rules.iter().position(has_groups).filter(|_| rng.one_in(2)) {
            give_own_variant(set, index, Shape::Fields);
        }
    }
    if rng.one_in(3) {
        for _ in 0..rng.between(1, 2) {
            change_some_rule(rng, set, |rng, _, rule| groups::add_until(rng, pool, rule));
        }
    }
    // Each kind of guard in some sets, since a lexer may have one without the others.
    for add in guards::ALL {
        for _ in 0..rng.pick(&[0, 0, 0, 1, 2, 3]) {
            change_some_rule(rng, set, |rng, set, rule| add(rng, pool, set, rule));
        }
    }
    if let Some(index) = set.rules.iter().position(|rule| rule.closer.is_some()) {
        set.rules[index] = guards::with_some(rng, pool, set, &set.rules[index]);
    }
    add_twin(rng, pool, set);
}

/// A skip stays as it is, since `after` must look past it.
fn give_own_variant(set: &mut RuleSet, index: usize, shape: Shape) {
    let variant = Some(set.unused_variant());
    let rule = &mut set.rules[index];
    if rule.variant.is_some() {
        (rule.variant, rule.shape) = (variant, shape);
    }
}

fn change_some_rule(
    rng: &mut Rng,
    set: &mut RuleSet,
    change: impl Fn(&mut Rng, &RuleSet, &mut Rule),
) {
    let index = rng.below(set.rules.len());
    let mut rule = set.rules[index].clone();
    if rule.closer.is_none() {
        change(rng, set, &mut rule);
        if Matcher::new(&rule, set.unit).is_some() {
            set.rules[index] = rule;
        }
    }
}

/// A copy of a rule at the same priority, which wins by being in a nearer mode or by a guard.
fn add_twin(rng: &mut Rng, pool: &Pool, set: &mut RuleSet) {
    let heirs: Vec<_> =
        set.modes.iter().filter_map(|mode| Some((mode.name, mode.extends?))).collect();
    let inherited = set.rules.iter().enumerate().filter_map(|(index, rule)| {
        let heir = heirs.iter().rfind(|(_, parent)| rule.modes == [*parent])?;
        Some((index, Rule { modes: vec![heir.0], ..rule.clone() }))
    });
    let inherited: Vec<_> = inherited.collect();
    let index = rng.below(set.rules.len());
    let guarded = guards::with_some(rng, pool, set, &set.rules[index]);
    let is_narrower = guarded.has_context_guard() && !set.rules[index].has_context_guard();
    let (index, twin) = if !inherited.is_empty() {
        rng.pick(&inherited)
    } else if is_narrower && rng.one_in(2) {
        (index, guarded)
    } else {
        return;
    };
    let variant = Some(set.unused_variant());
    set.rules.insert(index, Rule { variant, shares_priority: true, ..twin });
}
