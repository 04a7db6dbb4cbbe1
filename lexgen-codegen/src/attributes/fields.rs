//! What the fields of variants hold: groups, and text that is borrowed from the source.

use proc_macro2::{TokenStream, TokenTree};
use syn::Lifetime;
use syn::ext::IdentExt;

use crate::diagnostic::Diagnostics;
use crate::grammar::{Field, Grammar, Shape};
use crate::spec::{Rule, VariantId};

/// Each named field of a variant that the lexer makes needs its group.
pub(super) fn check_groups(
    Grammar { spec, token }: &Grammar,
    is_complete: bool,
    diagnostics: &mut Diagnostics,
) {
    let mut rules_of = vec![Vec::new(); token.variants.len()];
    for rule in spec.rules.iter().filter(|rule| rule.distance == 0) {
        if let Some(variant) = rule.action.yields.variant() {
            rules_of[variant.0].push(rule);
        }
    }
    for (index, (variant, rules)) in token.variants.iter().zip(rules_of).enumerate() {
        if !matches!(variant.shape, Shape::Named) {
            continue;
        }
        if spec.fallback == Some(VariantId(index)) {
            diagnostics
                .error(variant.ident.span(), "the fallback has no groups for named fields")
                .help("give it no field, or one unnamed field for its text");
        } else if is_complete && !rules.is_empty() {
            variant.fields.iter().for_each(|field| check_group(field, &rules, diagnostics));
        }
    }
}

fn check_group(field: &Field, rules: &[&Rule], diagnostics: &mut Diagnostics) {
    let Some(ident) = &field.ident else { return };
    let name = ident.unraw().to_string();
    let group = |rule: &Rule| {
        rule.pattern.group_index(&name).map(|index| rule.pattern.groups()[index].is_certain)
    };
    if rules.iter().all(|rule| group(rule).is_none()) {
        let known = rules.iter().flat_map(|rule| rule.pattern.groups()).map(|group| &*group.name);
        diagnostics
            .error(ident.span(), format!("no pattern of `{}` has a group `{name}`", rules[0].name))
            .help(format!("name the part that this field gets: `(?<{name}>..)`"))
            .suggest(&name, known);
    } else if let Some(rule) = rules.iter().find(|rule| group(rule) != Some(true))
        && words(field.ty.clone()).first().is_some_and(|first| first == "&")
    {
        diagnostics
            .error(field.span, format!("the group `{name}` can be absent, but this field cannot"))
            .related(&rule.location, "a rule that can match without it")
            .help("make the field an `Option`");
    }
}

/// Whether `ty` may hold the lifetime.
pub(super) fn mentions(ty: TokenStream, lifetime: &Lifetime) -> bool {
    let (words, name) = (words(ty), lifetime.ident.to_string());
    words.windows(2).any(|pair| pair[0] == "'" && pair[1] == name)
        || words.iter().any(|word| word == "Self" || word == "!")
}

/// The tokens in a row, without brackets.
fn words(code: TokenStream) -> Vec<String> {
    let (mut words, mut pending) = (Vec::new(), vec![code.into_iter()]);
    while let Some(tokens) = pending.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) => pending.push(group.stream().into_iter()),
            Some(token) => words.push(token.to_string()),
            None => drop(pending.pop()),
        }
    }
    words
}
