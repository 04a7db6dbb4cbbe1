//! Reads ANTLR 4 grammars. Where ANTLR's documentation and behaviour differ, this follows 4.13.2.

mod blocks;
mod calls;
mod characters;
mod code;
mod commands;
mod cursor;
mod imports;
mod lexer_rule;
mod numbers;
mod options;
mod parser;
mod patterns;
mod pictographs;
mod properties;
mod syntax;
mod vocabulary;

use automata_core::Limit;
use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::grammar::{Grammar, TokenType};
use lexgen_codegen::spec::{Action, Dialect, Mode, ModeId, Rule, Spec, Unit, Yield};
use quote::{format_ident, quote};

use crate::source::Sources;
use commands::Commands;
use numbers::TokenNumbers;
use patterns::Patterns;
use vocabulary::Vocabulary;

/// Reads the first of `sources`, and adds the files that it imports.
pub(crate) fn read(
    sources: &mut Sources,
    ignore_code: bool,
    limit: Limit,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    let file = imports::load(sources, diagnostics)?;
    patterns::check_code(&file, ignore_code, diagnostics);
    let patterns = Patterns::new(&file, diagnostics);
    let literals = vocabulary::implicit_tokens(&file);
    let vocabulary = Vocabulary::new(&file, &literals);
    let listed = imports::load_vocabulary(&file, sources).map_or("", |n| &sources[n].text);
    let numbers = TokenNumbers::new(&file, &literals, listed);
    let mut commands = Commands::new(&file, vocabulary, numbers);

    let mut rules = Vec::new();
    let mut add = |name: &syntax::Name, literal, pattern, mode, action| {
        let (name, location) = (name.text.clone(), name.location.clone());
        let (constraints, modes) = (Vec::new(), vec![mode]);
        rules.push(Rule {
            spelling: None,
            name,
            location,
            pattern,
            constraints,
            literal,
            guards: Vec::new(),
            nested: None,
            distance: 0,
            priority: 0,
            modes,
            action,
        });
    };
    // The literals of parser rules come before all lexer rules.
    for literal in literals {
        let action = Action::only(Yield::Token(commands.vocabulary[&literal.source.text]));
        add(
            &literal.source,
            literal.text(),
            patterns::literal(literal, file.ignores_case()),
            ModeId(0),
            action,
        );
    }
    for rule in file.rules_in_order().into_iter().filter(|rule| !rule.is_fragment) {
        let mode = commands.mode_of(rule);
        for (pattern, list) in patterns.of_token(rule) {
            let action = commands.action(rule, list, diagnostics);
            if let Some(pattern) = pattern {
                add(&rule.name, rule.only_literal(), pattern, mode, action);
            }
        }
    }
    for (priority, rule) in rules.iter_mut().rev().enumerate() {
        rule.priority = priority;
    }
    if rules.is_empty() && diagnostics.error_count() == 0 {
        diagnostics.error(&file.name.location, "this grammar defines no token");
    }

    let modes = file.modes().map(|m| Mode {
        name: m.text.clone(),
        location: m.location.clone(),
        is_declared: false,
    });
    let spec = Spec {
        dialect: Dialect::Antlr,
        unit: Unit::Char,
        modes: modes.collect(),
        rules,
        subrules: patterns.into_subrules()?,
        details: Vec::new(),
        token_names: Vec::new(),
        fallback: None,
        limit,
        location: file.name.location.clone(),
    };
    let token = TokenType::plain(format_ident!("Token"), commands.vocabulary.variants());
    Some(Grammar { spec, token: TokenType { error: quote!(::lexgen::Error), ..token } })
}
