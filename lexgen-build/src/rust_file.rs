//! Expands the token enums of a Rust file, as the derive would.

use lexgen_codegen::attributes::{self, NAMES};
use lexgen_codegen::diagnostic::{Diagnostics, Location};
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::nesting;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{AttrStyle, Attribute, Item, ItemEnum, Meta, Token, parse_quote};

use crate::source::SourceFile;
use crate::{code, literals};

pub(crate) struct RustFile(syn::File);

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
            diagnostics.error(Span::call_site(), "this file holds no token enum").help(
                "give an enum's variants `#[token(\"..\")]` or `#[regex(\"..\")]` attributes",
            );
        }
        Some(Self(file))
    }

    /// The file's items, with a lexer after each token enum.
    pub fn expand(self, grammars: &[Grammar], diagnostics: &mut Diagnostics) -> TokenStream {
        let syn::File { attrs: mut shared, mut items, .. } = self.0;
        let mut grammars = grammars.iter();
        after_each_item(&mut items, &mut |item| match item {
            Item::Enum(declaration) if is_token_enum(declaration) => grammars
                .next()
                .map_or(Vec::new(), |grammar| lexer(declaration, grammar, diagnostics)),
            // The derive that needed the import is gone.
            Item::Use(import) if mentions(import.tree.to_token_stream(), &["Lexgen"]) => {
                import.attrs.push(parse_quote!(#[allow(unused_imports)]));
                Vec::new()
            }
            _ => Vec::new(),
        });
        // An included file can have no inner attributes, so each of its items gets them.
        shared.retain(|attribute| !attribute.path().is_ident("doc"));
        for attribute in &mut shared {
            attribute.style = AttrStyle::Outer;
        }
        items.iter().map(|item| quote!(#(#shared)* #item)).collect()
    }
}

/// Calls `visit` on the items of all modules, and puts what it returns after them.
fn after_each_item(items: &mut Vec<Item>, visit: &mut impl FnMut(&mut Item) -> Vec<Item>) {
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

/// The items of the enum's lexer. The enum loses the attributes that only the derive would know.
fn lexer(
    declaration: &mut ItemEnum,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Vec<Item> {
    declaration.attrs.retain_mut(|attribute| !is_ours(attribute) && remove_derive(attribute));
    for variant in &mut declaration.variants {
        variant.attrs.retain(|attribute| !is_ours(attribute));
    }
    let code = code::lexer(grammar, diagnostics);
    let file = (diagnostics.error_count() == 0).then(|| syn::parse2::<syn::File>(code));
    let mut items =
        file.and_then(|file| diagnostics.accept(file)).map_or(Vec::new(), |file| file.items);
    let conditions = declaration.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    for item in &mut items {
        if let Item::Const(syn::ItemConst { attrs, .. }) | Item::Impl(syn::ItemImpl { attrs, .. }) =
            item
        {
            attrs.extend(conditions.clone().cloned());
        }
    }
    items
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
