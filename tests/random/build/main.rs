//! Generates a lexer for each seed in `LEXGEN_SEEDS`, which is one number or a range such as `8..16`,
//! and one with hooks for each in `LEXGEN_HOOK_SEEDS`.

mod glue;
mod hooked;

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fmt::Write;
use std::ops::Range;
use std::path::Path;
use std::{env, fs};

use lexgen_random_model::draw::{is_like_source_code, partner, rule_set};

/// rustc's time on the lexers is most of what these tests cost.
const USUAL_SEEDS: Range<u64> = 0..160;
const USUAL_HOOK_SEEDS: Range<u64> = 0..32;

fn main() -> Result<(), Box<dyn Error>> {
    let seeds = seeds_in("LEXGEN_SEEDS", USUAL_SEEDS)?;
    let folder = env::var("OUT_DIR")?;
    let folder = Path::new(&folder);
    hooked::generate(seeds_in("LEXGEN_HOOK_SEEDS", USUAL_HOOK_SEEDS)?, folder)?;

    // A set that lexgen refuses fails a test, so that the other sets still run.
    let (mut lexers, mut refusals) = (BTreeMap::new(), Vec::new());
    for seed in seeds.clone().flat_map(|seed| [seed, partner(seed)]).collect::<BTreeSet<_>>() {
        let (set, grammar) = (rule_set(seed), folder.join(format!("set_{seed}.rs")));
        fs::write(&grammar, set.to_string())?;
        match lexgen_build::generate(&grammar) {
            Ok(lexer) => drop(lexers.insert(seed, (set, lexer))),
            Err(error) => refusals.push((seed, error.to_string())),
        }
    }

    let (mut code, mut list) = (String::new(), String::new());
    for (&seed, (set, lexer)) in &lexers {
        let partner = if lexers.contains_key(&partner(seed)) { partner(seed) } else { seed };
        // A rule that never wins leaves its variant unused.
        writeln!(
            code,
            "#[allow(dead_code)]\nmod set_{seed} {{\n{lexer}\n{}}}",
            glue::code(set, partner, &lexers[&partner].0)
        )?;
        if seeds.contains(&seed) {
            // One way through a stream for each lexer, since both would cost rustc too much.
            let way = if seed % 3 == 0 || set.borrows() { "by_batches" } else { "by_items" };
            let token = format!("set_{seed}::Token");
            let fill = if seeds != USUAL_SEEDS || is_like_source_code(seed) || seed % 17 == 0 {
                format!(
                    "Some(|text, filling, script| filling::filled::<{token}>(text, filling, script))"
                )
            } else {
                "None".into()
            };
            // The closure lets the token's lifetime be that of each text.
            writeln!(
                list,
                "Compiled {{
                    seed: {seed},
                    partner: {partner},
                    visit: |text, extent, origin, visit| {{
                        adapter::visit::<{token}>(text, extent, origin, visit);
                    }},
                    stream: streaming::{way}::<{token}>,
                    fill: {fill},
                    same_context: adapter::same_context::<{token}>,
                }},"
            )?;
        }
    }
    writeln!(code, "pub static LEXERS: &[Compiled] = &[\n{list}];")?;
    writeln!(code, "pub static REFUSALS: &[(u64, &str)] = &{refusals:?};")?;
    Ok(fs::write(folder.join("random.rs"), code)?)
}

fn seeds_in(variable: &str, usual: Range<u64>) -> Result<Range<u64>, std::num::ParseIntError> {
    println!("cargo:rerun-if-env-changed={variable}");
    let Ok(text) = env::var(variable) else { return Ok(usual) };
    Ok(match text.split_once("..") {
        Some((start, end)) => start.parse()?..end.parse()?,
        None => text.parse()?..text.parse::<u64>()? + 1,
    })
}
