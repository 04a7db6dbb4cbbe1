//! What the generator makes of a rule set. It chooses inputs, and never what is expected.

use lexgen_build::__cli::Loaded;
use lexgen_build::GrammarFile;
use lexgen_codegen::machine::{self, Machine};

pub struct Analysis {
    pub machine: Machine,
    /// Their names, in the machine's order.
    pub modes: Vec<String>,
    pub warnings: Vec<String>,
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
            warnings: loaded.report().unwrap().iter().map(|text| text.summary().into()).collect(),
        }
    }
}
