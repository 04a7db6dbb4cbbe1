//! A token type whose lexer is given at run time. It does with data what generated code does.

pub mod reading;
pub mod solo;
mod tables;
pub mod trace;
mod walker;

use std::marker::PhantomData;

use lexgen::__private::v2 as rt;
use lexgen::{Error, Lexer, Lexgen, Reason, Source};
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::machine::Machine;
use lexgen_codegen::spec::{Action, ModeChange, ModeId, VariantId, Yield};

use tables::{Rule, leak, previous_class, walker};
use walker::Walker;

pub struct Interpreter {
    walker: Walker,
    actions: &'static [Action],
    names: Vec<String>,
    /// By action; none where it yields no token.
    kinds: Vec<Option<Kind>>,
}

/// What the tokens of one rule have in common.
pub struct Kind {
    pub variant: VariantId,
    pub name: String,
    pub groups: Vec<String>,
    previous_class: rt::PreviousClass,
}

impl Interpreter {
    pub fn new(machine: Machine, Grammar { spec, token }: &Grammar) -> &'static Self {
        let machine = leak(machine);
        let walker = walker(spec, machine);
        let names: Vec<String> =
            token.variants.iter().map(|variant| variant.name.clone()).collect();
        let kind = |action: &Action| {
            let variant = action.yields.variant()?;
            let groups = action.details.iter().flat_map(|id| spec.details[id.0].pattern.groups());
            Some(Kind {
                variant,
                name: names[variant.0].clone(),
                groups: groups.map(|group| group.name.to_string()).collect(),
                previous_class: previous_class(machine, variant),
            })
        };
        let kinds = machine.actions.iter().map(kind).collect();
        leak(Self { walker, actions: &machine.actions, names, kinds })
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }
}

pub struct Token<S: ?Sized>(pub &'static Kind, PhantomData<S>);

impl<'s, S: Source + ?Sized + 's> Lexgen<'s> for Token<S> {
    type Extras = &'static Interpreter;
    type Source = S;
    type Error = Error;
    type LexerState = rt::InContext<rt::Commands<true>>;
    type DoomedStates = Vec<u64>;
    type Borrowing<'a> = Self;

    fn lexgen_watcher(interpreter: &Self::Extras) -> &'static dyn rt::Watcher {
        &interpreter.walker.tables
    }

    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Error>> {
        rt::run(lexer, &lexer.extras.walker, &rt::Errors::<Error>::of_type().maker())
    }

    fn name(&self) -> &'static str {
        &self.0.name
    }
}

impl<'s, S: Source + ?Sized + 's> rt::Act<'s, Rule> for Token<S> {
    fn class_as_previous(token: &Self) -> Option<rt::PreviousClass> {
        Some(token.0.previous_class)
    }

    #[inline]
    fn act_on_rule(rule: Rule, lexer: &mut Lexer<'s, Self>) -> rt::Outcome<'s, Self> {
        let interpreter = lexer.extras;
        let (action, memory) = (&interpreter.actions[rule.action.0], rt::memory(lexer));
        steer(action, memory)?;
        match action.yields {
            Yield::Token(_) | Yield::Skip => interpreter.kinds[rule.action.0]
                .as_ref()
                .map_or_else(rt::skipped, |kind| Ok(Self(kind, PhantomData))),
            Yield::More => {
                memory.more();
                rt::skipped()
            }
            Yield::End => rt::end_input(lexer),
        }
    }
}

/// Changes the modes and the channel as `action` says.
#[inline]
fn steer(action: &Action, memory: &mut rt::Commands<true>) -> Result<(), Reason> {
    for &change in &action.mode_changes {
        match change {
            ModeChange::Push(mode) => memory.push(mode_number(mode))?,
            ModeChange::Pop => memory.pop()?,
            ModeChange::Switch(mode) => memory.switch(mode_number(mode)),
        }
    }
    if let Some(channel) = action.channel {
        memory.set_channel(channel);
    }
    Ok(())
}

fn mode_number(mode: ModeId) -> u16 {
    mode.0.try_into().expect("the modes are limited")
}
