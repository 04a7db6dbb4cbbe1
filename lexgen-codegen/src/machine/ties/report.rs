//! The messages about rules that cannot be ordered.

use crate::diagnostic::{Diagnostics, shortened};
use crate::spec::{Rule, RuleId, Spec, Unit};

/// How many characters of a text a message quotes.
pub(super) const MOST_QUOTED: usize = 60;

pub(super) fn tie(
    spec: &Spec,
    (a, b): (RuleId, RuleId),
    text: &str,
    diagnostics: &mut Diagnostics,
) {
    let text = shortened(text, MOST_QUOTED);
    let text = match spec.unit {
        Unit::Char => format!("{text:?}"),
        Unit::Byte => {
            let bytes: Vec<u8> = text.chars().filter_map(|c| u8::try_from(c).ok()).collect();
            format!("b\"{}\"", bytes.escape_ascii())
        }
    };
    let (earlier, later) = (&spec[a.min(b)], &spec[a.max(b)]);
    let rules = if earlier.name == later.name {
        format!("two rules of `{}`", later.name)
    } else {
        format!("`{}` and `{}`", earlier.name, later.name)
    };
    let priority = later.priority;
    let takes_except = earlier.nested.is_none() || later.nested.is_none();
    diagnostics
        .error(&later.location, format!("{rules} both match {text}, with priority {priority}"))
        .related(&earlier.location, format!("the rule of `{}`", earlier.name))
        .help(format!(
            "set `priority = {}` on the one that should win{}",
            priority.saturating_add(1),
            if takes_except { ", or keep them apart with `except`" } else { "" },
        ));
}

pub(super) fn too_many_steps(rule: &Rule, diagnostics: &mut Diagnostics) {
    let message =
        format!("rule `{}` overlaps too many rules of one priority to compare them all", rule.name);
    diagnostics
        .error(&rule.location, message)
        .help("give the rules different priorities, or raise `max_states`");
}
