//! From a draft whose places are of another type to one that can be resolved.

use super::{DeclaredMode, Draft, DraftGuard, DraftRule, Form, Name};
use crate::diagnostic::Location;
use crate::pattern::{Subpattern, Text};
use crate::spec::ModeChange;

impl<Place: Copy + Into<Location>> Draft<Place> {
    pub fn located(&self) -> Draft {
        let subpattern = |Subpattern { name, location, text: value }: &Subpattern<Place>| {
            Subpattern { name: name.clone(), location: (*location).into(), text: text(value) }
        };
        let mode = |DeclaredMode { name, extends }: &DeclaredMode<Place>| DeclaredMode {
            name: located(name),
            extends: extends.iter().map(located).collect(),
        };
        Draft {
            declared_modes: self.declared_modes.iter().map(mode).collect(),
            unit: self.unit,
            case: self.case,
            max_states: self.max_states,
            subpatterns: self.subpatterns.iter().map(subpattern).collect(),
            rules: self.rules.iter().map(rule).collect(),
            fallback: self.fallback,
            location: self.location.into(),
        }
    }
}

fn rule<Place: Copy + Into<Location>>(rule: &DraftRule<Place>) -> DraftRule {
    let change = |change: &ModeChange<_>| match change {
        ModeChange::Push(name) => ModeChange::Push(located(name)),
        ModeChange::Pop => ModeChange::Pop,
        ModeChange::Switch(name) => ModeChange::Switch(located(name)),
    };
    let guard = |guard: &DraftGuard<Place>| match guard {
        DraftGuard::After(names, place) => {
            DraftGuard::After(names.iter().map(located).collect(), (*place).into())
        }
        DraftGuard::PrecededBy(pattern) => DraftGuard::PrecededBy(text(pattern)),
    };
    DraftRule {
        guards: rule.guards.iter().map(|(is_wanted, own)| (*is_wanted, guard(own))).collect(),
        when: rule.when,
        until: rule.until.as_ref().map(text),
        variant: rule.variant.clone(),
        yields: rule.yields,
        form: match &rule.form {
            Form::Literal(literal) => Form::Literal(text(literal)),
            Form::Regex(regex) => Form::Regex(text(regex)),
            Form::Nested { open, close } => Form::Nested { open: text(open), close: text(close) },
        },
        callback: rule.callback,
        case: rule.case,
        priority: rule.priority,
        constraints: rule
            .constraints
            .iter()
            .map(|(kind, pattern)| (*kind, text(pattern)))
            .collect(),
        modes: rule.modes.iter().map(located).collect(),
        mode_changes: rule.mode_changes.iter().map(change).collect(),
        broken: rule.broken,
    }
}

fn text(text: &Text<impl Copy + Into<Location>>) -> Text {
    Text { bytes: text.bytes.clone(), unicode: text.unicode, location: text.location.into() }
}

fn located(Name { name, location }: &Name<impl Copy + Into<Location>>) -> Name {
    Name { name: name.clone(), location: (*location).into() }
}
