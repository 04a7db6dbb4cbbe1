//! Prints the `match` code.

use std::collections::BTreeMap;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::literals::{grouped, number};
use super::names::{Names, Unique, snake_case};
use super::tables::keywords_name;
use crate::plan::{
    Advance, ByteSet, Finish, Label, ModePlan, Name, Plan, Run, Selector, Signs, Step, Test,
    VectorTest,
};
use crate::spec::{ModeId, Spec};

pub(super) fn scanner(spec: &Spec, plan: &Plan, names: &Names) -> TokenStream {
    let mut taken = Unique::default();
    let mut name = |mode| format_ident!("scan_{}", taken.claim(&snake_case(mode), "_"));
    let functions: Vec<_> = spec.modes.iter().map(|mode| name(&mode.name)).collect();
    let bodies = spec.mode_ids().map(|mode| mode_body(plan, mode, names));
    let (mode, call) = match &functions[..] {
        [others @ .., last] if !others.is_empty() => {
            let numbers = (0..others.len()).map(number);
            let arms = quote!(#(#numbers => #others(text, pos),)* _ => #last(text, pos));
            (quote!(mode), quote!(match mode { #arms }))
        }
        only => (quote!(_), quote!(#(#only(text, pos))*)),
    };
    let is_skip = names.skip.iter().map(|&skip| &names[skip]);
    quote! {
        #[allow(clippy::inline_always)]
        impl Scanner for Rule {
            #[inline(always)]
            fn tables() -> &'static Tables<'static, Self> {
                &TABLES
            }

            #(
                #[inline(always)]
                fn is_skip(self) -> bool {
                    ::core::matches!(self, Self::#is_skip)
                }
            )*

            #[inline(always)]
            fn scan(text: &[u8], pos: usize, #mode: usize) -> Scan<Self> {
                #call
            }
        }

        #(
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(
                irrefutable_let_patterns,
                unused_assignments,
                unused_mut,
                unused_variables,
                clippy::diverging_sub_expression,
                clippy::inline_always,
                clippy::manual_range_patterns,
                clippy::match_same_arms,
                clippy::needless_continue,
                clippy::too_many_lines
            )]
            fn #functions(text: &[u8], mut pos: usize) -> Scan<Rule> {
                #bodies
            }
        )*
    }
}

fn mode_body(plan: &Plan, mode: ModeId, names: &Names) -> TokenStream {
    let ModePlan { blanks, body, may_be_empty, hosts, keywords } = &plan.modes[mode.0];
    let (mut remembers, mut backs_up, mut has_state, mut matches) = (false, false, false, false);
    let mut printer = Printer { names, labels: BTreeMap::new() };
    let mut taken = Unique::default();
    Step::walk(body, &mut |step| match step {
        Step::Remember(_) => remembers = true,
        Step::SetState(_) => has_state = true,
        Step::Finish(Finish::BackUp) => backs_up = true,
        Step::Finish(Finish::Accept(_) | Finish::Decide(_)) | Step::Name(_) | Step::Signs(_) => {
            matches = true;
        }
        Step::Block(label, _) | Step::Loop(label, _) => {
            let rule = label.towards.map(|action| names[action].to_string()).unwrap_or_default();
            printer.labels.entry(*label).or_insert_with(|| taken.claim(&snake_case(&rule), "_"));
        }
        _ => {}
    });

    let blanks = blanks.iter().map(run);
    if !matches {
        return quote!(#(#blanks)* Scan::undecided(pos));
    }
    let mut steps = printer.steps(body);
    if backs_up {
        steps = quote! {
            'stuck: { #steps }
            let Some((rule, end)) = back_up(accepted, text, pos) else {
                return Scan::undecided(start);
            };
            pos = end;
            rule
        };
    }
    let accepted =
        (remembers || backs_up).then(|| quote!(let mut accepted: Option<(Rule, usize)> = None;));
    let state = has_state.then(|| quote!(let mut state: usize;));
    let refuse_empty = may_be_empty.then(|| {
        quote!(if pos == start {
            return Scan::undecided(start);
        })
    });
    let lookup = (!keywords.is_empty()).then(|| {
        let hosts = hosts.iter().map(|&host| &names[host]);
        let tables = (0..keywords.len()).map(|index| keywords_name(plan, mode, index));
        quote! {
            if let #(Rule::#hosts)|* = rule {
                #(let rule = #tables.find(text, start, pos, rule);)*
                return Scan::matched(rule, start, pos);
            }
        }
    });
    quote! {
        #(#blanks)*
        let start = pos;
        #accepted
        #state
        let rule = 'token: { #steps };
        #refuse_empty
        #lookup
        Scan::matched(rule, start, pos)
    }
}

struct Printer<'a> {
    names: &'a Names,
    labels: BTreeMap<Label, String>,
}

impl Printer<'_> {
    fn label(&self, prefix: &str, label: Label) -> Lifetime {
        Lifetime::new(&format!("'{prefix}_{}", self.labels[&label]), Span::call_site())
    }

    fn steps(&self, steps: &[Step]) -> TokenStream {
        steps.iter().map(|step| self.step(step)).collect()
    }

    fn step(&self, step: &Step) -> TokenStream {
        match step {
            Step::Run(bytes) => run(bytes),
            Step::RunToPair(pair) => {
                let pair = Literal::byte_string(pair);
                quote!(pos = skip_to_pair(text, pos, *#pair);)
            }
            Step::Name(name) => self.name(name),
            Step::Signs(groups) => self.signs(groups),
            Step::Advance(Advance::Bytes(count)) => {
                let count = number(*count);
                quote!(pos += #count;)
            }
            Step::Advance(Advance::Char) => quote!(pos += char_length(text, pos);),
            Step::Advance(Advance::Decoded) => quote!(pos = after;),
            Step::Remember(Some(action)) => {
                let rule = &self.names[*action];
                quote!(accepted = Some((Rule::#rule, pos));)
            }
            Step::Remember(None) => quote!(accepted = None;),
            Step::SetState(state) => {
                let state = number(*state);
                quote!(state = #state;)
            }
            Step::Branch { test, arms, otherwise } => self.branch(test, arms, otherwise),
            Step::Block(label, body) => {
                let (label, body) = (self.label("to", *label), self.steps(body));
                quote!(#label: { #body })
            }
            Step::Loop(label, body) => {
                let (label, body) = (self.label("in", *label), self.steps(body));
                quote!(#label: loop { #body })
            }
            Step::Break(label) => {
                let label = self.label("to", *label);
                quote!(break #label;)
            }
            Step::Continue(label) => {
                let label = self.label("in", *label);
                quote!(continue #label;)
            }
            Step::Finish(finish) => self.finish(*finish),
        }
    }

    fn name(&self, Name { action, firsts, rest, followers }: &Name) -> TokenStream {
        let (rule, firsts, rest) = (&self.names[*action], byte_pattern(*firsts), run(rest));
        let followers = byte_pattern(*followers);
        quote! {
            if by_table::matches!(byte_at(text, pos), #firsts) {
                pos += 1;
                #rest
                if !by_table::matches!(byte_at(text, pos), #followers) {
                    break 'token Rule::#rule;
                }
                pos = start;
            }
        }
    }

    fn signs(&self, groups: &[Signs]) -> TokenStream {
        let groups = groups.iter().map(|Signs { tokens, followers }| {
            let bytes = tokens.iter().map(|&(sign, _)| byte(sign));
            let rules = tokens.iter().map(|&(_, action)| &self.names[action]);
            let followers: Vec<u8> = followers.ranges().into_iter().flatten().collect();
            let followers = Literal::byte_string(&followers);
            quote!(Group { tokens: &[#((#bytes, Rule::#rules)),*], unless_before: #followers })
        });
        quote! {
            let signs = &const { Signs::of(&[#(#groups),*]) };
            if let Some(rule) = signs.at(text, pos) {
                pos += 1;
                break 'token rule;
            }
        }
    }

    fn finish(&self, finish: Finish) -> TokenStream {
        match finish {
            Finish::Accept(action) => {
                let rule = &self.names[action];
                quote!(break 'token Rule::#rule;)
            }
            Finish::Decide(outcome) => {
                let outcome = number(outcome.0);
                quote! {
                    let Some(rule) = TABLES.decide(#outcome, text, pos) else {
                        return Scan::undecided(start);
                    };
                    break 'token rule;
                }
            }
            Finish::BackUp => quote!(break 'stuck;),
            Finish::Undecided => quote!(return Scan::undecided(start);),
        }
    }

    fn branch(
        &self,
        test: &Test,
        arms: &[(Selector, Vec<Step>)],
        otherwise: &[Step],
    ) -> TokenStream {
        let otherwise = self.steps(otherwise);
        let bodies = arms.iter().map(|(_, steps)| self.steps(steps));
        let patterns = arms.iter().map(|(selector, _)| pattern(selector));
        let (setup, subject) = match test {
            Test::Byte | Test::ByteByTable => (None, quote!(byte_at(text, pos))),
            Test::Class => {
                let decode = quote!(TABLES.automaton.classes.wide.decode(text, pos));
                (Some(quote!(let (class, after) = #decode;)), quote!(class))
            }
            Test::State => (None, quote!(state)),
            Test::Literal(bytes) => {
                let literal = Literal::byte_string(bytes);
                (None, quote!(continues_with(text, pos, #literal)))
            }
            Test::LineStart => (None, quote!(line_starts_at(text, pos))),
            Test::TextStart => (None, quote!(text_starts_at(text, pos))),
        };
        // Every arm leaves, so a single one needs no `else`.
        match arms {
            [(Selector::Holds, _)] => quote!(if #subject { #(#bodies)* } #otherwise),
            [_] if *test == Test::ByteByTable => {
                quote!(if by_table::matches!(#subject, #(#patterns)*) { #(#bodies)* } #otherwise)
            }
            [_] => quote!(#setup if let #(#patterns)* = #subject { #(#bodies)* } #otherwise),
            _ => quote!(#setup match #subject { #(#patterns => { #bodies })* _ => { #otherwise } }),
        }
    }
}

fn pattern(selector: &Selector) -> TokenStream {
    match selector {
        Selector::Bytes(bytes) => byte_pattern(*bytes),
        Selector::Classes(classes) => {
            let classes = classes.iter().map(|class| number(class.index()));
            quote!(#(#classes)|*)
        }
        Selector::State(state) => {
            let state = number(*state);
            quote!(#state)
        }
        Selector::Holds => quote!(true),
    }
}

fn byte_pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter().map(|range| {
        let (first, last) = (byte(*range.start()), byte(*range.end()));
        match range.len() {
            1 => quote!(#first),
            2 => quote!(#first | #last),
            _ => quote!(#first..=#last),
        }
    });
    quote!(Some(#(#ranges)|*))
}

fn byte(byte: u8) -> Literal {
    if matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r') {
        Literal::byte_character(byte)
    } else {
        grouped(&format!("{byte:02X}"), 2, "0x")
    }
}

fn run(run: &Run) -> TokenStream {
    let tests = run.tests.iter().map(|test| {
        let (method, bytes) = match *test {
            VectorTest::Is(only) => (quote!(is), vec![byte(only)]),
            VectorTest::Within(first, last) => (quote!(within), vec![byte(first), byte(last)]),
            VectorTest::Letter(first, last) => (quote!(letter), vec![byte(first), byte(last)]),
        };
        quote!(b.#method(#(#bytes),*))
    });
    let skip = if run.tests_stop { quote!(skip_until) } else { quote!(skip_while) };
    if run.tests.is_empty() {
        return quote!(pos = text.len(););
    }
    let pattern = byte_pattern(run.bytes);
    let test = if run.bytes.ranges().len() == 1 {
        quote!(let #pattern = byte_at(text, pos))
    } else {
        quote!(by_table::matches!(byte_at(text, pos), #pattern))
    };
    let vector_loop = quote!(pos = #skip(text, pos, |b| #(#tests)|*););
    (0..run.lead_in).fold(vector_loop, |rest, _| quote!(if #test { pos += 1; #rest }))
}
