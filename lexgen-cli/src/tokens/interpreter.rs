//! A token type whose lexer is given at run time. It does with data what generated code does.

use std::marker::PhantomData;

use lexgen::__private::v1 as rt;
use lexgen::{Error, Lexer, Lexgen, Reason, Source};
use lexgen_codegen::grammar::Variant;
use lexgen_codegen::machine::{ActionId, Machine};
use lexgen_codegen::plan::plan;
use lexgen_codegen::spec::{Action, ModeChange, ModeId, Yield};

use super::tables::tables;

pub struct Interpreter {
    tables: rt::Tables<'static, ActionId>,
    actions: &'static [Action],
    names: Vec<String>,
}

impl Interpreter {
    pub fn new(machine: Machine, variants: &[Variant]) -> &'static Self {
        let machine = &*Box::leak(Box::new(machine));
        let tables = tables(machine, Box::leak(Box::new(plan(machine))));
        let names = variants.iter().map(|variant| variant.name.clone()).collect();
        Box::leak(Box::new(Self { tables, actions: &machine.actions, names }))
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }
}

/// Skipped text is a token too, with no name, since lines are counted in it.
pub struct Token<S: ?Sized>(pub Option<&'static str>, PhantomData<S>);

impl<'s, S: Source + ?Sized + 's> Lexgen<'s> for Token<S> {
    type Extras = &'static Interpreter;
    type Source = S;
    type Error = Error;
    type LexerState = rt::Commands<true>;
    type DoomedStates = Vec<u64>;
    type Borrowing<'a> = Self;

    fn lexgen_watcher(interpreter: &Self::Extras) -> &'static dyn rt::Watcher {
        &interpreter.tables
    }

    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Error>> {
        let interpreter = lexer.extras;
        loop {
            let yields = match rt::advance_by_tables(lexer, &interpreter.tables) {
                rt::Next::Rule(action) => perform(&interpreter.actions[action.0], rt::state(lexer)),
                rt::Next::Fault(fault) => Err(fault.reason()),
                rt::Next::End => return None,
            };
            match yields {
                Ok(Yield::Token(variant)) => {
                    return Some(Ok(Self(Some(&interpreter.names[variant.0]), PhantomData)));
                }
                Ok(Yield::More) => rt::state(lexer).more(),
                Ok(Yield::Skip) => return Some(Ok(Self(None, PhantomData))),
                Err(reason) => return Some(Err(Error::new(rt::fail(lexer, reason), reason))),
            }
        }
    }

    fn name(&self) -> &'static str {
        self.0.unwrap_or_default()
    }
}

fn perform(action: &Action, state: &mut rt::Commands<true>) -> Result<Yield, Reason> {
    let number = |mode: ModeId| u16::try_from(mode.0).map_err(|_| Reason::ModeStackFull);
    for &change in &action.mode_changes {
        match change {
            ModeChange::Push(mode) => state.push(number(mode)?)?,
            ModeChange::Pop => state.pop()?,
            ModeChange::Switch(mode) => state.switch(number(mode)?),
        }
    }
    if let Some(channel) = action.channel {
        state.set_channel(channel);
    }
    Ok(action.yields)
}
