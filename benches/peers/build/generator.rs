//! Runs a generator of scanners in C.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_syntax::hir::Hir;

use crate::rules::Rules;

pub struct Generator {
    pub program: &'static str,
    pub oldest_version: &'static str,
    pub options: &'static [&'static str],
    /// With holes for `%GRAMMAR%` and `%RULES%`.
    pub template: &'static str,
    pub extension: &'static str,
    /// The line for a pattern and its kind. A skip has no kind.
    pub rule: fn(&Hir, Option<usize>) -> String,
}

impl Generator {
    pub fn is_installed(&self) -> bool {
        Command::new(self.program).arg("--version").output().is_ok()
    }

    /// Returns the C file.
    pub fn generate(&self, grammar: &str, rules: &Rules, out_dir: &Path) -> PathBuf {
        let program = self.program;
        let c_file = out_dir.join(format!("{program}_{grammar}.c"));
        let source_file = c_file.with_extension(self.extension);
        let lines = rules.by_priority().into_iter().map(|(hir, kind)| (self.rule)(&hir, kind));
        let source =
            self.template.replace("%GRAMMAR%", grammar).replace("%RULES%", &join(lines, "\n"));
        fs::write(&source_file, source).expect("OUT_DIR is writable");
        let status = Command::new(program)
            .args(self.options)
            .arg("-o")
            .args([&c_file, &source_file])
            .status()
            .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        assert!(
            status.success(),
            "{program} rejected {} (it must be version {} or later)",
            source_file.display(),
            self.oldest_version
        );
        c_file
    }
}

pub fn join(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}
