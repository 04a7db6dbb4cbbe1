//! Prints the lists of variants: their names and descriptions, and what guards see of them.

use super::code::{Lines, SOFT};
use super::literals::string;
use super::names::spelled;
use crate::diagnostic::printable;
use crate::grammar::{Grammar, Shape, Variant};
use crate::machine::Contexts;
use crate::spec::{ModeChange, Spec, VariantId, Yield};

/// For each variant, what `describe` gives if that is not its name.
pub(super) fn descriptions(Grammar { spec, token }: &Grammar) -> Vec<Option<String>> {
    let mut literals = vec![Vec::new(); token.variants.len()];
    let is_joining = joining_modes(spec);
    for rule in &spec.rules {
        let is_whole = rule.modes.iter().all(|mode| !is_joining[mode.0]);
        if let Some(variant) = rule.action.yields.variant() {
            literals[variant.0].push(rule.literal.as_deref().filter(|_| is_whole));
        }
    }
    if let Some(fallback) = spec.fallback {
        literals[fallback.0].push(None);
    }
    let description = |(variant, mut literals): (&Variant, Vec<Option<&str>>)| {
        literals.dedup();
        let literal = if let [only] = literals[..] { only } else { None };
        variant.description.clone().or_else(|| Some(format!("`{}`", printable(literal?))))
    };
    token.variants.iter().zip(literals).map(description).collect()
}

/// By mode, whether a match there may only end a token that `more` has begun.
fn joining_modes(spec: &Spec) -> Vec<bool> {
    let mut is_joining = vec![false; spec.modes.len()];
    for rule in spec.rules.iter().filter(|rule| rule.action.yields == Yield::More) {
        match rule.action.mode_changes.last() {
            Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => is_joining[mode.0] = true,
            Some(ModeChange::Pop) => is_joining.fill(true),
            None => rule.modes.iter().for_each(|mode| is_joining[mode.0] = true),
        }
    }
    is_joining
}

pub(super) fn described(mut text: String, description: Option<&String>) -> String {
    text.extend(description.map(|words| format!(" as {}", string(words))));
    text
}

pub(super) fn names(grammar @ Grammar { token, .. }: &Grammar, rt: &str, lines: &mut Lines) {
    let (source, borrows) = (&token.header.source, token.header.borrowing.is_some());
    if token.is_declared {
        return lines.line(format!("{rt}::names!({source}, declared);"));
    }
    let entry = |(variant, description): (&Variant, Option<String>)| {
        let mut text = spelled(&variant.ident);
        let is_name = text == variant.name;
        if borrows {
            text += &fields(variant);
        }
        text.extend((!is_name).then(|| format!(" = {}", string(&variant.name))));
        described(text, description.as_ref())
    };
    let entries: Vec<String> =
        token.variants.iter().zip(descriptions(grammar)).map(entry).collect();
    let (name, form) = (spelled(&token.ident), if borrows { " with fields" } else { "" });
    lines.terminated_list(
        &format!("{rt}::names!({source}, {name} {{ .. }}{form} ["),
        &entries,
        "]);",
    );
}

/// As in `(f0) [lent f0]`.
fn fields(variant: &Variant) -> String {
    let (mut bindings, mut kinds) = (Vec::new(), Vec::new());
    for (index, field) in variant.fields.iter().enumerate() {
        let kind = if field.borrows { "lent" } else { "value" };
        let name = field.ident.as_ref().map(|ident| spelled(ident) + ": ");
        bindings.push(format!("{}f{index}", name.unwrap_or_default()));
        kinds.push(format!("{kind} f{index}"));
    }
    let [bindings, kinds] = [bindings, kinds].map(|list| list.join(&format!(",{SOFT}")));
    match variant.shape {
        _ if kinds.is_empty() => " {}".into(),
        Shape::Named => format!(" {{ {bindings} }} [{kinds}]"),
        _ => format!("({bindings}) [{kinds}]"),
    }
}

pub(super) fn previous(
    Grammar { token, .. }: &Grammar,
    contexts: &Contexts,
    rt: &str,
    lines: &mut Lines,
) {
    if contexts.previous_count > 1 {
        let arm = |(index, variant): (usize, &Variant)| {
            format!("{} => {}", spelled(&variant.ident), contexts.previous_class(VariantId(index)))
        };
        let arms: Vec<String> = token.variants.iter().enumerate().map(arm).collect();
        lines.blank();
        lines.terminated_list(
            &format!("{rt}::previous!({} {{ .. }} [", spelled(&token.ident)),
            &arms,
            "]);",
        );
    }
}
