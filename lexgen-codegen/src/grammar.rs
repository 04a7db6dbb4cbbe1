//! What a front end hands over: the rules, and the Rust type that their tokens have.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use crate::spec::{CallbackId, Spec, VariantId};

pub struct Grammar {
    pub spec: Spec,
    pub token: TokenType,
}

/// The token enum, as far as the `impl` needs to know it.
pub struct TokenType {
    pub ident: Ident,
    pub variants: Vec<Variant>,
    /// Those whose callback is `lexgen::skip`. The lexer never makes one, yet it is not dead code.
    pub skipped_variants: Vec<VariantId>,
    pub callbacks: Vec<Callback>,
    pub at_end: Option<CallbackId>,
    /// The enum is ours, since the grammar has no Rust declaration.
    pub is_declared: bool,
    /// ANTLR's, by variant. Only a .g4 grammar has any.
    pub numbers: Vec<u32>,
    pub header: ImplHeader,
    pub extras: TokenStream,
    pub error: TokenStream,
    pub error_callback: Option<Callback>,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub export: Option<Export>,
    /// Attributes for the generated code.
    pub lint_levels: TokenStream,
    /// Whether `Token::lexer` is to work with no trait in scope.
    pub has_lexer_function: bool,
}

/// Where to write drawings of the automaton.
pub struct Export {
    /// A folder, or a file that ends in `.dot` or `.mmd`. It is relative to the package.
    pub path: std::path::PathBuf,
    pub span: Span,
}

impl TokenType {
    /// An enum with no generics, extras or error type.
    pub fn plain(ident: Ident, variants: Vec<Variant>) -> Self {
        let source = Lifetime::new("'s", Span::call_site());
        let header = ImplHeader {
            parameters: quote!(#source),
            self_type: quote!(#ident),
            borrowing: None,
            where_clause: TokenStream::new(),
            source,
        };
        let (extras, error, runtime) = (quote!(()), quote!(()), quote!(::lexgen));
        let (skipped_variants, callbacks, error_callback, export) = Default::default();
        Self {
            ident,
            variants,
            skipped_variants,
            callbacks,
            at_end: None,
            is_declared: false,
            numbers: Vec::new(),
            header,
            extras,
            error,
            error_callback,
            runtime,
            export,
            lint_levels: TokenStream::new(),
            has_lexer_function: false,
        }
    }
}

/// The parts of `impl<parameters> Lexgen<source> for self_type where_clause`.
pub struct ImplHeader {
    pub parameters: TokenStream,
    pub source: Lifetime,
    pub self_type: TokenStream,
    /// `self_type` with this other lifetime for the source's, if that differs and is sure to be valid.
    pub(crate) borrowing: Option<(Lifetime, TokenStream)>,
    pub where_clause: TokenStream,
}

pub struct Variant {
    pub ident: Ident,
    /// What `name()` returns.
    pub name: String,
    pub shape: Shape,
    pub fields: Vec<Field>,
    /// The user's own words for it.
    pub description: Option<String>,
}

impl Variant {
    pub fn unit(ident: Ident, name: String) -> Self {
        Self { ident, name, shape: Shape::Unit, fields: Vec::new(), description: None }
    }
}

pub struct Field {
    pub ident: Option<Ident>,
    pub ty: TokenStream,
    pub span: Span,
    /// Its type may hold the source's lifetime.
    pub borrows: bool,
}

#[derive(Clone, Copy)]
pub enum Shape {
    Unit,
    /// One unnamed field, whose type is at this span.
    Field(Span),
    /// Each field gets the group of its name.
    Named,
    /// Anything else. Such a variant has no rule.
    Other,
}

/// A closure or the path of a function.
#[derive(Clone)]
pub struct Callback {
    pub code: TokenStream,
    pub span: Span,
}
