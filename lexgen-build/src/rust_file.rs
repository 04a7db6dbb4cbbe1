//! Expands the token enums of a Rust file, as the derive would.

use lexgen_codegen::attributes::{self, NAMES};
use lexgen_codegen::diagnostic::Diagnostics;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{AttrStyle, Attribute, Item, ItemEnum, Meta, Token, parse_quote};

use crate::code;
use crate::source::SourceFile;

/// The file's items, with a lexer after each token enum.
pub(crate) fn expand(source: &SourceFile, diagnostics: &mut Diagnostics) -> TokenStream {
    let Some(file) = diagnostics.accept(parse(&source.text)) else { return TokenStream::new() };
    // An included file can have no inner attributes, so each of its items gets them.
    let mut shared = file.attrs;
    shared.retain(|attribute| !attribute.path().is_ident("doc"));
    for attribute in &mut shared {
        attribute.style = AttrStyle::Outer;
    }
    let mut expander = Expander { diagnostics, lexer_count: 0 };
    let items = expander.items(file.items);
    if expander.lexer_count == 0 {
        diagnostics
            .error(Span::call_site(), "this file holds no token enum")
            .help("give an enum's variants `#[token(\"..\")]` or `#[regex(\"..\")]` attributes");
    }
    items.iter().map(|item| quote!(#(#shared)* #item)).collect()
}

fn parse(text: &str) -> syn::Result<syn::File> {
    let tokens = text.parse::<TokenStream>().map_err(|error| {
        syn::Error::new(
            error.span(),
            "this is not Rust: a bracket, quote or comment may be unclosed",
        )
    })?;
    syn::parse2(tokens)
}

struct Expander<'a> {
    diagnostics: &'a mut Diagnostics,
    lexer_count: usize,
}

impl Expander<'_> {
    fn items(&mut self, items: Vec<Item>) -> Vec<Item> {
        let mut expanded = Vec::new();
        for mut item in items {
            let mut lexer = Vec::new();
            match &mut item {
                Item::Enum(declaration) if is_token_enum(declaration) => {
                    lexer = self.lexer(declaration);
                }
                Item::Mod(syn::ItemMod { content: Some((_, inner)), .. }) => {
                    *inner = self.items(std::mem::take(inner));
                }
                // The derive that needed the import is gone.
                Item::Use(import) if mentions(import.tree.to_token_stream(), &["Lexgen"]) => {
                    import.attrs.push(parse_quote!(#[allow(unused_imports)]));
                }
                _ => {}
            }
            expanded.push(item);
            expanded.extend(lexer);
        }
        expanded
    }

    fn lexer(&mut self, declaration: &mut ItemEnum) -> Vec<Item> {
        self.lexer_count += 1;
        self.refuse_conditional_rules(declaration);
        let grammar = attributes::read(&declaration.clone().into(), self.diagnostics);
        for callback in grammar.token.callbacks.iter().chain(&grammar.token.error_callback) {
            self.diagnostics.accept(syn::parse2::<syn::Expr>(callback.code.clone()));
        }
        let code = code::lexer(&grammar, self.diagnostics);

        declaration.attrs.retain_mut(|attribute| !is_ours(attribute) && remove_derive(attribute));
        for variant in &mut declaration.variants {
            variant.attrs.retain(|attribute| !is_ours(attribute));
        }
        let conditions: Vec<_> =
            declaration.attrs.iter().filter(|a| a.path().is_ident("cfg")).collect();
        let file = (self.diagnostics.error_count() == 0).then(|| syn::parse2::<syn::File>(code));
        let mut items =
            file.and_then(|file| self.diagnostics.accept(file)).map_or(Vec::new(), |f| f.items);
        for item in &mut items {
            if let Item::Const(syn::ItemConst { attrs, .. })
            | Item::Impl(syn::ItemImpl { attrs, .. }) = item
            {
                attrs.extend(conditions.iter().copied().cloned());
            }
        }
        items
    }

    /// A build script cannot tell what holds when the crate is compiled.
    fn refuse_conditional_rules(&mut self, declaration: &ItemEnum) {
        let on_variants = declaration.variants.iter().flat_map(|variant| &variant.attrs);
        let hides_variant =
            on_variants.clone().filter(|attribute| attribute.path().is_ident("cfg"));
        let hides_rule = declaration.attrs.iter().chain(on_variants).filter(|attribute| {
            attribute.path().is_ident("cfg_attr") && mentions(attribute.to_token_stream(), &NAMES)
        });
        for attribute in hides_variant.chain(hides_rule) {
            self.diagnostics
                .error(attribute.meta.span(), "a build script cannot evaluate this condition")
                .help("use `#[derive(Lexgen)]` in the crate itself, or choose the rules with `Builder`");
        }
    }
}

fn is_ours(attribute: &Attribute) -> bool {
    NAMES.iter().any(|name| attribute.path().is_ident(name))
}

/// An enum with rules needs no derive, unless it is the one of another lexer generator.
fn is_token_enum(declaration: &ItemEnum) -> bool {
    let derives = |name| {
        let is_derive = |attribute: &&Attribute| attribute.path().is_ident("derive");
        declaration.attrs.iter().filter(is_derive).any(|a| mentions(a.to_token_stream(), &[name]))
    };
    let on_variants = declaration.variants.iter().flat_map(|variant| &variant.attrs);
    derives("Lexgen")
        || !derives("Logos") && declaration.attrs.iter().chain(on_variants).any(is_ours)
}

/// Takes `Lexgen` out of a derive. Returns whether the attribute is still needed.
fn remove_derive(attribute: &mut Attribute) -> bool {
    let Meta::List(list) = &mut attribute.meta else { return true };
    let parser = Punctuated::<syn::Path, Token![,]>::parse_terminated;
    let Some(paths) = list.parse_args_with(parser).ok().filter(|_| list.path.is_ident("derive"))
    else {
        return true;
    };
    let others =
        paths.iter().filter(|path| path.segments.last().is_none_or(|s| s.ident != "Lexgen"));
    list.tokens = quote!(#(#others),*);
    !list.tokens.is_empty()
}

fn mentions(tokens: TokenStream, names: &[&str]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.iter().any(|name| ident == name),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}
