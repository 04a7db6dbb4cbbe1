//! Prints `impl Lexgen`, which turns the scanner's matches into the user's tokens.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::literals::number;
use super::names::Names;
use crate::grammar::{Callback, Grammar, ImplHeader, Shape, TokenType};
use crate::machine::{ActionId, Machine};
use crate::plan::Plan;
use crate::spec::{Action, ModeChange, Unit, Yield};

pub(super) fn lexer_impl(
    grammar: &Grammar,
    machine: &Machine,
    plan: &Plan,
    names: &Names,
) -> TokenStream {
    let Grammar { spec, token } = grammar;
    let Names { rt, rule_type, lexer, reason, .. } = names;
    let arms = rule_arms(token, machine, names);
    let skipped = token.skipped_variants.iter().map(|variant| &token.variants[variant.0].ident);
    let error = &token.error;
    let errors = quote!(#rt::Errors::<#error>::of_type());
    let fault = if let Some(callback) = &token.error_callback {
        let call = call(callback, names);
        let error =
            quote_spanned!(located(callback.span)=> ::core::convert::Into::<#error>::into(#call));
        quote!(#rt::Outcome::Fault(#reason) => { #rt::fail(#lexer, #reason); #error })
    } else {
        quote!(#rt::Outcome::Fault(reason) => #errors.make(#rt::fail(#lexer, reason), reason))
    };
    let body = quote! {
        #(let _ = Self::#skipped;)*
        loop {
            let outcome = match #rt::advance::<#rule_type, Self>(#lexer) {
                #(#arms,)*
                #rt::Next::Fault(fault) => #rt::Outcome::Fault(fault.reason()),
                #rt::Next::End => return ::core::option::Option::None,
            };
            return #rt::failure(match outcome {
                #rt::Outcome::Token(token) => return #rt::success(token),
                #rt::Outcome::Skip => continue,
                #rt::Outcome::Error(error) => #errors.locate(#lexer.span(), error),
                #fault,
            });
        }
    };
    let any_action = |test: fn(&Action) -> bool| machine.actions.iter().any(test);
    let has_more = machine.has_more();
    let memory = if has_more
        || any_action(|action| action.channel.is_some())
        || machine.mode_ids().any(|mode| machine.matches_empty(mode))
    {
        quote!(#rt::Commands<#has_more>)
    } else if spec.modes.len() > 1 || any_action(|action| !action.mode_changes.is_empty()) {
        quote!(#rt::Modes)
    } else {
        quote!(())
    };
    let doomed =
        plan.memo_words.map(number).map_or_else(|| quote!(()), |words| quote!(#rt::States<#words>));
    let modes = spec.modes.iter().map(|mode| &mode.name);
    let has_callbacks = !token.callbacks.is_empty() || token.error_callback.is_some();
    let state = quote! {
        type LexerState = #memory;
        type DoomedStates = #doomed;
        const MODE_NAMES: &'static [&'static str] = &[#(#modes),*];
        const HAS_CALLBACKS: bool = #has_callbacks;

        #[inline]
        fn lexgen_watcher(_extras: &Self::Extras) -> &'static dyn #rt::Watcher {
            <#rule_type as #rt::Scanner>::tables()
        }
    };
    frame(grammar, &quote!(#lexer), &state, &body)
}

/// The arms that act on each rule. The runtime passes over plain skips itself, so they need none.
fn rule_arms(token: &TokenType, machine: &Machine, names: &Names) -> Vec<TokenStream> {
    let Names { rt, rule_type, rule, .. } = names;
    let (plain, others) = names.declaration_order.split_at(names.plain_count);
    let others: Vec<ActionId> =
        others.iter().copied().filter(|&id| Some(id) != names.skip).collect();
    // In a `match` over just some of the rules, the last arm has to be the default.
    let pattern = |some: &[ActionId], index: usize| {
        let name = &names[some[index]];
        let is_default = index + 1 == some.len() && some.len() < machine.actions.len();
        if is_default { quote!(_) } else { quote!(#rule_type::#name) }
    };

    let mut arms = Vec::new();
    if !plain.is_empty() {
        let variants = plain.iter().filter_map(|action| machine.actions[action.0].yields.variant());
        let variants = variants.map(|variant| &token.variants[variant.0].ident);
        let patterns = (0..plain.len()).map(|index| pattern(plain, index));
        let count = number(plain.len());
        let guard = (!others.is_empty()).then(|| quote!(if (#rule as usize) < #count));
        let set_channel = set_channel(plain, machine, names);
        let (binding, token) = match plain {
            [_] if others.is_empty() && set_channel.is_none() => {
                (quote!(_), quote!(#(Self::#variants)*))
            }
            [_] => (quote!(#rule), quote!(#(Self::#variants)*)),
            _ => (quote!(#rule), quote!(match #rule { #(#patterns => Self::#variants),* })),
        };
        let outcome = quote!(#rt::Outcome::Token(#token));
        let outcome =
            set_channel.map_or(outcome.clone(), |statement| quote!({ #statement #outcome }));
        arms.push(quote!(#rt::Next::Rule(#binding) #guard => #outcome));
    }
    for (index, action) in others.iter().enumerate() {
        let (pattern, outcome) =
            (pattern(&others, index), outcome(&machine.actions[action.0], token, names));
        arms.push(quote!(#rt::Next::Rule(#pattern) => #outcome));
    }
    if arms.is_empty() {
        arms.push(quote!(#rt::Next::Rule(_) => #rt::Outcome::Skip));
    }
    arms
}

/// Sets the channel of a plain token by arithmetic. Hidden tokens come at random among the others, so a
/// branch would often be mispredicted.
fn set_channel(plain: &[ActionId], machine: &Machine, names: &Names) -> Option<TokenStream> {
    let Names { rt, rule_type, lexer, rule, .. } = names;
    let term = |action: &ActionId| {
        let channel = machine.actions[action.0].channel.filter(|&channel| channel > 0)?;
        let (name, factor) =
            (&names[*action], (channel > 1).then(|| number(channel as usize)).into_iter());
        Some(quote!(#(#factor *)* u32::from(::core::matches!(#rule, #rule_type::#name))))
    };
    let mut terms: Vec<TokenStream> = plain.iter().filter_map(term).collect();
    // A long sum would nest too deeply for a parser, so it is made of shorter ones.
    while terms.len() > 8 {
        terms = terms
            .chunks(8)
            .map(|terms| if let [one] = terms { one.clone() } else { quote!((#(#terms)+*)) })
            .collect();
    }
    (!terms.is_empty()).then(|| quote!(#rt::state(#lexer).set_channel(#(#terms)+*);))
}

/// An `impl` for a lexer that has errors, so that its uses do not add errors of their own.
pub fn stand_in(grammar: &Grammar) -> TokenStream {
    let runtime = &grammar.token.runtime;
    frame(
        grammar,
        &quote!(_),
        &quote!(
            type LexerState = ();
            type DoomedStates = ();

            fn lexgen_watcher(_extras: &Self::Extras) -> &'static dyn #runtime::__private::v1::Watcher {
                ::core::unreachable!()
            }
        ),
        &quote!(::core::option::Option::None),
    )
}

fn frame(
    grammar: &Grammar,
    lexer: &TokenStream,
    state: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let TokenType { header, extras, error, runtime, variants, .. } = &grammar.token;
    let ImplHeader { parameters, source, self_type, borrowing, where_clause } = header;
    let borrowing = borrowing.clone().unwrap_or_else(|| quote!(Self));
    let source_type = if grammar.spec.unit == Unit::Char { quote!(str) } else { quote!([u8]) };
    let arms = variants.iter().map(|variant| {
        let (ident, name) = (&variant.ident, &variant.name);
        match variant.shape {
            Shape::Unit => quote!(Self::#ident => #name),
            Shape::Field(_) => quote!(Self::#ident(_) => #name),
            Shape::Other => quote!(Self::#ident { .. } => #name),
        }
    });
    let name = if variants.is_empty() { quote!("") } else { quote!(match self { #(#arms),* }) };
    quote! {
        #[automatically_derived]
        #[allow(
            deprecated,
            unreachable_code,
            clippy::match_same_arms,
            clippy::match_wildcard_for_single_variants,
            clippy::semicolon_if_nothing_returned,
            clippy::too_many_lines,
            clippy::unit_arg,
            clippy::unnecessary_mut_passed
        )]
        impl<#parameters> #runtime::Lexgen<#source> for #self_type #where_clause {
            type Extras = #extras;
            type Source = #source_type;
            type Error = #error;
            type Borrowing<'borrowed> = #borrowing;
            #state

            #[inline]
            fn lex(
                #lexer: &mut #runtime::Lexer<#source, Self>,
            ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                #body
            }

            #[inline]
            fn name(&self) -> &'static str {
                #name
            }
        }
    }
}

/// An expression for what becomes of a match. The mode changes before the callback runs.
fn outcome(action: &Action, token: &TokenType, names: &Names) -> TokenStream {
    let Names { rt, lexer, .. } = names;
    let variant = action.yields.variant().map(|variant| &token.variants[variant.0]);
    let variant = variant.map(|variant| (&variant.ident, variant.shape));
    let mut outcome = match (action.callback.map(|id| &token.callbacks[id.0]), variant) {
        (None, None) if action.yields == Yield::More => {
            quote!({ #rt::state(#lexer).more(); #rt::Outcome::Skip })
        }
        (None, None) => quote!(#rt::Outcome::Skip),
        (None, Some((ident, Shape::Field(span)))) => {
            let [rt, lexer] = [rt, lexer].map(|name| moved(name, span));
            let text = quote_spanned!(located(span)=> #rt::TextField::from_text(#lexer.slice()));
            quote!(#rt::Outcome::Token(Self::#ident(#text)))
        }
        (None, Some((ident, _))) => quote!(#rt::Outcome::Token(Self::#ident)),
        (Some(callback), variant) => {
            let (call, rt, span) =
                (call(callback, names), moved(rt, callback.span), located(callback.span));
            match variant {
                None => quote_spanned!(span=> #rt::SkipResult::<Self>::outcome(#call)),
                Some((ident, Shape::Field(_))) => {
                    quote_spanned!(span=> #rt::with_field(Self::#ident, #call))
                }
                Some((ident, _)) => {
                    quote_spanned!(span=> #rt::UnitResult::<Self>::outcome(#call, Self::#ident))
                }
            }
        }
    };
    if let Some(channel) = action.channel {
        let channel = number(channel as usize);
        outcome = quote!({ #rt::state(#lexer).set_channel(#channel); #outcome });
    }
    for change in action.mode_changes.iter().rev() {
        let change = match change {
            ModeChange::Push(mode) => {
                let mode = number(mode.0);
                quote!(push(#mode))
            }
            ModeChange::Pop => quote!(pop()),
            ModeChange::Switch(mode) => {
                let mode = number(mode.0);
                outcome = quote!({ #rt::state(#lexer).switch(#mode); #outcome });
                continue;
            }
        };
        outcome = quote! {
            match #rt::state(#lexer).#change {
                ::core::result::Result::Ok(()) => #outcome,
                ::core::result::Result::Err(reason) => #rt::Outcome::Fault(reason),
            }
        };
    }
    outcome
}

fn call(Callback { code, span }: &Callback, Names { rt, lexer, .. }: &Names) -> TokenStream {
    let [rt, lexer] = [rt, lexer].map(|name| moved(name, *span));
    // A function is called directly, so that it may also take the lexer by shared reference.
    if is_path(code) {
        quote_spanned!(located(*span)=> #code(&mut *#lexer))
    } else {
        quote_spanned!(located(*span)=> #rt::call(#lexer, #code))
    }
}

fn is_path(code: &TokenStream) -> bool {
    match &code.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            is_path(&group.stream())
        }
        _ => syn::parse2::<syn::ExprPath>(code.clone()).is_ok(),
    }
}

/// Errors point at `span`, yet lints know that the code is generated.
fn located(span: Span) -> Span {
    Span::call_site().located_at(span)
}

fn moved(name: &Ident, span: Span) -> Ident {
    Ident::new(&name.to_string(), located(span))
}
