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
    folder: PathBuf,
    time_limit: Duration,
}

impl ScratchCrate {
    /// Starts afresh, so that the first build in each profile is a cold one. `dependencies` is the
    /// manifest from below its `[dependencies]` line.
    pub fn create(folder: PathBuf, dependencies: &str, time_limit: Duration) -> Result<Self> {
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest(dependencies))?;
        // The benchmark's own versions are downloaded already, so the builds can be offline.
        let lock_file = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.lock");
        fs::copy(lock_file, folder.join("Cargo.lock"))?;
        Ok(Self { folder, time_limit })
    }

    /// Writes each text to its path in the crate, then times `cargo build`.
    pub fn build(&self, files: &[(&str, &str)], profile: Profile) -> Result<Outcome> {
        for (path, text) in files {
            fs::write(self.folder.join(path), text)?;
        }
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
        process::run(&mut cargo, self.time_limit).map_err(|error| {
            format!("`cargo build` failed ({error}): see {}", log.display()).into()
        })
    }

    pub fn binary(&self, profile: Profile) -> PathBuf {
        self.folder.join("target").join(profile.name()).join("scratch")
    }
}

/// A scratch crate that depends on one generator's derive.
pub struct GeneratorCrate {
    generator: Generator,
    scratch: ScratchCrate,
}

impl GeneratorCrate {
    pub fn create(generator: Generator, time_limit: Duration, metadata: &Metadata) -> Result<Self> {
        let folder = metadata.target_folder()?.join("build-time").join(generator.library());
        let dependency = match generator {
            Generator::Logos => format!("logos = \"={}\"", metadata.dependency("logos")?.version),
            Generator::Lexgen => {
                let path = path_dependency(&metadata.dependency("lexgen-runtime")?.folder)?;
                format!("lexgen-runtime = {{ {path} }}")
            }
        };
        Ok(Self { generator, scratch: ScratchCrate::create(folder, &dependency, time_limit)? })
    }

    /// Times `cargo build`, then checks that the program lexes correctly.
    pub fn build(&self, program: &Program, profile: Profile) -> Result<Outcome> {
        let source = program.source(self.generator);
        let outcome = self.scratch.build(&[("src/main.rs", &source)], profile)?;
        if outcome.finished {
            let binary = self.scratch.binary(profile);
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

/// The `path` key of a dependency in `folder`.
pub fn path_dependency(folder: &Path) -> Result<String> {
    // A JSON string is a TOML string too.
    Ok(format!("path = {}", serde_json::to_string(folder)?))
}

fn manifest(dependencies: &str) -> String {
    format!(
        r#"[package]
name = "scratch"
edition = "2024"

[workspace]

[dependencies]
{dependencies}
"#
    )
}
