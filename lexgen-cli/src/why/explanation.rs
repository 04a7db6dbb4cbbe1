//! All that there is to say about one place, in no format yet.

use std::cmp::{Ordering, Reverse};

use lexgen::Reason;
use lexgen_codegen::spec::{Dialect, ModeId, Rule, RuleId, Spec, Unit, Yield};

use super::contender::{Contender, Site};
use crate::failure::Failure;
use crate::interpreter::reading::{Stuck, context, entry, walk};
use crate::interpreter::trace::{Situation, Step, Trace};
use crate::subject::lines::starts_character;
use crate::subject::{Subject, WrittenId};

pub struct Explanation<'t> {
    /// The match or the error at the place.
    pub step: Step,
    /// The token or the error that it is a part of, unless it is skipped.
    pub item: Option<Step>,
    /// What came before the step.
    pub situation: Situation,
    pub site: Site<'t>,
    pub winner: Option<WrittenId>,
    /// The closest first.
    pub contenders: Vec<(Verdict, Contender)>,
    /// The longest first.
    pub strangers: Vec<Stranger>,
    /// Where no rule matches, how far they all got.
    pub stuck: Option<Stuck>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Won,
    LowerPriority,
    Later,
    /// Its mode has it by more steps of `extends`.
    Inherited,
    /// The winner matches a strict subset of what it does.
    Broader,
    /// The winner reads ANTLR's `EOF` too.
    WithoutEof,
    Guard,
    Shorter,
    Stuck,
}

/// A rule that is not in the mode, and in its own modes would win with a match at least as long.
pub struct Stranger {
    pub rule: WrittenId,
    pub modes: Vec<ModeId>,
    pub end: usize,
    /// It would make the same of the same text.
    pub is_alike: bool,
}

impl<'t> Explanation<'t> {
    /// `None` if no step holds `offset`.
    pub fn at(offset: usize, text: &'t [u8], subject: &Subject) -> Result<Option<Self>, Failure> {
        let (spec, machine) = (subject.spec, subject.tracer.machine);
        let mut trace = subject.tracer.trace(text);
        trace.seek(offset);
        let mode = trace.situation.mode();
        let Some(step) = trace.peek_in(mode, 0) else { return Ok(None) };
        let is_fallback = step.action.is_some() && step.action == machine.fallback;
        let mut site = Site { text, start: step.span.start, previous: trace.situation.previous };
        if is_fallback {
            // Each character of the run has had its own chance.
            let starts = |&own: &usize| spec.unit == Unit::Byte || starts_character(text[own]);
            if let Some(start) = (site.start + 1..=offset).rfind(starts) {
                site = Site { text, start, previous: spec.fallback };
            }
        }

        let contenders = contenders(site, mode, subject)?;
        let winner = match step.effect {
            Err(Reason::Unclosed | Reason::RecursionLimit) => culprit(&contenders, spec),
            _ => step.action.and_then(|action| subject.tracer.rule_of(action)),
        };
        let won = contenders.iter().find(|own| Some(own.rule) == winner);
        let won_end = won.and_then(|won| won.end);
        let strangers = strangers(&trace, &step, site.start, won_end, subject);
        let stuck = winner.is_none().then(|| furthest(site, mode, &contenders, subject));
        let contenders = judged(contenders, winner.zip(won_end), subject);

        let situation = trace.situation.clone();
        let item = trace.find(|step| step.effect != Ok(Yield::More)).filter(Step::is_item);
        let winner = (winner.map(|rule| subject.written(rule)))
            .or(step.action.map(|action| subject.rule_of(action)));
        Ok(Some(Self { step, item, situation, site, winner, contenders, strangers, stuck }))
    }
}

fn contenders(site: Site, mode: ModeId, subject: &Subject) -> Result<Vec<Contender>, Failure> {
    let spec = subject.spec;
    let rules = (0..spec.rules.len()).map(RuleId).filter(|&id| spec[id].modes.contains(&mode));
    rules.filter_map(|id| Contender::at(site, spec, id).transpose()).collect()
}

/// The engine does not say which rule it has found no end of.
fn culprit(contenders: &[Contender], spec: &Spec) -> Option<RuleId> {
    let may_fail = |own: &&Contender| {
        own.fault.is_some() || own.closing.is_some() && spec[own.rule].nested.is_none()
    };
    let merit = |own: &&Contender| {
        let Rule { priority, distance, .. } = spec[own.rule];
        (own.end, priority, Reverse(distance))
    };
    contenders.iter().rev().filter(may_fail).max_by_key(merit).map(|own| own.rule)
}

/// Of the parts of one written rule, only the closest stays.
fn judged(
    contenders: Vec<Contender>,
    winner: Option<(RuleId, usize)>,
    subject: &Subject,
) -> Vec<(Verdict, Contender)> {
    let mut judged: Vec<_> =
        contenders.into_iter().map(|own| (verdict(&own, winner, subject.spec), own)).collect();
    judged.sort_by_key(|(verdict, own)| {
        (*verdict, Reverse((own.end.max(own.refused_end()), own.reach())))
    });
    let mut is_listed = vec![false; subject.rules.len()];
    judged.retain(|(_, own)| !std::mem::replace(&mut is_listed[subject.written(own.rule).0], true));
    judged
}

fn verdict(own: &Contender, winner: Option<(RuleId, usize)>, spec: &Spec) -> Verdict {
    match (own.end, winner) {
        (_, Some((winner, _))) if winner == own.rule => Verdict::Won,
        (Some(end), Some((winner, won))) if end == won => tie(&spec[own.rule], &spec[winner], spec),
        (Some(_), Some((_, won))) if own.refused_end() < Some(won) => Verdict::Shorter,
        _ if own.refusal.is_some() => Verdict::Guard,
        _ => Verdict::Stuck,
    }
}

fn tie(loser: &Rule, winner: &Rule, spec: &Spec) -> Verdict {
    match (spec.dialect, loser.priority.cmp(&winner.priority)) {
        (Dialect::Antlr, Ordering::Less) => Verdict::Later,
        (Dialect::Antlr, _) => Verdict::WithoutEof,
        (Dialect::Lexgen, Ordering::Less) => Verdict::LowerPriority,
        (Dialect::Lexgen, _) if loser.distance > winner.distance => Verdict::Inherited,
        (Dialect::Lexgen, _) => Verdict::Broader,
    }
}

/// `trace` is before `step`. With no `won_end`, any match at `start` is long enough.
fn strangers(
    trace: &Trace,
    step: &Step,
    start: usize,
    won_end: Option<usize>,
    subject: &Subject,
) -> Vec<Stranger> {
    let (here, mut strangers) = (trace.situation.mode(), Vec::<Stranger>::new());
    // Only the fallback is asked about past its start.
    let passed = start - step.span.start;
    for mode in subject.modes().filter(|&mode| mode != here) {
        let Some(Step { action: Some(action), effect, span, .. }) = trace.peek_in(mode, passed)
        else {
            continue;
        };
        let (rule, end) = (subject.rule_of(action), span.end);
        let parts = &subject[rule].parts;
        let is_here = parts.iter().any(|&part| subject.spec[part].modes.contains(&here));
        if is_here || parts.is_empty() || end <= start || Some(end) < won_end {
            continue;
        }
        if let Some(known) = strangers.iter_mut().find(|own| (own.rule, own.end) == (rule, end)) {
            known.modes.push(mode);
        } else {
            let is_alike = (effect, end) == (step.effect, step.span.end);
            strangers.push(Stranger { rule, modes: vec![mode], end, is_alike });
        }
    }
    strangers.sort_by_key(|stranger| Reverse(stranger.end));
    strangers
}

/// The automaton of all rules knows, except for those that recurse beyond it.
fn furthest(site: Site, mode: ModeId, contenders: &[Contender], subject: &Subject) -> Stuck {
    let (Site { text, start, previous }, machine) = (site, subject.tracer.machine);
    let entry = entry(machine, mode, context(machine, previous, &text[..start]));
    let walk = walk(machine, entry, text, start);
    let outside = contenders.iter().filter(|_| walk.has_left).filter_map(|own| own.stuck.as_ref());
    outside.fold(walk.stuck, |best, own| match own.offset.cmp(&best.offset) {
        Ordering::Less => best,
        Ordering::Equal => Stuck { expected: best.expected.union(&own.expected), ..best },
        Ordering::Greater => own.clone(),
    })
}
