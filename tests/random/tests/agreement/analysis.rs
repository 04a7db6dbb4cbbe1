//! What the generator makes of a rule set. It chooses inputs, and never what is expected.

use std::collections::BTreeSet;

use automata_core::StateId;
use lexgen_build::__cli::Loaded;
use lexgen_build::GrammarFile;
use lexgen_codegen::machine::{self, Lookbehind, Machine};
use lexgen_codegen::spec::{ModeId, Unit, VariantId};
use lexgen_random_model::draw::rule_set;
use lexgen_random_model::reference::{Context, Visit};
use lexgen_random_model::rules::Kind;

/// A mode, since each has its own keywords, and one of its start states.
pub type Entry = (usize, StateId);

pub struct Analysis {
    pub machine: Machine,
    pub warnings: Vec<String>,
    /// Their names, in the machine's order.
    modes: Vec<String>,
    variants: Vec<Kind>,
}

impl Analysis {
    /// Reads the grammar that the build script wrote.
    pub fn of(seed: u64) -> Self {
        let file = GrammarFile::new(format!("{}/set_{seed}.rs", env!("OUT_DIR")));
        let mut loaded = Loaded::from_file(&file).unwrap();
        let spec = &loaded.grammars[0].spec;
        Self {
            machine: machine::compile(spec, &mut loaded.diagnostics).unwrap(),
            modes: spec.modes.iter().map(|mode| mode.name.clone()).collect(),
            variants: rule_set(seed).kinds(),
            warnings: loaded.report().unwrap().iter().map(|text| text.summary().into()).collect(),
        }
    }

    /// Each one once.
    pub fn entries(&self) -> BTreeSet<Entry> {
        let of_mode = |mode| {
            self.machine.entries(ModeId(mode)).into_iter().flatten().map(move |state| (mode, state))
        };
        (0..self.modes.len()).flat_map(of_mode).collect()
    }

    /// Where the automaton starts for this attempt of the reference, if any rule takes part.
    pub fn entry(&self, text: &[u8], visit: &Visit) -> Option<Entry> {
        let (contexts, before) = (&self.machine.contexts, &text[..visit.start]);
        let previous = visit.previous.map_or(0, |kind| {
            contexts.previous_class(VariantId(
                self.variants.iter().position(|&own| own == kind).unwrap(),
            ))
        });
        let class = self.class_of_text(before) * contexts.previous_count + previous;
        let mode = self.modes.iter().position(|name| name == visit.mode).unwrap();
        let index = class * Context::ALL.len() + Context::after(before) as usize;
        Some((mode, self.machine.entries(ModeId(mode))[index]?))
    }

    fn class_of_text(&self, before: &[u8]) -> usize {
        let Some(Lookbehind { dfa, .. }) = &self.machine.contexts.lookbehind else { return 0 };
        let symbols: Vec<char> = match self.machine.unit {
            Unit::Char => str::from_utf8(before).unwrap().chars().collect(),
            Unit::Byte => before.iter().map(|&byte| byte.into()).collect(),
        };
        let step = |state, symbol| dfa.step(state, symbol).unwrap();
        let state = symbols.into_iter().rfold(dfa.start().unwrap(), step);
        // The lowest bit only says that the answer is final.
        dfa.tags(state)[0].index() / 2
    }
}
