//! Prints the function that acts on a rule.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::ext::IdentExt;

use super::Emitter;
use super::arms::Arms;
use super::code::{Fragments, Kind, Lines};
use super::literals::{comment, number};
use super::names::{Names, spelled};
use crate::grammar::{Callback, Field, Shape, Variant};
use crate::machine::ActionId;
use crate::spec::{Action, ModeChange, RuleHooks, Yield};

impl Emitter<'_> {
    /// The body of `act_on_rule`, and whether it uses the rule and the lexer.
    pub(super) fn actions(&self, fragments: &mut Fragments) -> (Lines, [bool; 2]) {
        let (Names { rt, rule, .. }, rules) = (&self.names, &self.rules);
        let mut lines = Lines::default();
        for variant in &self.grammar.token.skipped_variants {
            let variant = spelled(&self.grammar.token.variants[variant.0].ident);
            lines.line(format!("{rt}::mention(Self::{variant});"));
        }
        let has_channels = rules.plain.iter().any(|&id| self.channel(id).is_some());
        if rules.others.is_empty() {
            self.plain_tokens("", &mut lines);
            return (lines, [has_channels || rules.plain.len() > 1, has_channels]);
        }
        if !rules.plain.is_empty() {
            lines.open(format!("if {rt}::Rule::is_plain({rule}) {{"));
            self.plain_tokens("return ", &mut lines);
            lines.end_with(";");
            lines.close("}");
        }
        lines.open(format!("match {rule} {{"));
        let mut arms = Arms::default();
        for &id in &rules.others {
            let action = &self.machine.actions[id.0];
            arms.add(
                rules.path(id),
                self.action(action, fragments),
                action.callback.is_none(),
                fragments,
            );
        }
        arms.print(&mut lines);
        match rules.plain.iter().chain(&rules.skip).collect::<Vec<_>>()[..] {
            [] => {}
            [&only] => lines.line(format!("{} => {rt}::no_other_rule(),", rules.path(only))),
            _ => lines.line(format!("_ => {rt}::no_other_rule(),")),
        }
        lines.close("}");
        let needs_lexer = |id: &ActionId| {
            let action = &self.machine.actions[id.0];
            let has_fields = self.variant(action).is_some_and(|variant| !variant.fields.is_empty());
            let hooks = RuleHooks { predicates: Vec::new(), ..action.hooks.clone() };
            has_fields
                || matches!(action.yields, Yield::More | Yield::End)
                || Action { when: None, details: None, hooks, ..action.clone() }
                    != Action::only(action.yields)
        };
        (lines, [true, has_channels || rules.others.iter().any(needs_lexer)])
    }

    fn channel(&self, action: ActionId) -> Option<u32> {
        self.machine.actions[action.0].channel.filter(|&channel| channel > 0)
    }

    fn variant(&self, action: &Action) -> Option<&Variant> {
        action.yields.variant().map(|variant| &self.grammar.token.variants[variant.0])
    }

    /// A `match` with nothing but constants in it, which the compiler turns into arithmetic.
    fn plain_tokens(&self, prefix: &str, lines: &mut Lines) {
        let (Names { rt, rule, lexer, .. }, rules) = (&self.names, &self.rules);
        let token = |id: ActionId| {
            let variant = self.variant(&self.machine.actions[id.0]);
            format!("Self::{}", variant.map(|variant| spelled(&variant.ident)).unwrap_or_default())
        };
        for (id, channel) in rules.plain.iter().filter_map(|&id| Some((id, self.channel(id)?))) {
            let (path, channel) = (rules.path(id), number(channel as usize));
            lines.line(format!("{rt}::set_channel_if({lexer}, {rule}, {path}, {channel});"));
        }
        match &rules.plain[..] {
            [] => lines.line(format!("{rt}::skipped()")),
            &[only] => lines.line(format!("{prefix}{rt}::token({})", token(only))),
            [most @ .., last] => {
                lines.open(format!("{prefix}{rt}::plain_token(|| match {rule} {{"));
                for &id in most {
                    lines.line(format!("{} => {},", rules.path(id), token(id)));
                }
                let is_complete = rules.plain.len() == rules.count();
                let pattern = if is_complete { rules.path(*last) } else { "_".into() };
                lines.line(format!("{pattern} => {},", token(*last)));
                lines.close("})");
            }
        }
    }

    /// The mode changes before the callback runs.
    fn action(&self, action: &Action, fragments: &mut Fragments) -> Lines {
        let Names { rt, lexer, .. } = &self.names;
        let (mut lines, memory) = (Lines::default(), format!("{rt}::memory({lexer})"));
        let name = |mode: usize| comment(&self.grammar.spec.modes[mode].name);
        self.hook_actions(&action.hooks, &mut lines);
        for change in &action.mode_changes {
            lines.line(match change {
                ModeChange::Push(mode) => format!("{memory}.push({})?; {}", mode.0, name(mode.0)),
                ModeChange::Pop => format!("{memory}.pop()?;"),
                ModeChange::Switch(mode) => {
                    format!("{memory}.switch({}); {}", mode.0, name(mode.0))
                }
            });
        }
        if let Some(channel) = action.channel {
            lines.line(format!("{memory}.set_channel({});", number(channel as usize)));
        }
        if action.yields == Yield::More {
            lines.line(format!("{memory}.more();"));
        }
        let callback = action.callback.map(|id| &self.grammar.token.callbacks[id.0]);
        lines.line(match (callback, self.variant(action)) {
            (Some(callback), variant) => {
                let function = match variant.map(|variant| variant.shape) {
                    None => "call_for_skip",
                    Some(Shape::Field(_)) => "call_for_field",
                    Some(_) => "call_for_unit",
                };
                let value = variant.map(|variant| self.value(variant, action, callback.span));
                fragments.hole(Kind::Expression, &self.call(function, value, callback))
            }
            (None, Some(variant @ Variant { shape: Shape::Named, .. })) => {
                let value = self.value(variant, action, variant.ident.span());
                format!("{rt}::token({})", fragments.hole(Kind::Expression, &value))
            }
            (None, Some(&Variant { ref ident, shape: Shape::Field(span), .. })) => {
                let [runtime, lexer] = [rt, lexer].map(|name| Ident::new(name, located(span)));
                let text = quote_spanned!(located(span)=> #runtime::text(#lexer));
                let text = fragments.hole(Kind::Expression, &text);
                format!("{rt}::token(Self::{}({text}))", spelled(ident))
            }
            (None, Some(variant)) => format!("{rt}::token(Self::{})", spelled(&variant.ident)),
            (None, None) if action.yields == Yield::End => format!("{rt}::end_input({lexer})"),
            (None, None) => format!("{rt}::skipped()"),
        });
        lines
    }

    /// The variant, with its groups if it has named fields.
    fn value(&self, variant: &Variant, action: &Action, span: Span) -> TokenStream {
        let (Names { rt, lexer, .. }, span) = (&self.names, located(span));
        let ident = respelled(&variant.ident, span);
        if !matches!(variant.shape, Shape::Named) {
            return quote_spanned!(span=> Self::#ident);
        }
        let groups =
            action.details.map_or(&[][..], |id| self.grammar.spec.details[id.0].pattern.groups());
        let fields = variant.fields.iter().filter_map(|Field { ident, span, .. }| {
            let (name, span) = (ident.as_ref()?.unraw().to_string(), located(*span));
            let is_certain = groups.iter().any(|group| *group.name == name && group.is_certain);
            let function = if is_certain { "group" } else { "group_if_any" };
            let [rt, lexer, function] = [rt, lexer, function].map(|name| Ident::new(name, span));
            let ident = respelled(ident.as_ref()?, span);
            Some(quote_spanned!(span=> #ident: #rt::#function(#lexer, #name)))
        });
        quote_spanned!(span=> Self::#ident { #(#fields),* })
    }

    /// The body of `answer_of_when`, if some rule has one.
    pub(super) fn answers(&self, fragments: &mut Fragments) -> Option<Lines> {
        let (Names { rt, lexer, rule, .. }, rules) = (&self.names, &self.rules);
        let mut arms = Arms::default();
        for &id in &rules.others {
            let Some(when) = self.machine.actions[id.0].when else { continue };
            let Callback { code, span } = &self.grammar.token.callbacks[when.0];
            let [rt, lexer] = [rt, lexer].map(|name| Ident::new(name, located(*span)));
            let (mut body, call) = (
                Lines::default(),
                quote_spanned!(located(*span)=> #rt::call_for_when(#lexer, #code)),
            );
            body.line(fragments.hole(Kind::Expression, &call));
            arms.add(rules.path(id), body, is_path(code), fragments);
        }
        let unasked: Vec<usize> =
            (0..rules.count()).filter(|&id| self.machine.actions[id].when.is_none()).collect();
        if unasked.len() == rules.count() {
            return None;
        }
        let mut lines = Lines::default();
        lines.open(format!("match {rule} {{"));
        arms.print(&mut lines);
        match unasked[..] {
            [] => {}
            [only] => {
                lines.line(format!("{} => {rt}::no_other_rule(),", rules.path(ActionId(only))));
            }
            _ => lines.line(format!("_ => {rt}::no_other_rule(),")),
        }
        lines.close("}");
        Some(lines)
    }

    /// A call of one of the runtime's `call_for_` functions.
    pub(super) fn call(
        &self,
        function: &str,
        variant: Option<TokenStream>,
        Callback { code, span }: &Callback,
    ) -> TokenStream {
        let (Names { rt, lexer, .. }, span) = (&self.names, located(*span));
        let [rt, lexer, function] = [rt, lexer, function].map(|name| Ident::new(name, span));
        let variant = variant.map(|variant| quote_spanned!(span=> #variant,));
        // A closure around a function lets that take the lexer by shared reference too.
        let code = if is_path(code) {
            &quote_spanned!(span=> |#lexer: &mut _| #code(#lexer))
        } else {
            code
        };
        quote_spanned!(span=> #rt::#function(#variant #lexer, #code))
    }
}

fn respelled(ident: &Ident, span: Span) -> Ident {
    let name = spelled(ident);
    name.strip_prefix("r#")
        .map_or_else(|| Ident::new(&name, span), |name| Ident::new_raw(name, span))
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
