//! A lexer as an automaton that reads each symbol once.
//!
//! The real lexer reads ahead and falls back. Its model guesses where each match ends, and *promises* what
//! the rest of the input has to be for that guess to be right. On any input, the guesses whose promises are
//! kept give the lexer's tokens.

mod alphabet;
mod behind;
mod moves;
mod promises;
mod reader;
mod table;

use std::rc::Rc;

pub use alphabet::{Alphabet, Letter, Partial, Symbol};
use automata_core::Dfa;
use behind::Behind;
pub use behind::Past;
use lexgen_codegen::machine::{Accept, ActionId, ConditionId, Machine, When};
use lexgen_codegen::spec::{ModeChange, RuleId, Spec, Unit, VariantId};
pub use moves::{Event, Move};
pub use promises::Promises;
pub use reader::{Ending, Label, Phase, Reader};
pub use table::State;
use table::Table;

use super::names::Name;
use crate::budget::{Budget, Spent};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// Code has no part in it: no callback runs, and every `when` holds.
pub struct Model<'a> {
    pub spec: &'a Spec,
    pub machine: &'a Machine,
    /// By variant.
    names: &'a [Name],
    /// By [`Symbol`], one of its members.
    symbols: Rc<[char]>,
    table: Table,
    behind: Behind,
    empty_modes: Vec<usize>,
    /// Without a `pop`, the stack is of no account.
    has_pop: bool,
    pub has_extensions: bool,
}

/// One of the things that an accepting state may mean.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub action: ActionId,
    pub rank: usize,
    pub when: &'a When,
    pub has_until: bool,
}

impl Candidate<'_> {
    pub fn condition(self) -> Option<ConditionId> {
        if let When::Ahead(condition) = self.when { Some(*condition) } else { None }
    }

    /// Whether the match goes on outside the automaton, where no model can follow.
    pub fn is_extended(self) -> bool {
        self.has_until || !matches!(self.when, When::Always | When::Ahead(_))
    }

    /// A recursive rule may yet fail. A delimiter that is never closed still wins, as an error.
    fn may_fail(self) -> bool {
        matches!(self.when, When::Recursive { .. })
    }
}

impl<'a> Model<'a> {
    pub fn new(
        (spec, machine): (&'a Spec, &'a Machine),
        names: &'a [Name],
        symbols: Rc<[char]>,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let table = Table::new(machine, &symbols, budget)?;
        let behind = Behind::new(machine, &symbols, budget)?;
        let has_pop = machine.actions.iter().any(|own| own.mode_changes.contains(&ModeChange::Pop));
        let has_extensions = machine.outcomes.iter().flatten().any(Accept::leaves)
            || spec.details.iter().any(|details| details.until.is_some());
        let empty_modes = machine.empty_modes();
        Ok(Self {
            spec,
            machine,
            names,
            symbols,
            table,
            behind,
            empty_modes,
            has_pop,
            has_extensions,
        })
    }

    pub fn member(&self, symbol: Symbol) -> char {
        self.symbols[symbol.0]
    }

    pub fn next(&self, state: State, symbol: Symbol) -> State {
        self.table.next(state, symbol)
    }

    pub fn past_after(&self, past: Past, symbol: Symbol) -> Past {
        self.behind.next(past, symbol)
    }

    /// Best first.
    pub fn candidates(&self, state: State) -> impl Iterator<Item = Candidate<'a>> + use<'a> {
        let (spec, machine) = (self.spec, self.machine);
        let (keyword, underneath) = self.table.meaning(state);
        let accepts =
            underneath.filter(|_| keyword.is_none()).map_or(&[][..], |s| machine.accepts(s));
        let accepts = accepts.iter().map(|accept| (accept.action, accept.rank, &accept.when));
        let keyword = keyword.map(|action| (action, 0, &When::Always));
        keyword.into_iter().chain(accepts).map(move |(action, rank, when)| {
            let details = machine.actions[action.0].details;
            let has_until = details.is_some_and(|id| spec.details[id.0].until.is_some());
            Candidate { action, rank, when, has_until }
        })
    }

    /// The rule of a candidate that is extended.
    pub fn rule_of(&self, candidate: Candidate) -> RuleId {
        let (action, rules) = (&self.machine.actions[candidate.action.0], &self.spec.rules);
        let find = |nested| {
            rules.iter().position(|own| own.action == *action && own.nested.as_ref() == nested)
        };
        let rule = match candidate.when {
            &When::Recursive { entry, .. } => {
                let entries = self.machine.recursion.iter().flat_map(|program| &program.entries);
                entries.filter(|&(_, &own)| own == entry).map(|(&rule, _)| rule).min()
            }
            When::Nested(delimiters) => find(Some(delimiters)).map(RuleId),
            When::Always | When::Ahead(_) => find(None).map(RuleId),
        };
        rule.expect("every candidate comes from a rule")
    }

    pub fn lookahead(&self) -> &'a Dfa {
        self.machine.lookahead.as_ref().expect("a machine with conditions has their automaton")
    }

    fn entry(&self, reader: &Reader, previous: usize) -> State {
        let (behind, line) = self.behind.context(reader.past);
        let context = (behind * self.machine.contexts.previous_count + previous) * 3 + line;
        self.table.entry(reader.mode, context)
    }

    fn previous_class(&self, variant: VariantId) -> usize {
        self.machine.contexts.previous_class(variant)
    }

    /// The symbol at `index` of a byte-order mark.
    fn mark(&self, index: u8) -> Option<char> {
        units(BYTE_ORDER_MARK, self.machine.unit).get(usize::from(index)).copied()
    }
}

/// What a lexer of `unit` reads in `text`.
fn units(text: &str, unit: Unit) -> Vec<char> {
    match unit {
        Unit::Char => text.chars().collect(),
        Unit::Byte => text.bytes().map(char::from).collect(),
    }
}
