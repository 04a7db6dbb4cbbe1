//! A lexer of one rule, which tells what that rule would do with no rival.

use std::cell::OnceCell;

use automata_core::{CharSet, Limit};
use lexgen::Reason;
use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::machine::Machine;
use lexgen_codegen::spec::{
    Action, DEFAULT_MAX_STATES, Details, DetailsId, Dialect, LeftOut, Mode, ModeId, Piece, Rule,
    Spec, Yield,
};

use super::reading::{Stuck, Walk, context, encoded, entry, walk};
use super::trace::{Step, Trace, Tracer, compile_apart};
use crate::failure::Failure;

/// What a recursive rule may read again to find what it expects.
const MOST_PROBED_BYTES: usize = 100_000;

pub struct Solo {
    spec: Spec,
    pub machine: &'static Machine,
    /// Most rules are stuck before they need it.
    tracer: OnceCell<&'static Tracer>,
    until: Option<Vec<Part>>,
}

enum Part {
    Text(Vec<u8>),
    Group(String),
}

impl Solo {
    /// `rule` is one of `whole`, perhaps with fewer conditions. It competes without its `until`.
    pub fn new(whole: &Spec, rule: Rule) -> Result<Self, Failure> {
        let details = rule.action.details.map(|id| &whole.details[id.0]);
        let details = details.filter(|details| details.until.is_some());
        let until = details.map(|Details { pattern, until, .. }| {
            let part = |piece: &Piece| match piece {
                Piece::Text(text) => Part::Text(text.clone()),
                Piece::Group(index) => Part::Group(pattern.groups()[*index].name.to_string()),
            };
            until.iter().flatten().map(part).collect()
        });
        let groups_only = |own: &Details| Details {
            pattern: own.pattern.clone(),
            until: None,
            needs_groups: own.needs_groups,
            location: own.location.clone(),
        };
        let action = Action { details: details.map(|_| DetailsId(0)), ..Action::only(Yield::Skip) };
        let location = whole.location.clone();
        let mut spec = Spec {
            // There a rule may match the empty text or nothing, as one that has lost a condition can.
            dialect: Dialect::Antlr,
            unit: whole.unit,
            has_hooks: false,
            left_out: LeftOut::Nothing,
            modes: vec![Mode {
                name: String::new(),
                location: location.clone(),
                is_declared: true,
            }],
            rules: vec![Rule { action, distance: 0, modes: vec![ModeId(0)], ..rule }],
            subrules: whole.subrules.clone(),
            details: details.map(groups_only).into_iter().collect(),
            token_names: Vec::new(),
            fallback: None,
            // Keywords take no states beside a broader rule, but alone they do.
            limit: Limit::states(4 * whole.limit.max_states().clamp(DEFAULT_MAX_STATES, 1 << 24)),
            location,
        };
        let machine = compile_apart(&mut spec, &mut Diagnostics::default()).ok_or_else(|| {
            let name = lexgen_codegen::diagnostic::printable(&spec.rules[0].name);
            Failure::Other(format!("rule `{name}` is too large to follow; raise `--max-states`"))
        })?;
        Ok(Self { spec, machine, tracer: OnceCell::new(), until })
    }

    fn trace<'t>(&self, text: &'t [u8], start: usize) -> Trace<'t> {
        self.tracer.get_or_init(|| Tracer::new(&self.spec, self.machine)).trace(text).passing(start)
    }

    /// The match or the error at `start`.
    fn step(&self, text: &[u8], start: usize) -> Option<Step> {
        self.trace(text, start).next().filter(|step| step.span.start == start)
    }

    pub fn walk(&self, text: &[u8], start: usize) -> Walk {
        let context = context(self.machine, None, &text[..start]);
        walk(self.machine, entry(self.machine, ModeId(0), context), text, start)
    }

    /// How far the rule gets from `start`. It must have no `after`.
    pub fn attempt(&self, text: &[u8], start: usize) -> Attempt {
        let Walk { stuck, hoped_end, has_left } = self.walk(text, start);
        let step = (has_left || hoped_end.is_some()).then(|| self.step(text, start)).flatten();
        let (end, stuck) = match step {
            Some(Step { effect: Err(Reason::Unmatched), span, .. }) if has_left => {
                (None, self.stuck_outside(&text[start..span.end], start))
            }
            Some(Step { effect: Err(Reason::Unmatched), .. }) | None => (None, stuck),
            Some(step) => (Some((step.span.end, step.effect.err())), stuck),
        };
        Attempt { end: end.map(|end| end.0), fault: end.and_then(|end| end.1), hoped_end, stuck }
    }

    /// A recursive rule has no state to look at, so each class of characters is tried after `read`.
    fn stuck_outside(&self, read: &[u8], start: usize) -> Stuck {
        let classes = self.machine.dfa.alphabet().members();
        let goes_on = |class: &&CharSet| {
            let text = [read, &encoded(class.chars().next(), self.spec.unit)].concat();
            self.step(&text, 0).is_some_and(|step| step.span.end > read.len())
        };
        let is_affordable = read.len() * classes.len() <= MOST_PROBED_BYTES;
        let expected = classes.iter().filter(|_| is_affordable).filter(goes_on);
        Stuck { offset: start + read.len(), expected: expected.flat_map(CharSet::ranges).collect() }
    }

    /// The text that has to close the match at `start`, if the rule is nested or has an `until`.
    pub fn closing(&self, text: &[u8], start: usize) -> Option<Vec<u8>> {
        if let Some(delimiters) = &self.spec.rules[0].nested {
            return Some(delimiters.close.clone());
        }
        let (parts, mut trace) = (self.until.as_ref()?, self.trace(text, start));
        trace.next();
        let letters = |part: &Part| match part {
            Part::Text(letters) => letters.clone(),
            Part::Group(name) => trace.group(name).unwrap_or_default().to_vec(),
        };
        Some(parts.iter().flat_map(letters).collect())
    }
}

pub struct Attempt {
    /// That of the text with which the rule competes.
    pub end: Option<usize>,
    /// The error that this text is: a nest that stays open, or is too deep.
    pub fault: Option<Reason>,
    /// The same if all lookahead held.
    pub hoped_end: Option<usize>,
    pub stuck: Stuck,
}
