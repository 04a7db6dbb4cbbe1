//! Reads a token enum and its attributes.

mod arguments;
mod generics;
mod rule;
mod settings;

use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields};

use crate::diagnostic::Diagnostics;
use crate::draft::Draft;
use crate::grammar::{Grammar, Shape, TokenType, Variant};
use crate::spec::VariantId;
use generics::Generics;
use rule::RuleKind;

/// The attributes that belong to lexgen.
pub const NAMES: [&str; 5] = ["lexgen", "token", "regex", "nested", "fallback"];

/// Reads as much as it can, so the result serves further checks even after errors.
pub fn read(input: &DeriveInput, diagnostics: &mut Diagnostics) -> Grammar {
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
    generics.apply(&input.generics, &mut token, diagnostics);
    Grammar { spec: draft.resolve(diagnostics), token }
}

struct Reader<'a> {
    draft: Draft,
    token: TokenType,
    generics: Generics,
    settings_seen: Vec<String>,
    diagnostics: &'a mut Diagnostics,
}

fn ours(attributes: &[Attribute]) -> impl Iterator<Item = (&'static str, &Attribute)> {
    attributes.iter().filter_map(|attribute| {
        let ident = attribute.path().get_ident()?.to_string();
        Some((*NAMES.iter().find(|&&name| name == ident)?, attribute))
    })
}

impl Reader<'_> {
    fn read_variant(&mut self, variant: &syn::Variant) {
        let id = VariantId(self.token.variants.len());
        let name = variant.ident.unraw().to_string();
        let shape = match &variant.fields {
            Fields::Unit => Shape::Unit,
            Fields::Unnamed(f) if f.unnamed.len() == 1 => Shape::Field(f.unnamed[0].ty.span()),
            _ => Shape::Other,
        };
        if matches!(shape, Shape::Other) && ours(&variant.attrs).next().is_some() {
            self.diagnostics
                .error(
                    variant.ident.span(),
                    "a variant with a rule has no field, or one unnamed field",
                )
                .help(format!("put several values in a tuple or a struct: `{name}((A, B))`"));
        }
        for (attribute_name, attribute) in ours(&variant.attrs) {
            let kind = match attribute_name {
                "token" => RuleKind::Token,
                "regex" => RuleKind::Regex,
                "nested" => RuleKind::Nested,
                "fallback" => {
                    self.read_fallback(attribute, id);
                    continue;
                }
                _ => {
                    let message = "`#[lexgen]` belongs on the enum, not on a variant";
                    self.diagnostics.error(attribute.path().span(), message);
                    continue;
                }
            };
            let span = attribute.path().span();
            let arguments = attribute.meta.require_list().map(|list| list.tokens.clone());
            self.read_rule(kind, Some((id, name.clone())), arguments.unwrap_or_default(), span);
        }
        for (name, attribute) in variant.fields.iter().flat_map(|field| ours(&field.attrs)) {
            let message = format!("`#[{name}]` does not belong on a field");
            self.diagnostics.error(attribute.path().span(), message);
        }
        self.token.variants.push(Variant { ident: variant.ident.clone(), name, shape });
    }

    fn read_fallback(&mut self, attribute: &Attribute, variant: VariantId) {
        let span = attribute.path().span();
        if attribute.meta.require_path_only().is_err() {
            self.diagnostics.error(span, "`#[fallback]` takes no arguments");
        } else if self.draft.fallback.replace(variant).is_some() {
            self.diagnostics.error(span, "only one variant can be the `#[fallback]`");
        }
    }
}
