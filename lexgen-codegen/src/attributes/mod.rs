//! Reads a token enum and its attributes.

mod arguments;
mod concrete_types;
mod fields;
mod generics;
mod reader;
mod rule;
mod settings;
mod suffix;
mod variant;

use syn::spanned::Spanned;
use syn::{Data, DeriveInput};

use crate::diagnostic::Diagnostics;
use crate::draft::Draft;
use crate::grammar::{Grammar, TokenType};
use generics::Generics;
pub use reader::NAMES;
use reader::{Reader, ours};

/// Reads as much as it can, so the result serves further checks even after errors.
pub fn read(input: &DeriveInput, diagnostics: &mut Diagnostics) -> Grammar {
    let errors_before = diagnostics.error_count();
    let mut reader = Reader {
        draft: Draft::new(input.ident.span().into()),
        token: TokenType::plain(input.ident.clone(), Vec::new()),
        generics: Generics::default(),
        settings_seen: Vec::new(),
        diagnostics,
    };
    for (name, attribute) in ours(&input.attrs) {
        if name == "lexgen" {
            reader.read_settings(attribute);
        } else {
            let message = format!("`#[{name}]` belongs on a variant, not on the enum");
            reader.diagnostics.error(attribute.path().span(), message);
        }
    }
    if let Data::Enum(data) = &input.data {
        for variant in &data.variants {
            reader.read_variant(variant);
        }
    } else {
        reader.diagnostics.error(input.ident.span(), "`Lexgen` can only be derived for an enum");
    }
    let Reader { draft, mut token, generics, diagnostics, .. } = reader;
    // They are for the callbacks, which are the user's code.
    let allowed = input.attrs.iter().filter(|attribute| attribute.path().is_ident("allow"));
    token.lint_levels = quote::quote!(#(#allowed)*);
    generics.apply(&input.generics, &mut token, diagnostics);
    let grammar = Grammar { spec: draft.resolve(&token.variants, diagnostics), token };
    fields::check_groups(&grammar, diagnostics.error_count() == errors_before, diagnostics);
    grammar
}
