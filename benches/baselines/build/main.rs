//! Compiles each grammar with re2c and the C compiler, and sets `cfg(re2c)`, if re2c is on PATH.

#[macro_use]
mod rules;
mod translate;

#[path = "../../grammars/c.rs"]
#[expect(dead_code, reason = "re2c has no variant with fields")]
mod c;
#[path = "../../grammars/json.rs"]
mod json;
#[path = "../../grammars/rust.rs"]
mod rust;
#[path = "../../grammars/sql.rs"]
mod sql;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use rules::Rules;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    println!("cargo::rerun-if-changed=build");
    if Command::new("re2c").arg("--version").output().is_err() {
        return;
    }

    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let grammars =
        [("c", c::RULES), ("rust", rust::RULES), ("json", json::RULES), ("sql", sql::RULES)];
    cc::Build::new()
        .files(grammars.map(|(name, rules)| generate_c(name, &rules, &out_dir)))
        .opt_level(2)
        .warnings(false)
        .compile("re2c_scanners");
    println!("cargo::rustc-cfg=re2c");
}

fn generate_c(grammar: &str, rules: &Rules, out_dir: &Path) -> PathBuf {
    let re_file = out_dir.join(format!("{grammar}.re"));
    let c_file = re_file.with_extension("c");
    let source = include_str!("scanner.re")
        .replace("%GRAMMAR%", grammar)
        .replace("%RULES%", &translate::to_re2c(rules));
    fs::write(&re_file, source).expect("OUT_DIR is writable");
    let status = Command::new("re2c")
        // Without bit vectors the C scanner is much slower, which would flatter the other engines.
        .arg("--bit-vectors")
        .arg(&re_file)
        .arg("--output")
        .arg(&c_file)
        .status()
        .expect("re2c ran a moment ago");
    assert!(
        status.success(),
        "re2c rejected {} (it must be version 4 or later)",
        re_file.display()
    );
    c_file
}
