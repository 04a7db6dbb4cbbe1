//! The names, types and attributes that a build script gives as text.

use lexgen_codegen::diagnostic::{Caller, Diagnostics, printable};
use lexgen_codegen::nesting;
use proc_macro2::TokenStream;
use quote::format_ident;
use syn::parse::{Parse, Parser};

use crate::literals;

/// Rust code from the user, not yet parsed.
#[derive(Clone, Debug)]
pub(crate) struct Snippet {
    text: String,
    location: Caller,
}

impl Snippet {
    #[track_caller]
    pub fn new(text: impl AsRef<str>) -> Self {
        Self { text: text.as_ref().into(), location: std::panic::Location::caller() }
    }

    pub fn parse<P: Parser>(
        &self,
        parser: P,
        what: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<P::Output> {
        let tokens = self.text.parse::<TokenStream>().ok();
        if let Some(Err(error)) = tokens.clone().map(nesting::check) {
            diagnostics.error(self.location, error.to_string());
            return None;
        }
        let parsed = tokens.and_then(|tokens| parser.parse2(literals::escaped(tokens)).ok());
        if parsed.is_none() {
            diagnostics.error(self.location, format!("`{}` is not {what}", printable(&self.text)));
        }
        parsed
    }

    pub fn ident(&self, diagnostics: &mut Diagnostics) -> syn::Ident {
        let what = "a name that Rust allows for an enum or a variant";
        self.parse(syn::Ident::parse, what, diagnostics).unwrap_or_else(|| format_ident!("Invalid"))
    }
}
