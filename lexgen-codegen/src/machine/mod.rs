//! From a `Spec` to the minimal automaton of its lexer, with every check that needs automata.

mod branches;
mod compile;
mod conditions;
mod context;
mod cycles;
mod far_lookahead;
mod groups;
mod keywords;
mod leaving;
mod lints;
mod lookbehind;
mod lower;
mod numbering;
mod picture;
mod program;
mod recursion;
mod ties;
mod union;
mod words;

use automata_core::{Dfa, StateId};
pub use compile::compile;
pub use conditions::{ConditionId, SURELY_HOLDS};
pub use context::Contexts;
pub(crate) use cycles::looping_states;
pub use groups::{GroupProgram, Groups};
pub use keywords::Keyword;
pub(crate) use keywords::Tracer;
pub use lookbehind::Lookbehind;
pub use numbering::Numbering;
pub use picture::{Stage, View, draw};
pub use program::{Instruction, Program};

use crate::ids::index_type;
use crate::spec::{Action, Delimiters, ModeId, Unit, Yield};
use context::entries_of;

index_type! {
    /// An index into [`Machine::actions`].
    ActionId
}
index_type! {
    /// An index into [`Machine::outcomes`].
    OutcomeId
}

/// All that a lexer does, with no decision yet about how to do it fast.
pub struct Machine {
    pub unit: Unit,
    pub has_hooks: bool,
    /// Minimal. The tag of a state is its [`OutcomeId`].
    pub dfa: Dfa,
    /// What accepting states mean, best first.
    pub outcomes: Vec<Vec<Accept>>,
    pub actions: Vec<Action>,
    /// For each mode, the words that were left out of the automaton.
    pub keywords: Vec<Vec<Keyword<ActionId>>>,
    /// An entry for each [`ConditionId`], if there are any.
    pub lookahead: Option<Dfa>,
    pub contexts: Contexts,
    pub groups: Groups,
    pub fallback: Option<ActionId>,
    /// The rules that recurse or have code inside, if there are any.
    pub recursion: Option<Program>,
    pub nfa_state_count: usize,
    pub unminimized_state_count: usize,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Accept {
    pub action: ActionId,
    /// Decides between matches that end at one place but were found in different states.
    pub rank: usize,
    pub when: When,
    /// The action's `when` has to agree too.
    pub is_asked: bool,
}

impl Accept {
    /// Whether the match goes on outside the automaton.
    pub fn leaves(&self) -> bool {
        !matches!(self.when, When::Always | When::Ahead(_))
    }

    pub fn is_certain(&self) -> bool {
        self.when == When::Always && !self.is_asked
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum When {
    Always,
    Ahead(ConditionId),
    Nested(Delimiters),
    /// The rule at this entry of `Machine::recursion` decides.
    Recursive {
        entry: usize,
        eof_rank: usize,
    },
}

impl Machine {
    pub(crate) fn mode_ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.keywords.len()).map(ModeId)
    }

    /// By the class of the text before, then that of the previous token, and then the place in the line.
    pub fn entries(&self, mode: ModeId) -> Vec<Option<StateId>> {
        entries_of(&self.dfa, self.keywords.len(), mode).to_vec()
    }

    /// Whether some rule matches the empty text in `mode`.
    pub(crate) fn matches_empty(&self, mode: ModeId) -> bool {
        self.entries(mode).into_iter().flatten().any(|entry| self.outcome(entry).is_some())
    }

    /// The modes in which an empty match changes the mode or runs code, and so does not repeat for ever.
    pub fn empty_modes(&self) -> Vec<usize> {
        let moves_on = |accept: &Accept| {
            let Action { mode_changes, hooks, .. } = &self.actions[accept.action.0];
            let may_be_empty = accept.when == When::Always
                || self.has_hooks && matches!(accept.when, When::Recursive { .. });
            may_be_empty
                && (!mode_changes.is_empty()
                    || !hooks.actions.is_empty()
                    || hooks.on_path_of.is_some())
        };
        let mut modes: Vec<ModeId> = self.mode_ids().collect();
        modes.retain(|&mode| {
            self.entries(mode)[0].is_some_and(|s| self.accepts(s).iter().any(moves_on))
        });
        modes.into_iter().map(|mode| mode.0).collect()
    }

    pub(crate) fn has_more(&self) -> bool {
        self.has_hooks || self.actions.iter().any(|action| action.yields == Yield::More)
    }

    /// The action whose matches leave no trace. After `more`, even a skip has something to undo.
    pub fn plain_skip(&self) -> Option<ActionId> {
        let skip = self.actions.iter().position(|action| *action == Action::only(Yield::Skip));
        skip.filter(|_| !self.has_more()).map(ActionId)
    }

    pub(crate) fn outcome(&self, state: StateId) -> Option<OutcomeId> {
        self.dfa.tags(state).first().map(|tag| OutcomeId(tag.index()))
    }

    /// What `state` means; nothing unless it accepts.
    pub fn accepts(&self, state: StateId) -> &[Accept] {
        self.outcome(state).map_or(&[], |outcome| &self.outcomes[outcome.0])
    }
}
