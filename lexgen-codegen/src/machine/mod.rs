//! From a [`Spec`] to the minimal automaton of its lexer, with every check that needs automata.

mod branches;
mod conditions;
mod cycles;
mod far_lookahead;
mod keywords;
mod lints;
mod lower;
mod picture;
mod recursion;
mod ties;
mod union;
mod words;

use automata_core::lean::{Map, sort_by_key};
use automata_core::{Dfa, StateId, Tag};
pub use conditions::{ConditionId, HOLDS_AT_END, SURELY_HOLDS};
pub(crate) use cycles::looping_states;
pub use keywords::{Keyword, Tracer};
pub use picture::{Stage, View, draw};
pub use recursion::{Instruction, Program};

use crate::diagnostic::Diagnostics;
use crate::spec::{Action, Delimiters, Dialect, ModeId, RuleId, Spec, Unit, Yield, index_type};
use branches::Branch;
use union::Union;

index_type! {
    /// An index into [`Machine::actions`].
    ActionId
}
index_type! {
    /// An index into [`Machine::outcomes`].
    OutcomeId
}

/// What comes before a token. Each mode has an entry for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    InsideLine,
    LineStart,
    TextStart,
}

impl Context {
    pub const ALL: [Self; 3] = [Self::InsideLine, Self::LineStart, Self::TextStart];
}

/// The start states of a mode, by [`Context`].
fn entries_of(dfa: &Dfa, mode: ModeId) -> [Option<StateId>; 3] {
    Context::ALL.map(|context| dfa.entries()[mode.0 * Context::ALL.len() + context as usize])
}

/// All that a lexer does, with no decision yet about how to do it fast.
#[derive(Debug)]
pub struct Machine {
    pub unit: Unit,
    /// Minimal. The tag of a state is its [`OutcomeId`].
    pub dfa: Dfa,
    /// What accepting states mean, best first.
    pub outcomes: Vec<Vec<Accept>>,
    pub actions: Vec<Action>,
    /// For each mode, the words that were left out of the automaton.
    pub keywords: Vec<Vec<Keyword<ActionId>>>,
    /// An entry for each [`ConditionId`], if there are any.
    pub lookahead: Option<Dfa>,
    pub fallback: Option<ActionId>,
    /// The recursive rules, if there are any.
    pub recursion: Option<Program>,
    pub nfa_state_count: usize,
    pub unminimized_state_count: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Accept {
    pub action: ActionId,
    /// Decides between matches that end at one place but were found in different states.
    pub rank: usize,
    pub when: When,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum When {
    Always,
    Ahead(ConditionId),
    Nested(Delimiters),
    /// The rule at this entry of [`Machine::recursion`] decides.
    Recursive {
        entry: usize,
        eof_rank: usize,
    },
}

impl Machine {
    pub fn mode_ids(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.keywords.len()).map(ModeId)
    }

    pub fn entries(&self, mode: ModeId) -> [Option<StateId>; 3] {
        entries_of(&self.dfa, mode)
    }

    /// Whether some rule matches the empty text in `mode`.
    pub fn matches_empty(&self, mode: ModeId) -> bool {
        self.entries(mode).into_iter().flatten().any(|entry| self.outcome(entry).is_some())
    }

    /// The modes in which an empty match changes the mode, and so does not repeat for ever.
    pub fn empty_modes(&self) -> Vec<usize> {
        let moves_on = |accept: &Accept| {
            accept.when == When::Always && !self.actions[accept.action.0].mode_changes.is_empty()
        };
        let mut modes: Vec<ModeId> = self.mode_ids().collect();
        modes.retain(|&mode| {
            self.entries(mode)[0].is_some_and(|s| self.accepts(s).iter().any(moves_on))
        });
        modes.into_iter().map(|mode| mode.0).collect()
    }

    pub fn has_more(&self) -> bool {
        self.actions.iter().any(|action| action.yields == Yield::More)
    }

    /// The action whose matches leave no trace. After `more`, even a skip has something to undo.
    pub fn plain_skip(&self) -> Option<ActionId> {
        let skip = self.actions.iter().position(|action| *action == Action::only(Yield::Skip));
        skip.filter(|_| !self.has_more()).map(ActionId)
    }

    pub fn outcome(&self, state: StateId) -> Option<OutcomeId> {
        self.dfa.tags(state).first().map(|tag| OutcomeId(tag.index()))
    }

    /// What `state` means; nothing unless it accepts.
    pub fn accepts(&self, state: StateId) -> &[Accept] {
        self.outcome(state).map_or(&[], |outcome| &self.outcomes[outcome.0])
    }
}

/// The machine, unless there is an error, from this call or an earlier stage.
pub fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Machine> {
    let is_complete = diagnostics.error_count() == 0;
    let mut union = Union::new(spec);
    let mut candidates = keywords::candidates(spec);
    union.add(spec.rule_ids().filter(|rule| !candidates.contains_key(rule)), diagnostics);
    let mut dfa = union.determinize(diagnostics)?;

    let unhosted = keywords::unhosted(spec, &candidates, &dfa, &union.branches);
    if !unhosted.is_empty() {
        candidates.retain(|rule| unhosted.binary_search(rule).is_err());
        union.add(unhosted, diagnostics);
        dfa = union.determinize(diagnostics)?;
    }

    let winners = ties::settle(spec, &dfa, &union.branches, diagnostics);
    lints::check_rules(spec, &union, &winners, diagnostics);
    if is_complete {
        lints::check_modes(spec, diagnostics);
    }
    if diagnostics.error_count() > 0 {
        return None;
    }

    let lookahead = union.branches.conditions.united();
    if let Some(lookahead) = &lookahead {
        far_lookahead::check(spec, (&dfa, &union.branches), lookahead, diagnostics);
    }
    let recursion = Program::compile(spec, diagnostics)?;
    let mut assembly = Assembly::new(spec, &recursion);
    let mut outcome_of = Map::new();
    for (tags, winners) in &winners {
        let winners = winners.iter().map(|&tag| union.branches[tag]);
        outcome_of.insert(&tags[..], assembly.outcome(winners));
    }
    let mut keywords = vec![Vec::new(); spec.modes.len()];
    for (rule, words) in candidates {
        let action = assembly.action(&spec[rule].action);
        for mode in &spec[rule].modes {
            keywords[mode.0].extend(words.iter().map(|word| word.with_meaning(action)));
        }
    }
    Some(Machine {
        unit: spec.unit,
        nfa_state_count: union.nfa.state_count(),
        unminimized_state_count: dfa.state_count(),
        dfa: dfa.retag(|_, tags| Some(Tag::new(outcome_of[tags].0))).minimize(),
        fallback: spec.fallback.map(|v| assembly.action(&Action::only(Yield::Token(v)))),
        outcomes: assembly.outcomes.into_keys_by_arrival(),
        actions: assembly.actions.into_keys_by_arrival(),
        keywords,
        recursion: (!recursion.code.is_empty()).then_some(recursion),
        lookahead,
    })
}

/// Numbers the distinct actions and outcomes.
struct Assembly<'a> {
    spec: &'a Spec,
    recursion: &'a Program,
    /// For each rule, the rank of a match that reads ANTLR's `EOF`, and of any other.
    ranks: Vec<[usize; 2]>,
    actions: Map<Action, usize>,
    outcomes: Map<Vec<Accept>, usize>,
}

impl<'a> Assembly<'a> {
    fn new(spec: &'a Spec, recursion: &'a Program) -> Self {
        // Only a nested or recursive match ends elsewhere than its state. Without one, ranks would
        // just keep states apart that minimization can merge.
        let mut ranks = vec![[0; 2]; spec.rules.len()];
        if spec.rules.iter().any(|rule| rule.nested.is_some() || rule.pattern.features().recursive)
        {
            let mut rules: Vec<RuleId> = spec.rule_ids().collect();
            sort_by_key(&mut rules, |&rule| std::cmp::Reverse(spec[rule].priority));
            let offset = if spec.dialect == Dialect::Antlr { rules.len() } else { 0 };
            for (rank, rule) in rules.into_iter().enumerate() {
                ranks[rule.0] = [rank, offset + rank];
            }
        }
        Self { spec, recursion, ranks, actions: Map::new(), outcomes: Map::new() }
    }

    fn action(&mut self, action: &Action) -> ActionId {
        ActionId(self.actions.number(action.clone()))
    }

    fn outcome(&mut self, winners: impl Iterator<Item = Branch>) -> OutcomeId {
        let spec = self.spec;
        let accepts = winners.map(|Branch { rule, condition, is_deeper }| Accept {
            action: self.action(&spec[rule].action),
            rank: self.ranks[rule.0][usize::from(condition.is_none())],
            when: match &spec[rule].nested {
                Some(delimiters) => When::Nested(delimiters.clone()),
                None if is_deeper => When::Recursive {
                    entry: self.recursion.entries[&rule],
                    eof_rank: self.ranks[rule.0][0],
                },
                None => condition.map_or(When::Always, When::Ahead),
            },
        });
        let accepts = accepts.collect();
        OutcomeId(self.outcomes.number(accepts))
    }
}
