//! The variants of a rule set's token enum.

use std::collections::BTreeMap;
use std::fmt;

use super::{Rule, RuleSet};

/// A variant. It displays as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Variant(usize),
    Fallback,
    /// No rule has it, so a program can tell that it came from the queue.
    Emitted,
    /// What the callbacks of [`Shape::Returning`] give.
    Returned,
}

/// How a rule makes its token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Bare,
    /// A callback fills its field with what it saw. That of a skip has no field to fill.
    Notes,
    /// A callback returns another variant.
    Returning,
    /// It has a named field for each group, and only this rule.
    Fields,
}

impl RuleSet {
    /// Each variant that has a rule, with one of its rules.
    pub fn variants(&self) -> BTreeMap<usize, &Rule> {
        self.rules.iter().filter_map(|rule| Some((rule.variant?, rule))).collect()
    }

    /// In the order of the enum.
    pub fn kinds(&self) -> Vec<Kind> {
        let mut kinds: Vec<Kind> = self.variants().into_keys().map(Kind::Variant).collect();
        kinds.extend(self.has_fallback.then_some(Kind::Fallback));
        kinds.extend(self.has_shape(Shape::Returning).then_some(Kind::Returned));
        kinds.push(Kind::Emitted);
        kinds
    }

    /// Whether the enum has a lifetime. An emitted token then holds a slice too.
    pub fn borrows(&self) -> bool {
        self.has_shape(Shape::Fields)
    }

    pub fn unused_variant(&self) -> usize {
        self.variants().last_key_value().map_or(0, |(last, _)| last + 1)
    }

    fn has_shape(&self, shape: Shape) -> bool {
        self.rules.iter().any(|rule| rule.shape == shape)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variant(number) => write!(f, "V{number}"),
            Self::Fallback => f.write_str("Other"),
            Self::Emitted => f.write_str("Emitted"),
            Self::Returned => f.write_str("Returned"),
        }
    }
}
