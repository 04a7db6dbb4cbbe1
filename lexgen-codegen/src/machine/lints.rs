//! Finds rules and modes that can have no effect.

use super::ties::Winners;
use super::union::Union;
use crate::diagnostic::{Diagnostics, listed, printable};
use crate::spec::{Dialect, LeftOut, ModeId, RuleId, Spec};

const MOST_NAMED: usize = 4;

pub(super) fn check_rules(
    spec: &Spec,
    union: &Union,
    winners: &Winners,
    diagnostics: &mut Diagnostics,
) {
    let mut wins = vec![false; spec.rules.len()];
    let mut rivals = vec![Vec::<RuleId>::new(); spec.rules.len()];
    let rule_of = |&tag| union.branches[tag].rule;
    for (tags, winners) in winners {
        for rule in winners.iter().map(rule_of) {
            wins[rule.0] = true;
        }
        for rule in tags.iter().map(rule_of).filter(|rule| !wins[rule.0]) {
            // The best, and enough others to tell that there are more.
            for rival in winners.iter().take(2 * MOST_NAMED).map(rule_of) {
                if let Err(place) = rivals[rule.0].binary_search(&rival) {
                    rivals[rule.0].insert(place, rival);
                }
            }
        }
    }
    // A .g4 rule may have been taken apart, and its parts follow each other.
    if spec.dialect == Dialect::Antlr {
        let mut start = 0;
        for parts in spec.rules.chunk_by(|a, b| a.name == b.name) {
            let own = &mut wins[start..start + parts.len()];
            let any_wins = own.contains(&true);
            own.fill(any_wins);
            start += parts.len();
        }
    }
    let mut loses = vec![false; spec.rules.len()];
    for id in &union.rules {
        loses[id.0] = !wins[id.0] && spec[*id].distance == 0;
    }
    for id in spec.rule_ids().filter(|id| loses[id.0]) {
        let (rule, rivals) = (&spec[id], &rivals[id.0]);
        if rivals.is_empty() {
            let message = format!("rule `{}` matches no text at all", rule.name);
            match spec.dialect {
                Dialect::Lexgen => diagnostics.error(&rule.location, message).help(
                    "look for an empty class, or for guards, `and` or `except` that rule out everything",
                ),
                Dialect::Antlr => diagnostics
                    .warn(&rule.location, message)
                    .help("the input is made of whole characters, so a surrogate matches nothing"),
            };
            continue;
        } else if spec.left_out == LeftOut::Code {
            // A rival may have had a predicate.
            continue;
        }
        let shown = || rivals.iter().take(MOST_NAMED).map(|&rival| &spec[rival]);
        let names = listed(&shown().map(|rival| &rival.name).collect::<Vec<_>>(), "or");
        let others = if rivals.len() > MOST_NAMED { " or another" } else { "" };
        let message = format!(
            "rule `{}` can never win: whatever it matches goes to {names}{others}",
            rule.name
        );
        let highest = rivals.iter().map(|&rival| spec[rival].priority).max().unwrap_or(0);
        let warning = diagnostics.warn(&rule.location, message);
        warning.help(match spec.dialect {
            Dialect::Lexgen => {
                format!("remove it, or set `priority = {}`", highest.saturating_add(1))
            }
            Dialect::Antlr => {
                "the earlier rule wins: move this one up, or make it a fragment".into()
            }
        });
        for rival in shown() {
            warning.related(&rival.location, format!("the rule of `{}`", rival.name));
        }
    }
}

pub(super) fn check_modes(spec: &Spec, diagnostics: &mut Diagnostics) {
    let is_start = |mode: &ModeId| {
        mode.0 == 0 || spec.modes[mode.0].is_declared || spec.left_out == LeftOut::Code
    };
    let entered = spec.modes_in_use(spec.mode_ids().filter(is_start));
    for (mode, _) in spec.modes.iter().zip(&entered).filter(|(_, entered)| !**entered) {
        let name = printable(&mode.name);
        let warning = diagnostics.warn(&mode.location, format!("mode `{name}` is never entered"));
        warning.help(match spec.dialect {
            Dialect::Lexgen => {
                format!("give some rule `push = \"{name}\"` or `switch = \"{name}\"`; if code enters it, declare it with `mode(\"{name}\")`")
            }
            Dialect::Antlr => format!("give some rule `-> pushMode({name})` or `-> mode({name})`"),
        });
    }
}
