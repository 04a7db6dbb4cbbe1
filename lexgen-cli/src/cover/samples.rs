//! Searches for inputs on which rules win. Texts grow a match at a time, and the engine runs each.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lexgen_codegen::machine::{ActionId, Machine};
use lexgen_codegen::spec::{ModeId, Rule, RuleId};

use super::frontier::{Frontier, Lexed, Prefix};
use super::openings::{Opening, Openings};
use super::sequel::Code;
use super::symbols::explore;
use crate::budget::{Budget, Spent};
use crate::interpreter::reading::{BYTE_ORDER_MARK, encoded};
use crate::interpreter::solo::Solo;
use crate::subject::{Subject, WrittenId};

/// In bytes that are lexed. Only a search that fails takes them all.
const MOST_STEPS: usize = 4_000_000;
const STEPS_PER_RUN: usize = 16;
const STEPS_PER_RULE: usize = 200;

#[derive(Clone)]
pub struct Sample {
    /// Where lexing has to start.
    pub mode: ModeId,
    pub text: Vec<u8>,
    /// The match of the rule.
    pub span: Range<usize>,
}

pub struct Search<'a> {
    subject: &'a Subject<'a>,
    /// By written rule. One that is found is no longer wanted.
    is_wanted: Vec<bool>,
    samples: Vec<Option<Sample>>,
    wanted_count: usize,
    frontier: Frontier,
    solos: HashMap<RuleId, Option<Solo>>,
    budget: Budget,
}

impl<'a> Search<'a> {
    /// By written rule, a sample for those that are wanted and that it finds from one of `modes`.
    pub fn run(
        modes: impl Iterator<Item = ModeId>,
        is_wanted: Vec<bool>,
        subject: &'a Subject,
        openings: &mut Openings,
    ) -> Vec<Option<Sample>> {
        let mut search = Self {
            subject,
            samples: vec![None; is_wanted.len()],
            wanted_count: is_wanted.iter().filter(|&&is| is).count(),
            budget: Budget::new(MOST_STEPS + STEPS_PER_RULE * is_wanted.len()),
            is_wanted,
            frontier: Frontier::new(subject.tracer.machine, modes),
            solos: HashMap::new(),
        };
        let fillers = fillers(subject.tracer.machine, &openings.symbols);
        while let Some(prefix) = search.frontier.pop().filter(|_| search.wanted_count > 0) {
            if search.extend(&prefix, &fillers, openings).is_err() {
                break;
            }
        }
        search.samples
    }

    fn extend(
        &mut self,
        prefix: &Prefix,
        fillers: &[Vec<u8>],
        openings: &mut Openings,
    ) -> Result<(), Spent> {
        for opening in openings.at(prefix.mode, prefix.context, Code::Absent)?.iter() {
            self.budget.spend(1)?;
            if !self.is_of_use(opening.action, prefix) {
                continue;
            }
            let Opening { action, word, sequel } = opening;
            let Some(closing) = self.closing(prefix, opening) else {
                self.try_text(prefix, word, sequel)?;
                continue;
            };
            // Right after the opening, the closing text may be read as more of that.
            for filler in [&Vec::new()].into_iter().chain(fillers) {
                let whole = [&word[..], sequel, filler, &closing].concat();
                if self.try_text(prefix, &whole, b"")? == Some(*action) {
                    break;
                }
            }
        }
        fillers.iter().try_for_each(|filler| self.try_text(prefix, filler, b"").map(drop))
    }

    /// A grammar may have thousands of rules that only part two matches, and a few of those will do.
    fn is_of_use(&self, id: ActionId, prefix: &Prefix) -> bool {
        let machine = self.subject.tracer.machine;
        let action = &machine.actions[id.0];
        let is_named = |variant| machine.contexts.previous_class(variant) != 0;
        prefix.cost == 0
            || self.is_wanted[self.subject.rule_of(id).0]
            || !action.mode_changes.is_empty()
            || action.yields.variant().is_none_or(is_named)
            || machine.contexts.lookbehind.is_some()
    }

    /// The text that ends the match, if the rule is nested or has an `until`.
    fn closing(
        &mut self,
        prefix: &Prefix,
        Opening { action, word, sequel }: &Opening,
    ) -> Option<Vec<u8>> {
        let (spec, id) = (self.subject.spec, self.subject.tracer.rule_of(*action)?);
        if spec[id].nested.is_none() && spec[id].action.details.is_none() {
            return None;
        }
        let unguarded = || Rule { guards: Vec::new(), ..spec[id].clone() };
        let solo = self.solos.entry(id).or_insert_with(|| Solo::new(spec, unguarded()).ok());
        solo.as_ref()?.closing(&[&prefix.text[..], word, sequel].concat(), prefix.text.len())
    }

    /// Takes samples from the whole text, and goes on later from the end of `word`. Gives the action
    /// of the match that ends there.
    fn try_text(
        &mut self,
        prefix: &Prefix,
        word: &[u8],
        sequel: &[u8],
    ) -> Result<Option<ActionId>, Spent> {
        let (text, end) = ([&prefix.text, word, sequel].concat(), prefix.text.len() + word.len());
        self.budget.spend(STEPS_PER_RUN + text.len())?;
        let mode = prefix.first_mode;
        let mut trace = self.subject.tracer.trace(&text).entering(mode);
        let (mut error_count, mut last_action) = (0, None);
        while let Some(step) = trace.next().filter(|step| step.span.end <= end) {
            let action = step.action.filter(|_| step.effect.is_ok());
            error_count += usize::from(action.is_none());
            if let Some(action) = action {
                let sample = || Sample { mode, text: text.clone(), span: step.span.clone() };
                let is_good =
                    error_count <= prefix.error_count && !text.starts_with(BYTE_ORDER_MARK);
                self.offer(action, sample, is_good);
            }
            if step.span.end == end {
                last_action = action;
                let (text, situation) = (&text[..end], &trace.situation);
                self.frontier.add(&Lexed {
                    text,
                    first_mode: mode,
                    situation,
                    last_action,
                    error_count,
                });
            }
        }
        Ok(last_action)
    }

    /// A sample is kept only until a better one comes if it has more errors than its turn allows, or
    /// starts with what the command takes for a byte-order mark.
    fn offer(&mut self, action: ActionId, sample: impl FnOnce() -> Sample, is_good: bool) {
        let WrittenId(rule) = self.subject.rule_of(action);
        if self.is_wanted[rule] && is_good {
            (self.samples[rule], self.is_wanted[rule]) = (Some(sample()), false);
            self.wanted_count -= 1;
        } else if self.is_wanted[rule] {
            self.samples[rule].get_or_insert_with(sample);
        }
    }
}

/// Texts that may stand anywhere, whatever they are lexed as: each symbol, and what lookbehind looks for.
fn fillers(machine: &Machine, symbols: &[char]) -> Vec<Vec<u8>> {
    const MOST_FOR_LOOKBEHIND: usize = 256;
    let mut texts: Vec<Vec<u8>> = symbols.iter().map(|&c| encoded([c], machine.unit)).collect();
    let behind = machine.contexts.lookbehind.as_ref().map(|behind| &behind.dfa);
    if let Some((dfa, start)) = behind.and_then(|dfa| Some((dfa, dfa.start()?))) {
        let mut classes = HashSet::new();
        let visit = |&state: &_, backwards: &str| {
            if classes.insert(dfa.tags(state)) {
                texts.push(encoded(backwards.chars().rev(), machine.unit));
            }
            classes.len() < MOST_FOR_LOOKBEHIND
        };
        let step = |&state: &_, symbol| dfa.step(state, symbol);
        // Those that it has found by then will have to do.
        explore(start, (symbols, &Budget::new(MOST_STEPS)), step, |_| None::<()>, visit)
            .unwrap_or(());
    }
    texts
}
