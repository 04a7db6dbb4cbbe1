//! Reads a grammar with those that it imports, and merges them into one.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_codegen::diagnostic::{Diagnostics, printable};

use super::parser::parse;
use super::syntax::{File, Kind, Name};
use crate::source::Sources;

pub(super) const ELSEWHERE: &str = "it is looked for beside the grammar; name other folders with `--lib DIR`, or `lib(dir)` in a build script";

/// Loads the grammar in the file of that `number`.
pub(super) fn load(
    sources: &mut Sources,
    number: usize,
    diagnostics: &mut Diagnostics,
) -> Option<File> {
    let mut root = parse(&sources[number], number, diagnostics)?;
    if root.kind == Kind::Parser {
        refuse_parser_grammar(&root, diagnostics);
        return None;
    }
    remove_duplicates(&mut root, diagnostics);

    // Depth first, and each grammar once, so a cycle does no harm.
    let mut seen = BTreeSet::from([root.name.text.clone()]);
    let mut pending: Vec<Name> = root.imports.iter().rev().cloned().collect();
    let mut defined = rule_names(&root).collect();
    let named = root.sections.iter().enumerate().skip(1).rev();
    let mut sections = named.map(|(section, name)| (name.text.clone(), section)).collect();
    let mut is_whole = true;
    while let Some(name) = pending.pop() {
        if !seen.insert(name.text.clone()) {
            continue;
        }
        let found = sources.find(number, &name.text, &["g4", "g"]);
        let path = found
            .unwrap_or_else(|| sources[number].path.with_file_name(format!("{}.g4", name.text)));
        let imported = match sources.read(&path) {
            Ok(number) => parse(&sources[number], number, diagnostics),
            Err(error) => {
                let reason =
                    error.messages().iter().map(crate::Message::summary).collect::<String>();
                diagnostics.error(&name.location, reason).help(ELSEWHERE);
                None
            }
        };
        is_whole &= imported.is_some();
        if let Some(mut imported) = imported {
            remove_duplicates(&mut imported, diagnostics);
            pending.extend(imported.imports.iter().rev().cloned());
            if let Some((value, location)) = &imported.options.ignores_case
                && *value != root.ignores_case()
            {
                diagnostics
                    .warn(location, "the options of an imported grammar have no effect")
                    .help("set it in the importing grammar, or for single rules");
            }
            merge(&mut root, imported, &mut defined, &mut sections);
        }
    }
    for names in [&mut root.tokens, &mut root.channels] {
        let mut known = BTreeSet::new();
        names.retain(|name| known.insert(name.text.clone()));
    }
    is_whole.then_some(root)
}

fn refuse_parser_grammar(file: &File, diagnostics: &mut Diagnostics) {
    let name = &file.name.text;
    let help = match &file.options.vocabulary {
        Some(lexer) => format!("use its lexer grammar, `{}.g4`", printable(&lexer.text)),
        None => {
            format!("use its lexer grammar, probably `{}Lexer.g4`", name.trim_end_matches("Parser"))
        }
    };
    let message = format!("`{name}` is a parser grammar, which defines no token");
    diagnostics.error(&file.name.location, message).help(help);
}

fn remove_duplicates(file: &mut File, diagnostics: &mut Diagnostics) {
    let mut first = BTreeMap::new();
    file.rules.retain(|rule| {
        let Name { text, location } = &rule.name;
        let earlier = first.insert(text.clone(), location.clone());
        if let Some(earlier) = &earlier {
            let message = format!("rule `{text}` is defined twice");
            diagnostics.error(location, message).related(earlier, "the first definition");
        }
        earlier.is_none()
    });
}

fn rule_names(file: &File) -> impl Iterator<Item = String> {
    let lexer_rules = file.rules.iter().map(|rule| &rule.name);
    lexer_rules.chain(file.parser_rules.iter().map(|rule| &rule.name)).map(|name| name.text.clone())
}

/// The imported rules go last, and lose to those of the same name. Its options do not count.
/// `sections` has the first `mode X;` for each name.
fn merge(
    root: &mut File,
    mut imported: File,
    defined: &mut BTreeSet<String>,
    sections: &mut BTreeMap<String, usize>,
) {
    imported.rules.retain(|rule| !defined.contains(&rule.name.text));
    imported.parser_rules.retain(|rule| !defined.contains(&rule.name.text));
    defined.extend(rule_names(&imported));
    for mut rule in imported.rules {
        if rule.section > 0 {
            let mode = &imported.sections[rule.section];
            rule.section = *sections.entry(mode.text.clone()).or_insert_with(|| {
                root.sections.push(mode.clone());
                root.sections.len() - 1
            });
        }
        root.rules.push(rule);
    }
    // A mode that is left with no rule has no place in the order, but commands may still name it.
    let unused = imported.sections.into_iter().skip(1);
    root.sections.extend(unused.filter(|mode| !sections.contains_key(&mode.text)));
    root.parser_rules.extend(imported.parser_rules);
    root.tokens.extend(imported.tokens);
    root.channels.extend(imported.channels);
}
