//! A crate under the target folder in which programs are built.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::process::{self, Outcome};
use super::program::{Generator, Program};
use crate::Result;
use crate::metadata::Metadata;

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

pub struct ScratchCrate {
    generator: Generator,
    folder: PathBuf,
    time_limit: Duration,
}

impl ScratchCrate {
    /// Starts afresh, so that the first build in each profile is a cold one.
    pub fn create(generator: Generator, time_limit: Duration, metadata: &Metadata) -> Result<Self> {
        let folder = metadata.target_folder()?.join("build-time").join(generator.library());
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest(generator, metadata)?)?;
        // The benchmark's own versions are downloaded already, so the builds can be offline.
        let lock_file = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.lock");
        fs::copy(lock_file, folder.join("Cargo.lock"))?;
        Ok(Self { generator, folder, time_limit })
    }

    /// Times `cargo build`, then checks that the program lexes correctly.
    pub fn build(&self, program: &Program, profile: Profile) -> Result<Outcome> {
        fs::write(self.folder.join("src/main.rs"), program.source(self.generator))?;
        let log = self.folder.join("build.log");
        let target = self.folder.join("target");
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["build", "--offline"])
            .args((profile == Profile::Release).then_some("--release"))
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            .env("CARGO_INCREMENTAL", "0")
            // A compiler cache would answer in place of the compiler.
            .env("RUSTC_WRAPPER", "")
            .stderr(File::create(&log)?);
        let outcome = process::run(&mut cargo, self.time_limit)
            .map_err(|error| format!("`cargo build` failed ({error}): see {}", log.display()))?;

        if outcome.finished {
            let binary = target.join(profile.name()).join("scratch");
            let output = Command::new(&binary).arg(program.sample()).output()?;
            if !program.is_output_for_sample(&String::from_utf8_lossy(&output.stdout)) {
                return Err(
                    format!("{} does not lex its keywords correctly", binary.display()).into()
                );
            }
        }
        Ok(outcome)
    }
}

fn manifest(generator: Generator, metadata: &Metadata) -> Result<String> {
    let dependency = match generator {
        Generator::Logos => format!("logos = \"={}\"", metadata.dependency("logos")?.version),
        Generator::Lexgen => {
            // A JSON string is a TOML string too.
            let path = serde_json::to_string(&metadata.dependency("lexgen-runtime")?.folder)?;
            format!("lexgen-runtime = {{ path = {path} }}")
        }
    };
    Ok(format!(
        r#"[package]
name = "scratch"
edition = "2024"

[workspace]

[dependencies]
{dependency}
"#
    ))
}
