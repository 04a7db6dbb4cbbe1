//! Diagnostics as code that makes rustc print them.

use std::fmt::Write;

use lexgen_codegen::diagnostic::{Diagnostic, Diagnostics, Level, Location, printable};
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::DeriveInput;

pub fn report(diagnostics: &Diagnostics, input: &DeriveInput) -> TokenStream {
    let mut diagnostics = diagnostics.shown();
    diagnostics.sort_by_key(|diagnostic| line_and_column(&diagnostic.location));
    let lint_levels: Vec<_> = input.attrs.iter().filter(|a| a.path().is_ident("allow")).collect();
    let code = diagnostics.iter().map(|diagnostic| {
        let (span, text) = (span(&diagnostic.location), text(diagnostic));
        match diagnostic.level {
            Level::Error => quote_spanned!(span=> ::core::compile_error! { #text }),
            // Stable Rust gives a macro no other way to warn.
            Level::Warning => quote_spanned! {span=>
                #(#lint_levels)*
                const _: () = {
                    #[deprecated(note = #text)]
                    const LEXGEN_WARNING: () = ();
                    LEXGEN_WARNING
                };
            },
        }
    });
    code.collect()
}

fn span(location: &Location) -> Span {
    if let Location::Tokens(span) = location { *span } else { Span::call_site() }
}

fn line_and_column(location: &Location) -> (usize, usize) {
    let span = span(location).unwrap();
    (span.line(), span.column())
}

/// Stable Rust takes one span and one text, so the notes become lines of that text.
fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    for line in diagnostic.pointer().into_iter().flatten() {
        write!(text, "\n    {line}").unwrap_or_default();
    }
    for (location, what) in &diagnostic.related {
        let source = span(location).source_text().filter(|source| !source.contains('\n'));
        let source = source.map(|source| format!(": {}", printable(&source))).unwrap_or_default();
        let line = line_and_column(location).0;
        write!(text, "\nnote: {what} is on line {line}{source}").unwrap_or_default();
    }
    if let Some(help) = &diagnostic.help {
        write!(text, "\nhelp: {help}").unwrap_or_default();
    }
    text
}
