//! Generates the benchmark's lexers, each also with its guard against quadratic time cut out.

use std::path::PathBuf;
use std::{env, fs};

macro_rules! lexers {
    ($(#[skip $skip:tt])* enum $($declaration:tt)+) => {
        #[allow(dead_code)] // The variant of C whose tokens hold text is not used.
        pub const RULES: &str = stringify!(
            #[derive(Clone, Copy)] $(#[lexgen(skip $skip)])* pub enum $($declaration)+
        );
    };
}

#[path = "../grammars/c.rs"]
mod c;
#[path = "../grammars/json.rs"]
mod json;
#[path = "../grammars/rust.rs"]
mod rust;
#[path = "../grammars/sql.rs"]
mod sql;

const GUARD: &str = "failures = ";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=../grammars");
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    for (name, rules) in
        [("c", c::RULES), ("json", json::RULES), ("rust", rust::RULES), ("sql", sql::RULES)]
    {
        let path = folder.join(format!("{name}.rs"));
        fs::write(&path, rules)?;
        let code = lexgen_build::GrammarFile::new(&path).generate()?;
        // A lexer that cannot read far in vain has no guard.
        let unguarded = code.split_once(GUARD).map_or(code.clone(), |(before, guard)| {
            format!("{before}{GUARD}(){}", guard.trim_start_matches(|c| c != ',' && c != ')'))
        });
        // A lexer with several callers is inlined differently, so each use has its own.
        let copies = [
            ("guarded", &code),
            ("unguarded", &unguarded),
            ("batched", &code),
            ("iterated", &code),
        ];
        fs::write(
            &path,
            copies.map(|(module, code)| format!("pub mod {module} {{\n{code}}}\n")).concat(),
        )?;
    }
    Ok(())
}
