//! Takes keywords out of the automaton.
//!
//! A word that a broader rule, its *host*, matches as well cannot change the length of a token,
//! only its kind. So the scanner matches the host and then looks the text up. Thousands of keywords
//! then add no state, and are never determinized.

use automata_core::{ClassId, Dfa, StateId};

use super::branches::Branches;
use super::context::entries_of;
use super::words::{Word, words};
use crate::limits;
use crate::pattern::Case;
use crate::spec::{ModeId, RuleId, Spec, Unit};

#[derive(Clone)]
pub struct Keyword<Meaning> {
    /// ASCII, and in lowercase unless the case is exact.
    pub text: String,
    pub case: Case,
    pub meaning: Meaning,
}

impl Keyword<()> {
    pub(super) fn with_meaning<T>(&self, meaning: T) -> Keyword<T> {
        Keyword { text: self.text.clone(), case: self.case, meaning }
    }
}

/// Following the spellings of a keyword is quadratic in the states that they lead to. Beyond so many,
/// it goes into the automaton, whose limit bounds the work.
const MOST_ENDS: usize = 64;

/// By rule; empty for one that is no candidate.
pub(super) type Candidates = Vec<Vec<Keyword<()>>>;

/// The rules that are lists of words, none of which another such rule matches.
pub(super) fn candidates(spec: &Spec) -> Candidates {
    if limits::has_too_many_nodes(spec) {
        return vec![Vec::new(); spec.rules.len()];
    }
    let mut lists = vec![Vec::new(); spec.rules.len()];
    for id in spec.rule_ids() {
        let rule = &spec[id];
        // The dispatch on the first byte tells single characters apart at no cost.
        if rule.constraints.is_empty()
            && rule.guards.is_empty()
            && !rule.action.is_asked()
            && rule.nested.is_none()
            && rule.pattern.shortest_length() > 1
            && let Some(list) = words(&rule.pattern)
        {
            lists[id.0] = list;
        }
    }
    for rule in overlapping(spec, &lists) {
        lists[rule.0].clear();
    }

    // Each way of folding needs its own table, so words with a choice join those without.
    let mut needed = Vec::new();
    for word in lists.iter().flatten() {
        if let [only] = word.cases().collect::<Vec<_>>()[..]
            && !needed.contains(&only)
        {
            needed.push(only);
        }
    }
    let keyword = |word: Word| {
        let case = word.cases().find(|case| needed.contains(case)).or(word.cases().next());
        Keyword { case: case.unwrap_or(Case::Exact), text: word.text, meaning: () }
    };
    lists.into_iter().map(|list| list.into_iter().map(keyword).collect()).collect()
}

/// The rules that share a text with another. The automaton has to settle those ties.
fn overlapping(spec: &Spec, lists: &[Vec<Word>]) -> Vec<RuleId> {
    let mut all = Vec::new();
    for (rule, list) in spec.rule_ids().zip(lists) {
        for &mode in &spec[rule].modes {
            for word in list {
                let folds = word.cases().next() != Some(Case::Exact);
                all.push(((mode, word.text.to_ascii_lowercase()), &word.text, folds, rule));
            }
        }
    }
    all.sort_unstable();
    let overlap = |group: &&[(_, &String, bool, RuleId)]| {
        group.windows(2).any(|pair| pair[0].2 || pair[1].2 || pair[0].1 == pair[1].1)
    };
    all.chunk_by(|a, b| a.0 == b.0).filter(overlap).flatten().map(|entry| entry.3).collect()
}

/// The candidates that must go into the automaton after all, in order. `dfa` holds the other rules.
pub(super) fn unhosted(
    spec: &Spec,
    candidates: &Candidates,
    dfa: &Dfa,
    branches: &Branches,
) -> Vec<RuleId> {
    let tracer = Tracer::new(dfa, spec.unit, spec.modes.len());
    let branches_at = |state: StateId| dfa.tags(state).iter().map(|&tag| branches[tag]);
    let is_hosted = |rule: RuleId, mode: ModeId, keyword: &Keyword<()>| {
        let trace = tracer.trace_within(mode, keyword, MOST_ENDS);
        let leaves = |&state: &StateId| branches_at(state).any(|branch| branch.is_extended(spec));
        let mut rivals =
            trace.ends.iter().chain(&trace.exotic_ends).flat_map(|&end| branches_at(end));
        !trace.gets_stuck
            && trace.ends.iter().all(|&end| branches_at(end).any(|b| b.is_certain(spec)))
            && rivals.all(|rival| rival.precedence(spec) < (false, spec[rule].standing()))
            && !trace.visited.iter().any(leaves)
    };
    let stays_out = |rule: RuleId, keywords: &[Keyword<()>]| {
        spec[rule].modes.iter().all(|&mode| keywords.iter().all(|word| is_hosted(rule, mode, word)))
    };
    spec.rule_ids().filter(|&rule| !stays_out(rule, &candidates[rule.0])).collect()
}

/// Where the spellings of a keyword lead in an automaton.
///
/// Unicode folds U+017F to `s` and U+212A to `k`. A spelling with one of them is *exotic*. It needs
/// no host: the generated scanner leaves it to the tables, which try the keywords directly.
#[derive(Default)]
pub(crate) struct Trace {
    /// Some ASCII spelling is no beginning of a match.
    gets_stuck: bool,
    /// The states after the ASCII spellings.
    pub ends: Vec<StateId>,
    exotic_ends: Vec<StateId>,
    /// The states on the way of ASCII spellings where an exotic one can branch off.
    pub forks: Vec<StateId>,
    visited: Vec<StateId>,
}

pub(crate) struct Tracer<'a> {
    dfa: &'a Dfa,
    unit: Unit,
    ascii: Vec<ClassId>,
    mode_count: usize,
}

impl<'a> Tracer<'a> {
    /// The first bytes of the two exotic letters.
    pub const EXOTIC_LEADS: [u8; 2] = [0xC5, 0xE2];

    pub fn new(dfa: &'a Dfa, unit: Unit, mode_count: usize) -> Self {
        let ascii = ('\0'..='\x7F').map(|c| dfa.alphabet().class_of(c)).collect();
        Self { dfa, unit, ascii, mode_count }
    }

    pub fn trace<T>(&self, mode: ModeId, keyword: &Keyword<T>) -> Trace {
        self.trace_within(mode, keyword, usize::MAX)
    }

    /// Gets stuck once the spellings are in more than `most_ends` states.
    fn trace_within<T>(&self, mode: ModeId, keyword: &Keyword<T>, most_ends: usize) -> Trace {
        let mut trace = Trace::default();
        for &entry in entries_of(self.dfa, self.mode_count, mode) {
            trace.gets_stuck |= entry.is_none();
            add(&mut trace.ends, entry);
            add(&mut trace.visited, entry);
        }
        for byte in keyword.text.bytes() {
            if trace.ends.len() + trace.exotic_ends.len() > most_ends {
                return Trace { gets_stuck: true, ..trace };
            }
            let other = if keyword.case == Case::Exact { byte } else { byte.to_ascii_uppercase() };
            let exotic = match (keyword.case, byte) {
                (Case::IgnoreUnicode, b's') => Some("\u{17F}"),
                (Case::IgnoreUnicode, b'k') => Some("\u{212A}"),
                _ => None,
            };
            let plain = std::mem::take(&mut trace.ends);
            let strayed = std::mem::take(&mut trace.exotic_ends);
            for class in [self.ascii[usize::from(byte)], self.ascii[usize::from(other)]] {
                for &state in &plain {
                    let next = self.dfa.next(state, class);
                    trace.gets_stuck |= next.is_none();
                    add(&mut trace.ends, next);
                }
                for &state in &strayed {
                    add(&mut trace.exotic_ends, self.dfa.next(state, class));
                }
            }
            if let Some(letter) = exotic {
                for &state in plain.iter().chain(&strayed) {
                    add(&mut trace.exotic_ends, self.read(state, letter));
                }
                trace.forks.extend(plain);
            }
            trace.visited.extend_from_slice(&trace.ends);
            trace.visited.extend_from_slice(&trace.exotic_ends);
        }
        trace
    }

    fn read(&self, state: StateId, text: &str) -> Option<StateId> {
        match self.unit {
            Unit::Char => text.chars().try_fold(state, |state, c| self.dfa.step(state, c)),
            Unit::Byte => text.bytes().try_fold(state, |state, b| self.dfa.step(state, b.into())),
        }
    }
}

fn add(set: &mut Vec<StateId>, state: Option<StateId>) {
    if let Some(state) = state
        && !set.contains(&state)
    {
        set.push(state);
    }
}
