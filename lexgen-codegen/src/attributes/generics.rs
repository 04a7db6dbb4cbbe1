//! Works out the generics of the `impl`, and which lifetime is the source's.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use super::arguments::opened;
use super::{concrete_types, fields};
use crate::diagnostic::Diagnostics;
use crate::grammar::{ImplHeader, TokenType};

/// What `#[lexgen(..)]` says about the enum's parameters.
#[derive(Default)]
pub(super) struct Generics {
    pub source: SourceLifetime,
    /// From `type T = U`.
    pub types: Vec<(Ident, TokenStream)>,
}

#[derive(Default)]
pub(super) enum SourceLifetime {
    /// The enum's only lifetime, if it has one. It is called `'s` in the `impl`.
    #[default]
    Implicit,
    Named(Lifetime),
    /// None of the enum's.
    Separate,
}

impl Generics {
    pub fn apply(
        mut self,
        declared: &syn::Generics,
        token: &mut TokenType,
        diagnostics: &mut Diagnostics,
    ) {
        let lifetimes: Vec<&Lifetime> = declared.lifetimes().map(|param| &param.lifetime).collect();
        self.check(declared, &lifetimes, diagnostics);
        let source = if let SourceLifetime::Named(named) = &self.source {
            named.clone()
        } else {
            let mut name = "'s".to_owned();
            let separate = matches!(self.source, SourceLifetime::Separate);
            while separate && lifetimes.iter().any(|lifetime| lifetime.to_string() == name) {
                name.push('_');
            }
            Lifetime::new(&name, Span::call_site())
        };

        let implicit = matches!(self.source, SourceLifetime::Implicit);
        let renamed = lifetimes.first().filter(|_| implicit).map(|lifetime| &lifetime.ident);
        let mut rewrite = Rewrite { renamed, source: &source, fill_elided: implicit, types: &[] };
        let types: Vec<_> = self.types.iter().map(|(t, u)| (t.clone(), rewrite.run(u))).collect();
        rewrite.types = &types;
        token.extras = rewrite.run(&token.extras);
        token.error = rewrite.run(&token.error);
        rewrite.fill_elided = false;

        let is_declared = renamed.is_some() || matches!(self.source, SourceLifetime::Named(_));
        let mut parameters = Vec::from_iter((!is_declared).then(|| source.to_token_stream()));
        let mut arguments = Vec::new();
        for param in &declared.params {
            let (parameter, argument) = match param {
                GenericParam::Lifetime(param) => {
                    (Some(quote!(#param)), param.lifetime.to_token_stream())
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    let stays = types.iter().all(|(name, _)| name != ident);
                    (stays.then(|| quote!(#ident: #bounds)), quote!(#ident))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (Some(quote!(const #ident: #ty)), quote!(#ident))
                }
            };
            parameters.extend(parameter.map(|parameter| rewrite.run(&parameter)));
            arguments.push(rewrite.run(&argument));
        }
        // As part of the derive, it may name an enum that is deprecated.
        let mut ident = token.ident.clone();
        ident.set_span(Span::call_site().located_at(ident.span()));
        let self_type =
            if arguments.is_empty() { quote!(#ident) } else { quote!(#ident<#(#arguments),*>) };
        let where_clause = rewrite.run(&declared.where_clause.to_token_stream());

        // Other parameters could have to outlive the source, even where no bound says so.
        let stands_alone = where_clause.is_empty()
            && parameters.len() == 1 + declared.const_params().count()
            && declared.lifetimes().all(|param| param.bounds.is_empty());
        let borrowing = (stands_alone && fields::mentions(self_type.clone(), &source)).then(|| {
            let other = Lifetime::new(&format!("{source}2"), Span::call_site());
            let renamed = Some(&source.ident);
            let rewrite = Rewrite { renamed, source: &other, fill_elided: false, types: &[] };
            let borrowing = rewrite.run(&self_type);
            (other, borrowing)
        });

        for field in token.variants.iter_mut().flat_map(|variant| &mut variant.fields) {
            field.borrows = fields::mentions(rewrite.run(&field.ty), &source);
        }
        rewrite.types = &[];
        for callback in token.callbacks.iter_mut().chain(&mut token.error_callback) {
            callback.code =
                concrete_types::in_scope(rewrite.run(&callback.code), &types, declared, &source);
        }
        token.header = ImplHeader {
            parameters: quote!(#(#parameters),*),
            source,
            self_type,
            borrowing,
            where_clause,
        };
    }

    /// Reports names that the enum does not declare, and falls back to a choice that compiles.
    fn check(
        &mut self,
        declared: &syn::Generics,
        lifetimes: &[&Lifetime],
        diagnostics: &mut Diagnostics,
    ) {
        let first = || {
            lifetimes
                .first()
                .map_or(SourceLifetime::Implicit, |&l| SourceLifetime::Named(l.clone()))
        };
        match &self.source {
            SourceLifetime::Implicit if lifetimes.len() > 1 => {
                let name = lifetimes[0];
                diagnostics
                    .error(
                        lifetimes[1].span(),
                        "the enum has several lifetimes; which is the source's?",
                    )
                    .help(format!("add `#[lexgen(lifetime = {name})]`, or `lifetime = none`"));
                self.source = first();
            }
            SourceLifetime::Named(named) if !lifetimes.contains(&named) => {
                diagnostics.error(named.span(), format!("the enum has no lifetime `{named}`"));
                self.source = first();
            }
            _ => {}
        }
        let known: Vec<String> = declared.type_params().map(|p| p.ident.to_string()).collect();
        for (index, (ident, _)) in self.types.iter().enumerate() {
            let name = ident.to_string();
            if !known.contains(&name) {
                let message = format!("the enum has no type parameter `{name}`");
                diagnostics
                    .error(ident.span(), message)
                    .suggest(&name, known.iter().map(String::as_str));
            } else if self.types[..index].iter().any(|(earlier, _)| earlier == ident) {
                diagnostics.error(ident.span(), format!("`type {name}` is given twice"));
            }
        }
    }
}

fn is_lifetime(token: Option<&TokenTree>) -> bool {
    let tokens = opened(token.map_or(&[], std::slice::from_ref));
    matches!(tokens.first(), Some(TokenTree::Punct(punct)) if punct.as_char() == '\'')
}

/// Puts the user's tokens in the terms of the `impl`.
#[derive(Clone, Copy)]
struct Rewrite<'a> {
    /// The enum's name for the source lifetime.
    renamed: Option<&'a Ident>,
    source: &'a Lifetime,
    /// `&T` and `'_` borrow from the source too.
    fill_elided: bool,
    types: &'a [(Ident, TokenStream)],
}

impl Rewrite<'_> {
    fn run(self, tokens: &TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
        let punct = |index: usize| match tokens.get(index) {
            Some(TokenTree::Punct(punct)) => punct.as_char(),
            _ => ' ',
        };
        let mut result = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            let before = index.wrapping_sub(1);
            match token {
                TokenTree::Ident(ident) if punct(before) == '\'' => {
                    let is_source = Some(ident) == self.renamed || self.fill_elided && ident == "_";
                    (if is_source { &self.source.ident } else { ident }).to_tokens(&mut result);
                }
                TokenTree::Ident(ident) if !concrete_types::is_qualified(&tokens[..index]) => {
                    match self.types.iter().find(|(name, _)| name == ident) {
                        Some((_, concrete)) => concrete.to_tokens(&mut result),
                        None => ident.to_tokens(&mut result),
                    }
                }
                TokenTree::Group(group) => {
                    // The references in `Fn(&str)` have lifetimes of their own.
                    let is_signature = group.delimiter() == Delimiter::Parenthesis
                        && matches!(tokens.get(before), Some(TokenTree::Ident(word)) if word != "mut");
                    let inner = Self { fill_elided: self.fill_elided && !is_signature, ..self };
                    let mut rewritten = Group::new(group.delimiter(), inner.run(&group.stream()));
                    rewritten.set_span(group.span());
                    rewritten.to_tokens(&mut result);
                }
                _ if self.fill_elided
                    && punct(index) == '&'
                    && !is_lifetime(tokens.get(index + 1)) =>
                {
                    let source = self.source;
                    result.extend(quote!(&#source));
                }
                _ => token.to_tokens(&mut result),
            }
        }
        result
    }
}
