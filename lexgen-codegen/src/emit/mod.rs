//! Prints a plan as Rust.
//!
//! The scanner and its tables stand in a block of their own, so that their names can neither hide
//! the user's from a callback nor be hidden by them.

mod lexer_impl;
mod literals;
mod names;
mod scanner;
mod tables;

use proc_macro2::TokenStream;
use quote::quote;

use crate::grammar::Grammar;
use crate::machine::Machine;
use crate::plan::Plan;
pub use lexer_impl::stand_in;
use names::Names;

pub(crate) fn emit(grammar: &Grammar, machine: &Machine, plan: &Plan) -> TokenStream {
    let names = Names::new(grammar, machine);
    let Names { rt, rule_type, .. } = &names;
    let runtime = &grammar.token.runtime;
    let rules = names.declaration_order.iter().map(|&action| &names[action]);
    let scanner = scanner::scanner(&grammar.spec, plan, &names);
    let tables = tables::tables(machine, plan, &names);
    let lexer_impl = lexer_impl::lexer_impl(grammar, machine, plan, &names);
    quote! {
        const _: () = {
            use #runtime::__private::v1 as #rt;

            /// What the scanner can match.
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            #[allow(non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms)]
            enum #rule_type { #(#rules),* }

            #lexer_impl

            const _: () = {
                #[allow(unused_imports)]
                use ::core::option::Option::{self, None, Some};
                #[allow(unused_imports)]
                use #rt::{
                    Accept, Automaton, Case, Cells, Classes, Group, Keywords, Program, Scan, Scanner, Signs,
                    Tables, Trie, When, back_up, by_table, byte_at, char_length, continues_with,
                    line_starts_at, rules_of, skip_to_pair, skip_until, skip_while, text_starts_at,
                };
                use #rule_type as Rule;

                #scanner
                #tables
            };
        };
    }
}
