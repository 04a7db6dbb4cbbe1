//! The identifiers of generated code.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::format_ident;
use syn::ext::IdentExt;

use crate::grammar::{Grammar, Shape};
use crate::machine::{ActionId, Machine};
use crate::spec::{Action, Yield};

pub(super) struct Names {
    pub rt: Ident,
    pub rule_type: Ident,
    pub lexer: Ident,
    pub rule: Ident,
    pub reason: Ident,
    /// The variant of the rule type for each action.
    actions: Vec<Ident>,
    /// The plain actions come first, in the order of their tokens. The compiler can then turn a rule
    /// into its token without a jump.
    pub declaration_order: Vec<ActionId>,
    /// How many actions only yield a variant with no field, on some channel.
    pub plain_count: usize,
    /// The action that only skips.
    pub skip: Option<ActionId>,
}

impl std::ops::Index<ActionId> for Names {
    type Output = Ident;

    fn index(&self, action: ActionId) -> &Ident {
        &self.actions[action.0]
    }
}

impl Names {
    pub fn new(Grammar { token, .. }: &Grammar, machine: &Machine) -> Self {
        // After `more`, a token with no channel of its own keeps the one before.
        let has_more = machine.has_more();
        let is_plain = |action: &Action| {
            *action
                == Action {
                    channel: action.channel.filter(|_| !has_more),
                    ..Action::only(action.yields)
                }
                && matches!(action.yields, Yield::Token(v) if matches!(token.variants[v.0].shape, Shape::Unit))
        };
        let mut declaration_order: Vec<ActionId> =
            (0..machine.actions.len()).map(ActionId).collect();
        declaration_order.sort_by_key(|id| {
            let action = &machine.actions[id.0];
            (!is_plain(action), action)
        });

        let mut taken = Unique::default();
        let mut actions = vec![format_ident!("Skip"); machine.actions.len()];
        for id in &declaration_order {
            let (base, is_raw) = match machine.actions[id.0].yields {
                Yield::Token(variant) => {
                    let ident = &token.variants[variant.0].ident;
                    (ident.unraw().to_string(), ident.to_string().starts_with("r#"))
                }
                Yield::Skip => ("Skip".to_owned(), false),
                Yield::More => ("More".to_owned(), false),
            };
            let name = taken.claim(&base, "");
            actions[id.0] =
                if is_raw { format_ident!("r#{name}") } else { format_ident!("{name}") };
        }

        // A file from a build script has no hygiene, so stay clear of what the user's code names.
        let mut used = BTreeSet::from([token.ident.to_string()]);
        let callbacks = token.callbacks.iter().chain(&token.error_callback).map(|c| &c.code);
        let header = &token.header;
        let types =
            [&token.extras, &token.error, &token.runtime, &header.parameters, &header.self_type];
        for code in callbacks.chain(types).chain([&header.where_clause]) {
            collect_idents(code.clone(), &mut used);
        }
        let fresh = |base: &str| {
            let mut name = base.to_owned();
            while used.contains(&name) {
                name.push('_');
            }
            format_ident!("{name}")
        };
        Self {
            rt: fresh("rt"),
            rule_type: fresh("LexgenRule"),
            lexer: fresh("lexer"),
            rule: fresh("rule"),
            reason: fresh("reason"),
            actions,
            declaration_order,
            skip: machine.plain_skip(),
            plain_count: machine.actions.iter().filter(|action| is_plain(action)).count(),
        }
    }
}

fn collect_idents(code: TokenStream, idents: &mut BTreeSet<String>) {
    for token in code {
        match token {
            TokenTree::Ident(ident) => drop(idents.insert(ident.unraw().to_string())),
            TokenTree::Group(group) => collect_idents(group.stream(), idents),
            _ => {}
        }
    }
}

/// Hands out each name once.
#[derive(Default)]
pub(super) struct Unique(BTreeSet<String>);

impl Unique {
    /// `base`, or else `base` with `separator` and the first free number from 2.
    pub fn claim(&mut self, base: &str, separator: &str) -> String {
        let (mut name, mut number) = (base.to_owned(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{base}{separator}{number}");
        }
        name
    }
}

/// `BlockComment` as `block_comment`. Whatever is not an ASCII letter or digit only parts words.
pub(super) fn snake_case(name: &str) -> String {
    let mut words = vec![String::new()];
    let mut after_lowercase = false;
    for c in name.chars() {
        if !c.is_ascii_alphanumeric() || c.is_ascii_uppercase() && after_lowercase {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| c.is_ascii_alphanumeric()) {
            word.push(c.to_ascii_lowercase());
        }
        after_lowercase = c.is_ascii_lowercase();
    }
    words.retain(|word| !word.is_empty());
    if words.is_empty() { "token".into() } else { words.join("_") }
}
