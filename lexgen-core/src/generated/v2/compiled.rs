//! The scanners of a generated file, on the engine.

use core::marker::PhantomData;

use crate::automaton::contexts::Situation;
use crate::automaton::tables::{AnyTables, Tables};
use crate::engine::code::input::Input;
use crate::engine::scanners::{Scan, Scanners};
use crate::lexer::act::{Act, Rule};
use crate::probe;

/// Implemented by the enum of a lexer's rules.
pub trait Code: Rule + 'static {
    fn tables() -> &'static Tables<Self>;

    /// The `match` code.
    fn scan(input: &mut Input<'_, Self>) -> Option<Self> {
        input.undecided()
    }
}

#[derive(Clone, Copy)]
pub struct Compiled<R>(PhantomData<R>);

impl<R> Compiled<R> {
    pub const SCANNERS: Self = Self(PhantomData);
}

impl<R: Code> Scanners for Compiled<R> {
    type Rule = R;
    type Tables = Tables<R>;

    #[inline(always)]
    fn tables(&self) -> &Tables<R> {
        R::tables()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(self, text: &[u8], pos: usize, situation: Situation) -> Scan<R> {
        let mut input = Input::new(text, pos, situation);
        let rule = if probe::is_tables_only() { None } else { R::scan(&mut input) };
        input.answer(rule, pos)
    }

    #[inline(always)]
    fn is_skip(self, rule: R) -> bool {
        rule.is_skip()
    }
}

/// Hooks see lines and earlier tokens, and all text so far pays into the budget of recursive rules.
#[must_use]
pub fn depends_on_history<'s, R: Code, Token: Act<'s, R>>() -> bool {
    Token::HAS_HOOKS || R::tables().recursion().is_some()
}
