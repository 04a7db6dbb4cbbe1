//! The rules and modes that some input may get to. All others are proved to be out of reach.

use std::collections::HashSet;

use lexgen_codegen::machine::ActionId;
use lexgen_codegen::spec::{ModeChange, ModeId};

use super::openings::Openings;
use super::sequel::Code;
use crate::budget::Spent;
use crate::interpreter::reading::previous_class_in;
use crate::subject::Subject;

pub struct Reach {
    /// By written rule.
    pub rules: Vec<bool>,
    pub modes: Vec<bool>,
}

impl Reach {
    /// Past the limit, that is everything.
    pub fn new(code: Code, subject: &Subject, openings: &mut Openings) -> Self {
        Self::proved(code, subject, openings).unwrap_or_else(|Spent| Self {
            rules: vec![true; subject.rules.len()],
            modes: vec![true; subject.spec.modes.len()],
        })
    }

    /// Any mode that is reached is taken to meet any token that is.
    fn proved(code: Code, subject: &Subject, openings: &mut Openings) -> Result<Self, Spent> {
        let (machine, is_free) = (subject.tracer.machine, code == Code::Free);
        let mut modes = vec![is_free; subject.spec.modes.len()];
        let mut previous = vec![is_free; machine.contexts.previous_count];
        (modes[0], previous[0]) = (true, true);
        let (mut is_made, mut may_pop) = (vec![false; machine.actions.len()], is_free);
        let mut seen = HashSet::new();
        loop {
            let (count, reached) = (seen.len(), subject.modes().filter(|mode| modes[mode.0]));
            for mode in reached.collect::<Vec<ModeId>>() {
                for (context, entry) in machine.entries(mode).into_iter().enumerate() {
                    if !previous[previous_class_in(machine, context)] || !seen.insert((mode, entry))
                    {
                        continue;
                    }
                    for opening in openings.at(mode, context, code)?.iter() {
                        is_made[opening.action.0] = true;
                        let action = &machine.actions[opening.action.0];
                        if let Some(variant) = action.yields.variant() {
                            previous[machine.contexts.previous_class(variant)] = true;
                        }
                        for change in &action.mode_changes {
                            may_pop |= matches!(change, ModeChange::Push(_));
                            if let ModeChange::Push(next) | ModeChange::Switch(next) = change {
                                modes[next.0] = true;
                            }
                        }
                    }
                }
            }
            if seen.len() == count {
                break;
            }
        }
        let mut rules = vec![false; subject.rules.len()];
        for (id, action) in machine.actions.iter().enumerate().filter(|(id, _)| is_made[*id]) {
            let is_error = !may_pop && action.mode_changes.contains(&ModeChange::Pop);
            rules[subject.rule_of(ActionId(id)).0] |= !is_error;
        }
        Ok(Self { rules, modes })
    }
}
