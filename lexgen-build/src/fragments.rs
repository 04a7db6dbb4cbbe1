//! Formats the user's code where it stands in generated lines.

use lexgen_codegen::Kind;
use proc_macro2::TokenStream;
use quote::quote;

use crate::literals;

/// The formatter takes only whole files, so each fragment gets an item around it for a moment.
pub(crate) fn formatted(kind: Kind, tokens: &TokenStream) -> String {
    // Its lines will be indented, which must not reach into a literal.
    let tokens = literals::on_one_line(tokens.clone());
    let (item, before, after) = match kind {
        Kind::Attributes => (quote!(#tokens struct S;), "", "struct S;"),
        Kind::Expression => (quote!(const _: T = #tokens;), "const _: T = ", ";"),
        Kind::Parameters => (quote!(struct S<#tokens>;), "struct S<", ">;"),
        Kind::Type => (quote!(type T = #tokens;), "type T = ", ";"),
        Kind::WhereClause => (quote!(struct S #tokens;), "struct S", ";"),
    };
    let text = syn::parse2(item).map(|file| prettyplease::unparse(&file)).unwrap_or_default();
    let inner = text.trim_end().strip_prefix(before).and_then(|text| text.strip_suffix(after));
    inner.map_or_else(|| tokens.to_string(), |inner| inner.trim().to_owned())
}
