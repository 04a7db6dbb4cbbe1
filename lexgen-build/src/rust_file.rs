//! Reads the token enums of a Rust file, as the derive would.

use lexgen_codegen::attributes::{self, NAMES};
use lexgen_codegen::diagnostic::{Diagnostics, Location};
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::nesting;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Item, ItemEnum};

use crate::literals;
use crate::source::SourceFile;

pub(crate) struct RustFile(pub syn::File);

impl RustFile {
    /// Adds a grammar for each token enum, in the order of the file.
    pub fn read(
        source: &SourceFile,
        grammars: &mut Vec<Grammar>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let mut file = parse(source, diagnostics)?;
        after_each_item(&mut file.items, &mut |item| {
            if let Item::Enum(declaration) = item
                && is_token_enum(declaration)
            {
                refuse_conditional_rules(declaration, diagnostics);
                let grammar = attributes::read(&declaration.clone().into(), diagnostics);
                for callback in grammar.token.callbacks.iter().chain(&grammar.token.error_callback)
                {
                    diagnostics.accept(syn::parse2::<syn::Expr>(callback.code.clone()));
                }
                grammars.push(grammar);
            }
            Vec::new()
        });
        if grammars.is_empty() {
            let is_of_logos = mentions(file.to_token_stream(), &["Logos"]);
            diagnostics.error(Span::call_site(), "this file holds no token enum").help(if is_of_logos {
                "an enum that derives `Logos` is left alone; rename that to `Lexgen`, and `logos` to `lexgen`"
            } else {
                "give an enum's variants `#[token(\"..\")]` or `#[regex(\"..\")]` attributes"
            });
        }
        Some(Self(file))
    }
}

/// Calls `visit` on the items of all modules, and puts what it returns after them.
pub(crate) fn after_each_item(
    items: &mut Vec<Item>,
    visit: &mut impl FnMut(&mut Item) -> Vec<Item>,
) {
    for mut item in std::mem::take(items) {
        if let Item::Mod(syn::ItemMod { content: Some((_, inner)), .. }) = &mut item {
            after_each_item(inner, visit);
        }
        let added = visit(&mut item);
        items.push(item);
        items.extend(added);
    }
}

fn parse(source: &SourceFile, diagnostics: &mut Diagnostics) -> Option<syn::File> {
    let refuse_damage = |range, diagnostics: &mut Diagnostics| {
        let range = source.damage_within(range)?;
        diagnostics
            .error(Location::File { file: 0, range }, SourceFile::DAMAGED)
            .help(SourceFile::DAMAGED_HELP);
        Some(())
    };
    let tokens = without_shebang(&source.text).parse::<TokenStream>().map_err(|error| {
        let start = error.span().byte_range().start;
        if refuse_damage(start..start + 1, diagnostics).is_none() {
            diagnostics.error(
                error.span(),
                "this is not Rust: a bracket, quote or comment may be unclosed",
            );
        }
    });
    let tokens = tokens.ok()?;
    diagnostics.accept(nesting::check(tokens.clone()))?;
    let mut pending = vec![tokens.clone()];
    while let Some(stream) = pending.pop() {
        for token in stream {
            let range = token.span().byte_range();
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                // A doc comment has become a literal too.
                TokenTree::Literal(_) if !source.text[range.clone()].starts_with('/') => {
                    refuse_damage(range, diagnostics);
                }
                _ => {}
            }
        }
    }
    diagnostics.accept(syn::parse2(literals::escaped(tokens)))
}

/// Blanks take the place of a first line such as `#!/usr/bin/env ..`, so that offsets stay true.
fn without_shebang(text: &str) -> String {
    // Comments may stand between the `#!` and the brackets of an inner attribute.
    let is_attribute = |rest: &str| {
        let first = || rest.parse::<TokenStream>().ok()?.into_iter().next();
        rest.trim_start().starts_with('[')
            || matches!(first(), Some(TokenTree::Group(g)) if g.delimiter() == Delimiter::Bracket)
    };
    let has_shebang = text.strip_prefix("#!").is_some_and(|rest| !is_attribute(rest));
    let length = if has_shebang { text.find('\n').unwrap_or(text.len()) } else { 0 };
    " ".repeat(length) + &text[length..]
}

/// A build script cannot tell what holds when the crate is compiled.
fn refuse_conditional_rules(declaration: &ItemEnum, diagnostics: &mut Diagnostics) {
    let on_variants = declaration.variants.iter().flat_map(|variant| &variant.attrs);
    let hides_variant = on_variants.clone().filter(|attribute| attribute.path().is_ident("cfg"));
    let hides_rule = declaration.attrs.iter().chain(on_variants).filter(|attribute| {
        attribute.path().is_ident("cfg_attr") && mentions(attribute.to_token_stream(), &NAMES)
    });
    for attribute in hides_variant.chain(hides_rule) {
        diagnostics
            .error(attribute.meta.span(), "a build script cannot evaluate this condition")
            .help(
                "use `#[derive(Lexgen)]` in the crate itself, or choose the rules with `Builder`",
            );
    }
}

pub(crate) fn is_ours(attribute: &Attribute) -> bool {
    NAMES.iter().any(|name| attribute.path().is_ident(name))
}

/// An enum with rules needs no derive, unless it is the one of another lexer generator.
pub(crate) fn is_token_enum(declaration: &ItemEnum) -> bool {
    let derives = |name| {
        let is_derive = |attribute: &&Attribute| attribute.path().is_ident("derive");
        declaration.attrs.iter().filter(is_derive).any(|a| mentions(a.to_token_stream(), &[name]))
    };
    let on_variants = declaration.variants.iter().flat_map(|variant| &variant.attrs);
    derives("Lexgen")
        || !derives("Logos") && declaration.attrs.iter().chain(on_variants).any(is_ours)
}

fn mentions(tokens: TokenStream, names: &[&str]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.iter().any(|name| ident == name),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}
