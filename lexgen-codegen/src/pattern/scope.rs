//! What the patterns of one grammar share while they are translated.

use std::collections::HashMap;

use automata_core::CharSet;

use super::flags::Flags;
use super::{Pattern, Text, Unit};

pub(super) struct Scope {
    pub unit: Unit,
    /// `None` for a subpattern with an error, which has been reported once.
    pub subpatterns: HashMap<String, Option<Text>>,
    /// Their names, in the order written.
    pub names: Vec<String>,
    /// A subpattern takes on the flags of the place where it is used.
    pub translated: HashMap<(String, Flags), Pattern>,
    /// Such as `\w`, with and without Unicode. Looking one up is slow.
    pub named_classes: HashMap<(String, bool), CharSet>,
    /// The subpatterns that are being translated, outermost first.
    pub open: Vec<String>,
    /// How many nodes are being translated, across subpatterns.
    pub depth: usize,
}

impl Scope {
    pub fn new(unit: Unit) -> Self {
        let (subpatterns, names, translated, named_classes, open) = Default::default();
        Self { unit, subpatterns, names, translated, named_classes, open, depth: 0 }
    }
}
