//! `#[derive(Lexgen)]`. Use it through `lexgen-runtime`, which re-exports it.

mod report;

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::{attributes, generate, stand_in};
use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Generates a lexer from the rules on an enum's variants.
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex, nested, fallback))]
pub fn derive_lexgen(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut diagnostics = Diagnostics::default();
    let grammar = attributes::read(&input, &mut diagnostics);
    let code = generate(&grammar, &mut diagnostics).unwrap_or_else(|| stand_in(&grammar));
    let mut code = code.to_tokens();
    code.extend(report::report(&diagnostics, &input));
    code.into()
}
