//! Makes every decision about speed, as plain data. The emitter only prints the result.

mod bytes;
mod chains;
mod dispatch;
mod endings;
mod entries;
mod flow;
mod graph;
mod overshoot;
mod perfect_hash;
mod predicates;
mod prospects;
mod reducible;
mod runs;
mod steps;
mod structure;
mod survey;
mod tables;

pub(crate) use bytes::ByteSet;
pub use perfect_hash::{KeywordTable, PerfectHash};
pub(crate) use predicates::FirstPredicate;
pub(crate) use runs::{Run, VectorTest};
pub(crate) use steps::{Advance, Arm, Finish, Label, Name, Prospects, Selector, Signs, Step, Test};
pub use tables::{AutomatonTable, Cells, ProgramTable, Trie};

use crate::machine::Machine;
use crate::spec::ModeId;
use survey::{Blanks, Survey};

/// How much `match` code a lexer may have, in arms and their ranges. The states beyond that are left
/// to the tables, because the time that rustc takes grows faster than the code.
const CODE_BUDGET: usize = 3000;
const LEAST_BUDGET_PER_MODE: usize = 200;
/// Later modes are left to the tables.
const MOST_MODES_WITH_CODE: usize = 50;
/// rustc recurses on nested blocks.
const MAX_NESTING: usize = 48;

pub struct Plan {
    pub modes: Vec<ModePlan>,
    pub automaton: AutomatonTable,
    pub lookahead: Option<AutomatonTable>,
    pub lookbehind: Option<AutomatonTable>,
    pub group_sets: Option<AutomatonTable>,
    pub recursion: Option<ProgramTable>,
    pub(crate) first_predicates: Vec<FirstPredicate>,
    /// The 64-bit words of the set that keeps time linear, if the lexer needs one.
    pub(crate) memo_words: Option<usize>,
}

pub struct ModePlan {
    /// Some rule starts with `^`, and the tables see to that.
    pub(crate) declines_text_start: bool,
    /// Skipped text that is passed over before the dispatch.
    pub(crate) blanks: Option<Run>,
    pub(crate) body: Vec<Step>,
    /// The ways of finishing after which the text is looked up among the keywords.
    pub(crate) lookups: Vec<Finish>,
    /// The states of the blanks, as the tables number them.
    pub blank_states: Vec<usize>,
    pub keywords: Vec<KeywordTable>,
}

pub fn plan(machine: &Machine) -> Plan {
    plan_with_code(machine, MOST_MODES_WITH_CODE)
}

/// A plan with no `match` code, for a lexer that is not compiled.
pub fn plan_tables(machine: &Machine) -> Plan {
    plan_with_code(machine, 0)
}

fn plan_with_code(machine: &Machine, mode_count: usize) -> Plan {
    let table = |dfa| AutomatonTable::new(dfa, machine.unit);
    let surveys: Vec<Survey> = machine.mode_ids().map(|mode| Survey::new(machine, mode)).collect();
    let share = share_of_budget(&surveys[..surveys.len().min(mode_count)]);
    let budget_of = |mode: ModeId| if mode.0 < mode_count { share } else { 0 };
    let modes =
        machine.mode_ids().map(|mode| plan_mode(&surveys[mode.0], mode, budget_of(mode))).collect();
    let memo_words =
        overshoot::is_unbounded(machine).then(|| (machine.dfa.state_count() + 1).div_ceil(64));
    Plan {
        memo_words,
        first_predicates: predicates::first_predicates(machine),
        modes,
        automaton: table(&machine.dfa),
        lookahead: machine.lookahead.as_ref().map(table),
        lookbehind: machine.contexts.lookbehind.as_ref().map(|behind| table(&behind.dfa)),
        group_sets: machine.groups.sets.as_ref().map(table),
        recursion: machine.recursion.as_ref().map(ProgramTable::new),
    }
}

/// The most that one mode may have. What the small ones do not need goes to the others.
fn share_of_budget(surveys: &[Survey]) -> usize {
    let (mut share, mut needs) = (CODE_BUDGET / surveys.len().max(1), Vec::new());
    if surveys.len() > 1 {
        needs.extend(surveys.iter().map(|survey| graph::need(survey, CODE_BUDGET)));
        needs.sort_unstable();
    }
    let mut left = CODE_BUDGET;
    for (served, need) in needs.into_iter().enumerate() {
        share = left / (surveys.len() - served);
        left -= need.min(share);
    }
    share.max(LEAST_BUDGET_PER_MODE)
}

fn plan_mode(survey: &Survey, mode: ModeId, mut budget: usize) -> ModePlan {
    let (machine, has_code) = (survey.machine, budget > 0);
    let Blanks { states, .. } = survey.blanks(&survey.entries).unwrap_or_default();
    let blanks =
        survey.blanks(&survey.entries_in_code()).and_then(|own| own.run).filter(|_| has_code);
    // With no budget there is no code, which fits.
    let (body, lookups) = loop {
        let mut graph = graph::build(survey, blanks.as_ref(), budget);
        let lookups = endings::share(&mut graph, survey);
        reducible::make_reducible(&mut graph);
        match structure::structure(&graph, machine, MAX_NESTING) {
            Some(body) => break (body, lookups),
            None => budget = budget * 2 / 3,
        }
    };
    ModePlan {
        declines_text_start: has_code && survey.tells_text_start(),
        blanks,
        body,
        lookups,
        blank_states: states.into_iter().map(|state| tables::state_number(Some(state))).collect(),
        keywords: KeywordTable::for_each_case(&machine.keywords[mode.0]),
    }
}
