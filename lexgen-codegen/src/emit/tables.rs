//! Prints the keyword tables and the automaton as data.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::literals::{grouped, number};
use super::names::Names;
use crate::machine::{Accept, Machine, When};
use crate::pattern::Case;
use crate::plan::{AutomatonTable, Cells, KeywordTable, Plan};
use crate::spec::{ModeId, Unit};

/// The name of the `index`th keyword table of `mode`.
pub(super) fn keywords_name(plan: &Plan, mode: ModeId, index: usize) -> Ident {
    let before: usize = plan.modes[..mode.0].iter().map(|mode| mode.keywords.len()).sum();
    match before + index {
        0 => format_ident!("KEYWORDS"),
        count => format_ident!("KEYWORDS_{}", count + 1),
    }
}

pub(super) fn tables(machine: &Machine, plan: &Plan, names: &Names) -> TokenStream {
    let mut definitions = TokenStream::new();
    let mut keywords_of_modes = Vec::new();
    for mode in machine.mode_ids() {
        let mut constants = Vec::new();
        for (index, table) in plan.modes[mode.0].keywords.iter().enumerate() {
            let name = keywords_name(plan, mode, index);
            definitions.extend(keyword_table(&name, table, machine.unit, names));
            constants.push(name);
        }
        keywords_of_modes.push(quote!(&[#(#constants),*]));
    }
    let outcomes = machine.outcomes.iter().map(|accepts| {
        let accepts = accepts.iter().map(|one| accept(one, names));
        quote!(&[#(#accepts),*])
    });
    let main = automaton(&plan.automaton);
    let lookahead = option(plan.lookahead.as_ref().map(automaton));
    let fallback = option(machine.fallback.map(|action| {
        let rule = &names[action];
        quote!(Rule::#rule)
    }));
    let empty_modes = machine.empty_modes().into_iter().map(number);
    let recursion = option(plan.recursion.as_ref().map(|program| {
        let (code, sets) = (cells(&program.code), automaton(&program.sets));
        quote!(Program { code: #code, sets: #sets })
    }));
    quote! {
        #definitions

        /// The same lexer as data, for errors and whatever else the code above leaves undecided.
        static TABLES: Tables<'static, Rule> = Tables {
            outcomes: &[#(#outcomes),*],
            keywords: &[#(#keywords_of_modes),*],
            fallback: #fallback,
            automaton: #main,
            lookahead: #lookahead,
            empty_modes: &[#(#empty_modes),*],
            recursion: #recursion,
        };
    }
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

fn accept(Accept { action, rank, when }: &Accept, names: &Names) -> TokenStream {
    let rule = &names[*action];
    let when = match when {
        When::Always if *rank == 0 => return quote!(Accept::always(Rule::#rule)),
        When::Always => quote!(Always),
        When::Ahead(condition) => {
            let condition = number(condition.0);
            quote!(Ahead(#condition))
        }
        When::Recursive { entry, eof_rank } => {
            let (entry, eof_rank) = (number(*entry), number(*eof_rank));
            quote!(Recursive { entry: #entry, eof_rank: #eof_rank })
        }
        When::Nested(delimiters) => {
            let [open, close] =
                [&delimiters.open, &delimiters.close].map(|d| Literal::byte_string(d));
            quote!(Nested(#open, #close))
        }
    };
    let rank = number(*rank);
    quote!(Accept { rule: Rule::#rule, rank: #rank, when: When::#when })
}

fn keyword_table(name: &Ident, table: &KeywordTable, unit: Unit, names: &Names) -> TokenStream {
    let list = format_ident!("{name}_SORTED");
    let count = number(table.words.len());
    let texts = table.words.iter().map(|(text, _)| text);
    let rules = table.words.iter().map(|&(_, action)| &names[action]);
    let case = match table.case {
        Case::Exact => quote!(Exact),
        Case::IgnoreAscii => quote!(IgnoreAscii),
        Case::IgnoreUnicode => quote!(IgnoreUnicode),
    };
    let longest = number(table.longest());
    let heads = Literal::byte_string(&table.heads);
    let multipliers =
        table.multipliers.map(|multiplier| grouped(&format!("{multiplier:016X}"), 4, "0x"));
    let (shifts, slots) = (cells(&table.shifts), cells(&table.slots));
    let entries = Literal::byte_string(&Cells::new(&table.entries).bytes);
    let (entry_count, reads_bytes) = (number(table.entries.len()), unit == Unit::Byte);
    quote! {
        static #list: [(&str, Rule); #count] = [#((#texts, Rule::#rules)),*];

        /// A perfect hash into the list above.
        const #name: Keywords<'static, Rule> = Keywords {
            case: Case::#case,
            words: &#list,
            rules: &rules_of::<_, #entry_count>(&#list, #entries),
            longest: #longest,
            reads_bytes: #reads_bytes,
            heads: #heads,
            multipliers: [#(#multipliers),*],
            shifts: #shifts,
            slots: #slots,
        };
    }
}

fn automaton(table: &AutomatonTable) -> TokenStream {
    let wide = &table.wide_classes;
    let [bytes, top, middle, leaves] =
        [&table.byte_classes, &wide.top, &wide.middle, &wide.leaves].map(cells);
    let [next, accepts, entries] = [&table.next, &table.accepts, &table.entries].map(cells);
    let class_count = number(table.class_count);
    quote! {
        Automaton {
            classes: Classes { bytes: #bytes, wide: Trie { top: #top, middle: #middle, leaves: #leaves } },
            class_count: #class_count,
            next: #next,
            accepts: #accepts,
            entries: #entries,
        }
    }
}

fn cells(Cells { width, bytes }: &Cells) -> TokenStream {
    let (variant, bytes) = (format_ident!("U{}", width * 8), Literal::byte_string(bytes));
    quote!(Cells::#variant(#bytes))
}
