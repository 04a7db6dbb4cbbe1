//! Reads ANTLR 4 grammars. Where ANTLR's documentation and behaviour differ, this follows 4.13.2.

mod blocks;
mod calls;
mod characters;
mod code;
mod commands;
mod cursor;
mod hooks;
mod imports;
mod lexer_rule;
mod numbers;
mod options;
mod parser;
mod patterns;
mod pictographs;
mod properties;
mod rules;
mod syntax;
mod vocabulary;

use automata_core::Limit;
use commands::Commands;
pub(crate) use hooks::{Hooks, Treatment};
use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::grammar::{Grammar, TokenType};
use lexgen_codegen::spec::{Dialect, Mode, Spec, Unit};
use numbers::TokenNumbers;
use patterns::Patterns;
use proc_macro2::Ident;
use vocabulary::Vocabulary;

use crate::source::Sources;

/// What a grammar gives beside its rules.
pub(crate) struct Companions {
    pub hooks: Option<Hooks>,
    /// The text of ANTLR's `.tokens` file, unless that depends on a file that was not found.
    pub vocabulary: Option<String>,
}

/// Reads the first of `sources`, and adds the files that it imports.
pub(crate) fn read(
    sources: &mut Sources,
    (name, treatment): (Ident, Treatment),
    limit: Limit,
    diagnostics: &mut Diagnostics,
) -> Option<(Grammar, Companions)> {
    let file = imports::load(sources, 0, diagnostics)?;
    let (mut hooks, left_out) = hooks::treat(&file, treatment, diagnostics);
    let patterns = Patterns::new(&file, hooks.as_ref(), diagnostics);
    let numbers = TokenNumbers::of_lexer(&file, 0, sources, diagnostics);
    let mut commands = Commands::new(&file, Vocabulary::new(&file), numbers);
    let rules = rules::rules((&file, hooks.as_ref()), &patterns, &mut commands, diagnostics);
    if rules.is_empty() && diagnostics.error_count() == 0 {
        diagnostics.error(&file.name.location, "this grammar defines no token");
    }

    // Code may enter any mode.
    let is_declared = hooks.is_some();
    let modes = file.modes().map(|own| Mode {
        name: own.text.clone(),
        location: own.location.clone(),
        is_declared,
    });
    let spec = Spec {
        dialect: Dialect::Antlr,
        unit: Unit::Char,
        has_hooks: hooks.is_some(),
        left_out,
        modes: modes.collect(),
        rules,
        subrules: patterns.into_subrules()?,
        details: Vec::new(),
        token_names: Vec::new(),
        fallback: None,
        limit,
        location: file.name.location.clone(),
    };

    let Commands { mut vocabulary, token_numbers, channels, .. } = commands;
    let mut numbers = token_numbers.with_parser(&file);
    if let Some(hooks) = &mut hooks {
        hooks.name_channels(&channels);
        // They may give a token any type.
        for name in numbers.names().filter(|name| !name.starts_with('\'')) {
            vocabulary.get_or_add(name);
        }
    }
    let companions =
        Companions { hooks, vocabulary: (!numbers.is_guessed).then(|| numbers.to_tokens_file()) };
    let numbers =
        vocabulary.names().map(|name| name.parse().unwrap_or_else(|_| numbers.add(name))).collect();
    let token =
        TokenType { numbers, is_declared: true, ..TokenType::plain(name, vocabulary.variants()) };
    Some((Grammar { spec, token }, companions))
}
