//! The entries of a lexer's automaton: one for each mode, and each thing that can come before a token.

use automata_core::{Dfa, StateId};

use super::branches::Branches;
use super::lookbehind::{Lookbehind, Lookbehinds};
use super::lower::Refusal;
use crate::diagnostic::{Diagnostics, Location};
use crate::limits::{self, MAX_CONTEXTS};
use crate::spec::{Before, ModeId, PredicateId, RuleId, Spec, VariantId};

/// What the anchors can tell of the text before a token.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Line {
    #[default]
    Inside,
    Start,
    TextStart,
}

impl Line {
    pub const ALL: [Self; 3] = [Self::Inside, Self::Start, Self::TextStart];
}

/// One thing that can come before a token.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub line: Line,
    pub previous: usize,
    /// The class of the text before.
    pub behind: usize,
}

/// The contexts that a lexer's guards tell apart.
pub struct Contexts {
    /// By variant. Those that no guard tells apart have one class, and 0 is that of no token too.
    previous_classes: Vec<usize>,
    pub previous_count: usize,
    /// Those that stand first in a rule. A lexer with any has no `after`, and its class has a bit for each.
    pub predicates: Vec<PredicateId>,
    pub lookbehind: Option<Lookbehind>,
    /// By rule, the conditions on the text before it.
    behind: Vec<Behind>,
}

#[derive(Clone, Default)]
struct Behind {
    /// Each with whether it has to hold.
    guards: Vec<(usize, bool)>,
    /// That a word ends there, if the pattern starts with a boundary.
    word: Option<usize>,
}

impl Contexts {
    /// `None` if there are too many. A guard with a mistake is left out.
    pub(super) fn new(
        spec: &Spec,
        branches: &mut Branches,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let (previous_classes, previous_count) = previous_classes(spec);
        let mut predicates = Vec::new();
        for guard in spec.rules.iter().flat_map(|rule| &rule.guards) {
            if let Before::Predicate(predicate) = guard.before
                && !predicates.contains(&predicate)
            {
                predicates.push(predicate);
            }
        }
        let previous_count = previous_count << predicates.len();
        let (mut conditions, mut behind) = (Lookbehinds::default(), Vec::<Behind>::new());
        let mut culprit = &spec.location;
        for rule in &spec.rules {
            if let Some(own) = behind.last().filter(|_| rule.distance > 0) {
                behind.push(own.clone());
                continue;
            }
            let mut own = Behind::default();
            for guard in &rule.guards {
                culprit = &guard.location;
                if let Before::Text(pattern) = &guard.before {
                    let condition = accept(
                        conditions.of_pattern(pattern, branches),
                        culprit,
                        spec,
                        diagnostics,
                    )?;
                    own.guards.extend(condition.map(|condition| (condition, guard.is_wanted)));
                }
            }
            if rule.pattern.features().start_boundary.contains(&true) {
                culprit = &rule.location;
                own.word = accept(
                    conditions.of_boundary(&rule.pattern, branches),
                    culprit,
                    spec,
                    diagnostics,
                )?;
            }
            behind.push(own);
        }
        let lookbehind = accept(conditions.united(branches), culprit, spec, diagnostics)?.flatten();
        let contexts = Self { previous_classes, previous_count, predicates, lookbehind, behind };
        let most = MAX_CONTEXTS
            .min(
                limits::max_nodes(spec)
                    / spec.rules.iter().map(|rule| rule.modes.len()).sum::<usize>().max(1),
            )
            .max(1);
        if contexts.previous_count * contexts.behind_count() > most {
            diagnostics
                .error(
                    culprit,
                    format!(
                        "the guards tell apart more than {most} things that can come before a token"
                    ),
                )
                .help(
                    "let rules share their `after` lists and `preceded_by` patterns, or use modes",
                );
            return None;
        }
        Some(contexts)
    }

    pub fn previous_class(&self, variant: VariantId) -> usize {
        self.previous_classes.get(variant.0).copied().unwrap_or(0)
    }

    pub fn behind_count(&self) -> usize {
        self.lookbehind.as_ref().map_or(1, Lookbehind::class_count)
    }

    /// In the order of a mode's entries. One that cannot occur is replaced by a neighbour, so that rules
    /// which could only meet there do not tie.
    pub(super) fn all(&self) -> Vec<Context> {
        let mut all = Vec::new();
        for behind in 0..self.behind_count() {
            let lines = Line::ALL.map(|line| {
                self.lookbehind.as_ref().map_or(line, |own| own.nearest_line(behind, line))
            });
            for previous in 0..self.previous_count {
                all.extend(lines.map(|line| Context { line, previous, behind }));
            }
        }
        all
    }

    /// Whether the guards of `rule` hold, in each of `contexts`.
    pub(super) fn admitting(&self, spec: &Spec, rule: RuleId, contexts: &[Context]) -> Vec<bool> {
        let mut admitted = vec![true; self.previous_count];
        for guard in &spec[rule].guards {
            let mut is_listed = vec![false; self.previous_count];
            match &guard.before {
                Before::Token(variants) => {
                    for &variant in variants {
                        is_listed[self.previous_class(variant)] = true;
                    }
                }
                Before::Predicate(predicate) => {
                    let bit = self.predicates.iter().take_while(|&own| own != predicate).count();
                    for (class, is_listed) in is_listed.iter_mut().enumerate() {
                        *is_listed = class >> bit & 1 == 1;
                    }
                }
                Before::Text(_) => continue,
            }
            admitted
                .iter_mut()
                .zip(is_listed)
                .for_each(|(is, listed)| *is &= listed == guard.is_wanted);
        }
        let guards = &self.behind[rule.0].guards;
        let admits = |context: &Context| {
            admitted[context.previous]
                && guards.iter().all(|&(condition, is)| self.holds(condition, *context) == is)
        };
        contexts.iter().map(admits).collect()
    }

    /// False unless the rule asks.
    pub(super) fn is_after_word(&self, rule: RuleId, context: Context) -> bool {
        self.behind[rule.0].word.is_some_and(|condition| self.holds(condition, context))
    }

    fn holds(&self, condition: usize, context: Context) -> bool {
        self.lookbehind.as_ref().is_some_and(|own| own.holds(condition, context.behind))
    }
}

/// The outer `None` says that there is no use in going on.
#[allow(clippy::option_option)]
fn accept<T>(
    result: Result<T, Refusal>,
    at: &Location,
    spec: &Spec,
    diagnostics: &mut Diagnostics,
) -> Option<Option<T>> {
    match result {
        Ok(value) => Some(Some(value)),
        Err(Refusal::Unsupported { message, help }) => {
            diagnostics.error(at, message).help(help);
            Some(None)
        }
        Err(Refusal::TooLarge) => {
            let states = spec.limit.max_states();
            diagnostics
                .error(
                    at,
                    format!("lookbehind makes the automaton outgrow the limit of {states} states"),
                )
                .help("look at less text, or raise `max_states`");
            None
        }
    }
}

/// Each list splits the classes that it has a part of.
fn previous_classes(spec: &Spec) -> (Vec<usize>, usize) {
    let (mut classes, mut split_off) = (Vec::new(), vec![(usize::MAX, 0)]);
    for (round, guard) in spec.rules.iter().flat_map(|rule| &rule.guards).enumerate() {
        let Before::Token(variants) = &guard.before else { continue };
        let first_new = split_off.len();
        for &VariantId(variant) in variants {
            classes.resize(classes.len().max(variant + 1), 0);
            let class = classes[variant];
            if class < first_new {
                if split_off[class].0 != round {
                    split_off[class] = (round, split_off.len());
                    split_off.push((usize::MAX, 0));
                }
                classes[variant] = split_off[class].1;
            }
        }
    }
    let (mut numbers, mut count) = (vec![0; split_off.len()], 1);
    for class in classes.iter_mut().filter(|class| **class != 0) {
        if numbers[*class] == 0 {
            (numbers[*class], count) = (count, count + 1);
        }
        *class = numbers[*class];
    }
    (classes, count)
}

/// The start states of a mode, as [`Contexts::all`] orders them.
pub(super) fn entries_of(dfa: &Dfa, mode_count: usize, mode: ModeId) -> &[Option<StateId>] {
    let count = dfa.entries().len() / mode_count;
    &dfa.entries()[mode.0 * count..][..count]
}

/// The same with none twice, and without the dead one.
pub(super) fn starts_of(dfa: &Dfa, mode_count: usize, mode: ModeId) -> Vec<StateId> {
    let mut starts = Vec::new();
    for &start in entries_of(dfa, mode_count, mode).iter().flatten() {
        if !starts.contains(&start) {
            starts.push(start);
        }
    }
    starts
}
