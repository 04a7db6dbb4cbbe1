//! Compiles each grammar with those of re2c and flex that are on PATH, and sets `cfg(re2c)` or `cfg(flex)`.

#[macro_use]
mod rules;
mod flex;
mod generator;
mod re2c;

#[path = "../../grammars/c.rs"]
#[expect(dead_code, reason = "a scanner in C has no variant with fields")]
mod c;
#[path = "../../grammars/javascript.rs"]
mod javascript;
#[path = "../../grammars/json.rs"]
mod json;
#[path = "../../grammars/python.rs"]
mod python;
#[path = "../../grammars/rust.rs"]
mod rust;
#[path = "../../grammars/sql.rs"]
mod sql;

use std::env;
use std::path::PathBuf;

const GRAMMARS: [(&str, rules::Rules); 6] = [
    ("c", c::RULES),
    ("javascript", javascript::RULES),
    ("json", json::RULES),
    ("python", python::RULES),
    ("rust", rust::RULES),
    ("sql", sql::RULES),
];

fn main() {
    println!("cargo::rustc-check-cfg=cfg(re2c, flex)");
    println!("cargo::rerun-if-changed=build");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for generator in [re2c::RE2C, flex::FLEX] {
        if !generator.is_installed() {
            continue;
        }
        cc::Build::new()
            .files(GRAMMARS.map(|(name, rules)| generator.generate(name, &rules, &out_dir)))
            .include("build")
            .opt_level(2)
            // With debug information, the C compiler takes minutes over a scanner from re2c.
            .debug(false)
            .warnings(false)
            .compile(&format!("{}_scanners", generator.program));
        println!("cargo::rustc-cfg={}", generator.program);
    }
}
