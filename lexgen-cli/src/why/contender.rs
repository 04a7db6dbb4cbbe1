//! How far one rule gets at one place, and which of its guards stand in its way.

use lexgen::Reason;
use lexgen_codegen::pattern::Start;
use lexgen_codegen::spec::{Before, Constraint, Dialect, Guard, Rule, RuleId, Spec, VariantId};

use super::patterns::{may_start_with, with_start_tests};
use crate::failure::Failure;
use crate::interpreter::reading::{Stuck, first_symbol};
use crate::interpreter::solo::{Attempt, Solo};

/// Where the rules compete.
#[derive(Clone, Copy)]
pub struct Site<'t> {
    pub text: &'t [u8],
    pub start: usize,
    pub previous: Option<VariantId>,
}

/// Something that a rule asks for beside the text of its pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Condition {
    After {
        is_wanted: bool,
    },
    PrecededBy {
        is_wanted: bool,
    },
    Constraint(Constraint),
    Start(Start),
    /// `$`, `\z` or a word boundary.
    End,
    Eof,
}

impl Condition {
    fn is_known_at_start(self) -> bool {
        matches!(self, Self::After { .. } | Self::PrecededBy { .. } | Self::Start(_))
    }
}

pub struct Refusal {
    /// That of a text which the pattern matches in vain. With none, the rule may not even start.
    pub end: Option<usize>,
    pub conditions: Vec<Condition>,
}

pub struct Contender {
    pub rule: RuleId,
    /// That of the text with which it competes.
    pub end: Option<usize>,
    /// The error that this text is.
    pub fault: Option<Reason>,
    /// Only if it is longer than the match.
    pub refusal: Option<Refusal>,
    /// Only if it has read beyond both.
    pub stuck: Option<Stuck>,
    /// What ends a nested rule, or its `until`.
    pub closing: Option<Vec<u8>>,
}

impl Contender {
    /// `None` unless the rule gets past the first character.
    pub fn at(site: Site, spec: &Spec, id: RuleId) -> Result<Option<Self>, Failure> {
        let (Site { text, start, .. }, rule) = (site, &spec[id]);
        let first = first_symbol(&text[start..], spec.unit);
        if !first.is_some_and(|(symbol, _)| may_start_with(&rule.pattern, symbol, spec.unit)) {
            return Ok(None);
        }
        let (bare, conditions) = taken_apart(rule);
        let solo = Solo::new(spec, bare)?;
        let Attempt { mut end, fault, hoped_end, stuck } = solo.attempt(text, start);
        let longest = end.max(hoped_end);
        if longest.is_none() && stuck.offset == start {
            return Ok(None);
        }
        let mut failed = Vec::new();
        if end < longest {
            failed.push(if spec.dialect == Dialect::Antlr {
                Condition::Eof
            } else {
                Condition::End
            });
        }
        let closing = end.and_then(|_| solo.closing(text, start));
        if let Some(bare_end) = end.filter(|_| !conditions.is_empty()) {
            end = end_of_match(site, spec, rule.clone())?;
            for (condition, alone) in conditions.iter().filter(|_| end < Some(bare_end)) {
                if end_of_match(site, spec, alone.clone())? < Some(bare_end) {
                    failed.push(*condition);
                }
            }
        } else {
            for (condition, alone) in conditions.into_iter().filter(|own| own.0.is_known_at_start())
            {
                let starts = |solo: Solo| solo.walk(text, start).stuck.offset > start;
                if !admitted(site, spec, alone)?.is_some_and(starts) {
                    failed.push(condition);
                }
            }
        }
        failed.dedup();
        let is_refused = !failed.is_empty() && (end < longest || longest.is_none());
        Ok(Some(Self {
            rule: id,
            end,
            fault: end.and(fault),
            refusal: is_refused.then_some(Refusal { end: longest, conditions: failed }),
            stuck: Some(stuck).filter(|stuck| Some(stuck.offset) > longest.max(end)),
            closing: end.and(closing),
        }))
    }

    pub fn refused_end(&self) -> Option<usize> {
        self.refusal.as_ref()?.end
    }

    /// How far it has read.
    pub fn reach(&self) -> Option<usize> {
        self.stuck.as_ref().map(|stuck| stuck.offset).or(self.refused_end()).or(self.end)
    }
}

fn end_of_match(site: Site, spec: &Spec, rule: Rule) -> Result<Option<usize>, Failure> {
    Ok(admitted(site, spec, rule)?.and_then(|solo| solo.attempt(site.text, site.start).end))
}

/// The lexer of `rule`, unless the previous token rules it out.
fn admitted(site: Site, spec: &Spec, mut rule: Rule) -> Result<Option<Solo>, Failure> {
    for guard in std::mem::take(&mut rule.guards) {
        match &guard.before {
            Before::Token(variants) => {
                if site.previous.is_some_and(|own| variants.contains(&own)) != guard.is_wanted {
                    return Ok(None);
                }
            }
            _ => rule.guards.push(guard),
        }
    }
    Solo::new(spec, rule).map(Some)
}

/// The rule with no conditions but those at its pattern's end, and then with each of the others alone.
fn taken_apart(rule: &Rule) -> (Rule, Vec<(Condition, Rule)>) {
    let mut tests = Vec::new();
    let pattern = with_start_tests(&rule.pattern, &mut |test| {
        tests.extend(Some(test).filter(|test| !tests.contains(test)));
        false
    });
    let bare = Rule { pattern, guards: Vec::new(), constraints: Vec::new(), ..rule.clone() };
    let of_tests = tests.into_iter().map(|test| {
        let pattern = with_start_tests(&rule.pattern, &mut |own| own == test);
        (Condition::Start(test), Rule { pattern, ..bare.clone() })
    });
    let of_guards = rule.guards.iter().filter_map(|guard @ &Guard { is_wanted, .. }| {
        let condition = match guard.before {
            Before::Token(_) => Condition::After { is_wanted },
            Before::Text(_) => Condition::PrecededBy { is_wanted },
            // Only hooks ask these, and the command has none.
            Before::Predicate(_) => return None,
        };
        Some((condition, Rule { guards: vec![guard.clone()], ..bare.clone() }))
    });
    let of_constraints = rule.constraints.iter().map(|own| {
        (Condition::Constraint(own.0), Rule { constraints: vec![own.clone()], ..bare.clone() })
    });
    let conditions = of_tests.chain(of_guards).chain(of_constraints).collect();
    (bare, conditions)
}
