//! Spreads rules over modes, and makes some of them change the mode.

use crate::Rng;
use crate::rules::{Change, EVERY_MODE, MODES, Mode, Rule, RuleSet};

/// Returns the modes.
pub fn spread(rng: &mut Rng, rules: &mut [Rule]) -> &'static [&'static str] {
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
    modes
}

/// Declares modes, lets them extend each other, and puts rules in all of them.
pub fn relate(rng: &mut Rng, set: &mut RuleSet) {
    if let Some(&name) =
        MODES.get(set.modes.len()).filter(|_| set.modes.len() == 1 || rng.one_in(2))
    {
        set.modes.push(Mode { is_declared: true, ..Mode::undeclared(name) });
        // Else only code enters it.
        if !rng.one_in(4) {
            let index = rng.below(set.rules.len());
            set.rules[index].changes.push(Change::Push(name));
        }
    }
    for index in 1..set.modes.len() {
        if !rng.one_in(4) {
            let extends = Some(MODES[rng.between(0, index).min(index - 1)]);
            set.modes[index] = Mode { name: MODES[index], is_declared: true, extends };
        }
    }
    for rule in &mut set.rules {
        // A rule that is in several may be all that names one of them.
        if rule.modes == MODES[..1] && rng.one_in(4) {
            rule.modes = vec![EVERY_MODE];
        }
    }
}
