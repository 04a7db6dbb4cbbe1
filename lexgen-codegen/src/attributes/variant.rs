//! Reads a variant and its attributes.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Fields};

use super::arguments::split;
use super::reader::{Reader, ours};
use super::rule::RuleKind;
use crate::grammar::{Field, Shape, Variant};
use crate::spec::VariantId;

impl Reader<'_> {
    pub(super) fn read_variant(&mut self, variant: &syn::Variant) {
        let id = VariantId(self.token.variants.len());
        let name = variant.ident.unraw().to_string();
        let shape = match &variant.fields {
            Fields::Unit => Shape::Unit,
            Fields::Unnamed(f) if f.unnamed.len() == 1 => Shape::Field(f.unnamed[0].ty.span()),
            Fields::Unnamed(_) => Shape::Other,
            Fields::Named(_) => Shape::Named,
        };
        let mut description = None;
        if matches!(shape, Shape::Other) && ours(&variant.attrs).any(|(name, _)| name != "lexgen") {
            self.diagnostics
                .error(
                    variant.ident.span(),
                    "a variant with a rule has no field, one unnamed field, or named fields",
                )
                .help(format!("put several values in a tuple, `{name}((A, B))`, or name the fields after groups of the pattern"));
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
                    let read = read_description(attribute, &mut description);
                    self.diagnostics.accept(read);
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
        let fields = variant.fields.iter().map(|field| Field {
            ident: field.ident.clone(),
            ty: field.ty.to_token_stream(),
            span: field.ty.span(),
            borrows: true,
        });
        let (ident, fields) = (variant.ident.clone(), fields.collect());
        self.token.variants.push(Variant { ident, name, shape, fields, description });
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

fn read_description(attribute: &Attribute, description: &mut Option<String>) -> syn::Result<()> {
    let list = attribute.meta.require_list().map(|list| list.tokens.clone());
    let options = split(list.unwrap_or_default(), &["describe"]);
    let Some(option) = options
        .first()
        .filter(|first| options.len() == 1 && first.name().is_some_and(|n| n == "describe"))
    else {
        let message = "on a variant, `#[lexgen]` takes only `describe = \"..\"`; the rest belongs on the enum";
        return Err(syn::Error::new(attribute.path().span(), message));
    };
    let words: syn::LitStr = option.value()?.parse("a text in double quotes")?;
    match description.replace(words.value()) {
        Some(_) => Err(syn::Error::new(option.span(), "`describe` is given twice")),
        None => Ok(()),
    }
}
