//! A token type whose lexer is given at run time. It does with data what generated code does.

use std::marker::PhantomData;

use lexgen::__private::v2 as rt;
use lexgen::{Error, Lexer, Lexgen, Reason, Source};
use lexgen_codegen::grammar::Variant;
use lexgen_codegen::machine::Machine;
use lexgen_codegen::plan::plan;
use lexgen_codegen::spec::{Action, ModeChange, ModeId, Yield};

use super::tables::{Rule, tables};

pub struct Interpreter {
    tables: rt::Tables<Rule>,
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
        rt::run(lexer, &lexer.extras.tables, &rt::Errors::<Error>::of_type().maker())
    }

    fn name(&self) -> &'static str {
        self.0.unwrap_or_default()
    }
}

impl<'s, S: Source + ?Sized + 's> rt::Act<'s, Rule> for Token<S> {
    fn act_on_rule(Rule(action): Rule, lexer: &mut Lexer<'s, Self>) -> rt::Outcome<'s, Self> {
        let interpreter = lexer.extras;
        let (action, memory) = (&interpreter.actions[action.0], rt::memory(lexer));
        let number = |mode: ModeId| u16::try_from(mode.0).map_err(|_| Reason::ModeStackFull);
        for &change in &action.mode_changes {
            match change {
                ModeChange::Push(mode) => memory.push(number(mode)?)?,
                ModeChange::Pop => memory.pop()?,
                ModeChange::Switch(mode) => memory.switch(number(mode)?),
            }
        }
        if let Some(channel) = action.channel {
            memory.set_channel(channel);
        }
        match action.yields {
            Yield::Token(variant) => Ok(Self(Some(&interpreter.names[variant.0]), PhantomData)),
            Yield::Skip => Ok(Self(None, PhantomData)),
            Yield::More => {
                memory.more();
                rt::skipped()
            }
            Yield::End => rt::end_input(lexer),
        }
    }
}
