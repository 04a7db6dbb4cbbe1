//! The scanners of version 1, on the engine.

use core::marker::PhantomData;

use super::data::Tables;
use crate::automaton::contexts::Situation;
use crate::engine::fault::Fault;
use crate::engine::scanners::{Scan, Scanners};
use crate::engine::tables::next_match;
use crate::lexer::{Lexer, Lexgen, run};

/// Implemented by the enum of a lexer's rules.
pub trait Scanner: Copy + 'static {
    fn tables() -> &'static Tables<'static, Self>;

    #[inline(always)]
    fn is_skip(self) -> bool {
        false
    }

    fn scan(text: &[u8], pos: usize, mode: usize) -> Scan<Self>;
}

#[derive(Clone, Copy)]
pub enum Next<Rule> {
    Rule(Rule),
    End,
    Fault(Fault),
}

#[inline(always)]
pub fn advance<'s, Rule: Scanner, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>) -> Next<Rule> {
    translated(run::advance(lexer, Both(PhantomData)))
}

pub fn advance_by_tables<'s, Rule: Copy, Token: Lexgen<'s>>(
    lexer: &mut Lexer<'s, Token>,
    tables: &Tables<'static, Rule>,
) -> Next<Rule> {
    translated(run::advance(lexer, tables))
}

#[inline(always)]
fn translated<Rule>(next: next_match::Next<Rule>) -> Next<Rule> {
    match next {
        next_match::Next::Rule(rule) => Next::Rule(rule),
        next_match::Next::Fault(fault) => Next::Fault(fault),
        next_match::Next::Pending | next_match::Next::End => Next::End,
    }
}

#[derive(Clone, Copy)]
struct Both<Rule>(PhantomData<Rule>);

impl<Rule: Scanner> Scanners for Both<Rule> {
    type Rule = Rule;
    type Tables = Tables<'static, Rule>;

    #[inline(always)]
    fn tables(&self) -> &Self::Tables {
        Rule::tables()
    }

    #[inline(always)]
    fn scan(self, text: &[u8], pos: usize, situation: Situation) -> Scan<Rule> {
        Rule::scan(text, pos, situation.mode)
    }

    #[inline(always)]
    fn is_skip(self, rule: Rule) -> bool {
        rule.is_skip()
    }
}
