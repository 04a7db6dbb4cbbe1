//! Reads a variant and its attributes.

use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Fields};

use super::reader::{Reader, ours};
use super::rule::RuleKind;
use crate::grammar::{Shape, Variant};
use crate::spec::VariantId;

impl Reader<'_> {
    pub(super) fn read_variant(&mut self, variant: &syn::Variant) {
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
