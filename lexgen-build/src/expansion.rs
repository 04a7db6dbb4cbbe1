//! Prints a Rust file with a lexer after each token enum, in the place of its derive.

use lexgen_codegen::Code;
use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::grammar::Grammar;
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{AttrStyle, Attribute, Ident, Item, ItemEnum, Meta, Token, UseTree, parse_quote};

use crate::code;
use crate::fragments::formatted;
use crate::rust_file::{RustFile, after_each_item, is_ours, is_token_enum};

/// What is added to the user's items.
enum Addition {
    Lexer(Code),
    /// A use of this name for `Lexgen`, which only the derive may have needed. An `allow` on the
    /// import could clash with a `forbid`.
    Use(Ident),
}

pub(crate) fn expand(
    file: RustFile,
    grammars: &mut [Grammar],
    diagnostics: &mut Diagnostics,
) -> String {
    let syn::File { attrs: mut shared, mut items, .. } = file.0;
    // The formatter would drop comments, so a macro call keeps the place of each addition until then.
    let (whole, mut marker) = (quote!(#(#shared)* #(#items)*).to_string(), "addition".to_owned());
    while whole.contains(&marker) {
        marker = marker.repeat(2);
    }
    let call = format_ident!("{marker}");
    let (mut grammars, mut additions) = (grammars.iter_mut(), Vec::new());
    after_each_item(&mut items, &mut |item| {
        let (attributes, added) = match item {
            Item::Enum(declaration) if is_token_enum(declaration) => {
                let lexer = grammars.next().and_then(|grammar| code::lexer(grammar, diagnostics));
                (strip(declaration), Vec::from_iter(lexer.map(Addition::Lexer)))
            }
            Item::Use(import) => (conditions(&import.attrs), uses_of_lexgen(&import.tree)),
            _ => return Vec::new(),
        };
        let calls = vec![parse_quote!(#(#attributes)* #call!();); added.len()];
        additions.extend(added);
        calls
    });
    // An included file can have no inner attributes, so each of its items gets them.
    shared.retain(|attribute| !attribute.path().is_ident("doc"));
    for attribute in &mut shared {
        attribute.style = AttrStyle::Outer;
    }
    let formatted_item = |item: &Item| {
        let file = syn::parse2(quote!(#(#shared)* #item));
        diagnostics.accept(file).map_or(String::new(), |file| prettyplease::unparse(&file))
    };
    let text = items.iter().map(formatted_item).collect::<Vec<_>>().join("\n");
    with_additions(&text, &format!("{marker}!();"), additions)
}

/// `text` with an addition in the place of each line that is the `marker`.
fn with_additions(text: &str, marker: &str, additions: Vec<Addition>) -> String {
    let mut additions = additions.into_iter();
    let expanded = |line: &str| {
        let indent = &line[..line.len() - line.trim_start().len()];
        match (line.trim() == marker).then(|| additions.next()).flatten() {
            Some(Addition::Lexer(code)) => code.to_text(indent.len() / 4, &formatted),
            Some(Addition::Use(name)) => format!(
                "{indent}const _: () = {{ type _Used<T> = <T as {name}<'static>>::Error; }}; \
                 // In place of the derive.\n"
            ),
            None => line.to_owned(),
        }
    };
    text.split_inclusive('\n').map(expanded).collect()
}

fn uses_of_lexgen(tree: &UseTree) -> Vec<Addition> {
    match tree {
        UseTree::Name(name) if name.ident == "Lexgen" => vec![Addition::Use(name.ident.clone())],
        UseTree::Rename(name) if name.ident == "Lexgen" && name.rename != "_" => {
            vec![Addition::Use(name.rename.clone())]
        }
        UseTree::Path(path) => uses_of_lexgen(&path.tree),
        UseTree::Group(group) => group.items.iter().flat_map(uses_of_lexgen).collect(),
        _ => Vec::new(),
    }
}

fn conditions(attributes: &[Attribute]) -> Vec<Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("cfg")).cloned().collect()
}

/// Takes from the enum what only the derive would know. Returns the attributes that its lexer needs.
fn strip(declaration: &mut ItemEnum) -> Vec<Attribute> {
    declaration.attrs.retain_mut(|attribute| !is_ours(attribute) && remove_derive(attribute));
    for variant in &mut declaration.variants {
        variant.attrs.retain(|attribute| !is_ours(attribute));
    }
    let mut attributes = conditions(&declaration.attrs);
    let on_variants = declaration.variants.iter().flat_map(|variant| &variant.attrs);
    // rustc spares only a derive the warning.
    if declaration.attrs.iter().chain(on_variants).any(|a| a.path().is_ident("deprecated")) {
        attributes.push(parse_quote!(#[allow(deprecated)]));
    }
    attributes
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
