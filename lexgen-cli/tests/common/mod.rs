//! Runs the command in a folder of its own.

#![allow(dead_code)] // Each test program uses a part.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        command.args(arguments).current_dir(self.0.path());
        command
    }

    /// Standard error, then standard output, then the exit status.
    pub fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> String {
        self.write("stdin", input);
        let input = fs::File::open(self.0.path().join("stdin")).unwrap();
        let output = self.command(arguments).stdin(input).output().unwrap();
        let text = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        format!("{text}[exit {}]\n", output.status.code().unwrap())
    }
}
