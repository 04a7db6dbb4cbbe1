//! Lets a callback name the `S` of `type S = U`, which is no parameter of the `impl`.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

const DECLARING_WORDS: [&str; 9] =
    ["const", "enum", "fn", "let", "mod", "static", "struct", "type", "union"];

/// `callback` with the `types` that it names in scope.
///
/// An alias leaves it to rustc to tell the type from a value or an inner item of the same name. But
/// an alias cannot see the enum's other parameters, so a type that has one is written out.
pub(super) fn in_scope(
    mut callback: TokenStream,
    types: &[(Ident, TokenStream)],
    declared: &syn::Generics,
    source: &Lifetime,
) -> TokenStream {
    let parameters = declared.type_params().map(|parameter| &parameter.ident);
    let parameters: Vec<_> = parameters.chain(declared.const_params().map(|p| &p.ident)).collect();
    let (mut aliases, mut uses, mut written_out) = (Vec::new(), Vec::new(), Vec::new());
    for entry @ (name, concrete) in types.iter().filter(|(name, _)| names(&callback, name)) {
        if parameters.iter().any(|parameter| names(concrete, parameter)) {
            written_out.extend((!declares(&callback, name)).then_some(entry));
            continue;
        }
        let lifetimes = free_lifetimes(concrete, declared, source);
        let alias =
            if lifetimes.is_empty() { quote!(#name) } else { quote!(#name<#(#lifetimes),*>) };
        aliases.push(quote!(type #alias = #concrete;));
        // The callback may mean another `S`, and then the alias would be dead code.
        uses.push(quote!(let _: ::core::marker::PhantomData<#alias>;));
    }
    if !written_out.is_empty() {
        callback = write_out(callback, &written_out);
    }
    if aliases.is_empty() { callback } else { quote!({ #(#aliases)* #(#uses)* #callback }) }
}

fn sign(token: Option<&TokenTree>) -> Option<char> {
    if let Some(TokenTree::Punct(punct)) = token { Some(punct.as_char()) } else { None }
}

fn is_path_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), second, ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && sign(Some(second)) == Some(':'))
}

/// Whether a name after these tokens belongs to them, as in `x::S`, `x.S` and `'S`.
pub(super) fn is_qualified(before: &[TokenTree]) -> bool {
    is_path_separator(&before[before.len().saturating_sub(2)..])
        || match before.iter().rev().take(2).map(|token| sign(Some(token))).collect::<Vec<_>>()[..]
        {
            [Some('.'), Some('.')] => false,
            [Some('.' | '\''), ..] => true,
            _ => false,
        }
}

/// Calls `visit` on each identifier, with the tokens before it in its group.
fn each_name(code: &TokenStream, visit: &mut dyn FnMut(&[TokenTree], &Ident)) {
    let mut pending = vec![code.clone()];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Ident(ident) => visit(&tokens[..index], ident),
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
        }
    }
}

fn names(code: &TokenStream, name: &Ident) -> bool {
    let mut found = false;
    each_name(code, &mut |before, ident| found |= ident == name && !is_qualified(before));
    found
}

fn declares(code: &TokenStream, name: &Ident) -> bool {
    let is_declaring = |token: &TokenTree| DECLARING_WORDS.contains(&token.to_string().as_str());
    let mut found = false;
    each_name(code, &mut |before, ident| {
        found |= ident == name
            && match before {
                [.., keyword, TokenTree::Ident(_), open] if sign(Some(open)) == Some('<') => {
                    is_declaring(keyword)
                }
                _ => before.last().is_some_and(is_declaring),
            };
    });
    found
}

/// The lifetimes of the `impl` that `concrete` has: the enum's, and the source's.
fn free_lifetimes(
    concrete: &TokenStream,
    declared: &syn::Generics,
    source: &Lifetime,
) -> Vec<Lifetime> {
    let known = || declared.lifetimes().map(|parameter| &parameter.lifetime).chain([source]);
    let mut lifetimes = Vec::new();
    each_name(concrete, &mut |before, ident| {
        if sign(before.last()) == Some('\'')
            && let Some(lifetime) = known().find(|known| known.ident == *ident)
            && !lifetimes.contains(lifetime)
        {
            lifetimes.push(lifetime.clone());
        }
    });
    lifetimes
}

fn write_out(code: TokenStream, types: &[&(Ident, TokenStream)]) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let rewritten = tokens.iter().enumerate().map(|(index, token)| match token {
        TokenTree::Ident(ident) if !is_qualified(&tokens[..index]) => {
            let (after, concrete) = (&tokens[index + 1..], types.iter().find(|t| t.0 == *ident));
            let is_call = matches!(after.first(), Some(TokenTree::Group(g)) if g.delimiter() == Delimiter::Parenthesis);
            match concrete {
                Some((_, concrete)) if *ident == concrete.to_string() => quote!(#ident),
                Some((_, concrete)) if is_path_separator(after) => quote!(<#concrete>),
                // No type is called, or followed by these.
                Some((_, concrete)) if !is_call && !matches!(sign(after.first()), Some('.' | ':' | '!')) => {
                    concrete.clone()
                }
                _ => quote!(#ident),
            }
        }
        TokenTree::Group(group) => {
            let mut rewritten = Group::new(group.delimiter(), write_out(group.stream(), types));
            rewritten.set_span(group.span());
            rewritten.into_token_stream()
        }
        _ => token.to_token_stream(),
    });
    rewritten.collect()
}
