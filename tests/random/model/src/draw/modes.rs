//! Spreads rules over modes, and makes some of them change the mode.

use crate::Rng;
use crate::rules::{Change, MODES, Rule};

pub fn spread(rng: &mut Rng, rules: &mut [Rule]) {
    let modes = &MODES[..rng.pick(&[2, 2, 3])];
    for rule in rules.iter_mut() {
        rule.modes = modes.iter().copied().filter(|_| rng.one_in(2)).collect();
        if rule.modes.is_empty() {
            rule.modes.push(rng.pick(modes));
        }
        while rule.changes.len() < 2 && rng.one_in(3) {
            let mode = rng.pick(modes);
            rule.changes.push(rng.pick(&[Change::Push(mode), Change::Pop, Change::Switch(mode)]));
        }
    }
    // Every mode needs a rule, and a way into it.
    for (rule, &mode) in rules.iter_mut().zip(&modes[1..]) {
        rule.modes = modes.to_vec();
        rule.changes = vec![Change::Push(mode)];
    }
}
