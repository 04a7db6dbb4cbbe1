//! Builds lexgen's lexer for a grammar, with its driver.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::file_stem;
use crate::Result;
use crate::build_time::{Outcome, Profile, ScratchCrate, path_dependency};
use crate::metadata::Metadata;

const DRIVER: &str = include_str!("drivers/driver.rs");

pub struct Lexgen(ScratchCrate);

impl Lexgen {
    /// Builds the dependencies in both profiles, so that later builds leave them out.
    pub fn create(folder: PathBuf, time_limit: Duration, metadata: &Metadata) -> Result<Self> {
        let runtime = metadata.dependency("lexgen-runtime")?.folder;
        let dependencies = format!(
            r#"lexgen-runtime = {{ {}, default-features = false, features = ["std"] }}

[build-dependencies]
lexgen-build = {{ {} }}"#,
            path_dependency(&runtime)?,
            path_dependency(&runtime.with_file_name("lexgen-build"))?,
        );
        let lexgen = Self(ScratchCrate::create(folder, &dependencies, time_limit)?);
        for profile in [Profile::Debug, Profile::Release] {
            lexgen.build_sources("fn main() {}", "fn main() {}", profile)?;
        }
        Ok(lexgen)
    }

    /// Times compiling the build script, running it, and compiling the lexer.
    pub fn build(&self, grammar: &Path, profile: Profile) -> Result<Outcome> {
        let path = grammar.to_str().ok_or("the path of a grammar must be UTF-8")?;
        let script = format!(
            "fn main() -> Result<(), lexgen_build::Error> {{ lexgen_build::compile({path:?}) }}\n"
        );
        let stem = file_stem(grammar);
        let main = format!("{DRIVER}\nmod lexer {{ lexgen::include_lexer!({stem:?}); }}\n");
        self.build_sources(&script, &main, profile)
    }

    /// Runs the latest release build.
    pub fn driver(&self) -> Command {
        Command::new(self.0.binary(Profile::Release))
    }

    fn build_sources(&self, script: &str, main: &str, profile: Profile) -> Result<Outcome> {
        let outcome = self.0.build(&[("build.rs", script), ("src/main.rs", main)], profile)?;
        if !outcome.finished {
            return Err(format!(
                "the {} build ran out of time: raise --time-limit",
                profile.name()
            )
            .into());
        }
        Ok(outcome)
    }
}
