//! For each rule that never won, whether and how it can.

use lexgen_codegen::spec::{LeftOut, ModeId, Rule};

use super::openings::Openings;
use super::reach::Reach;
use super::samples::{Sample, Search};
use super::sequel::Code;
use crate::interpreter::reading::encoded;
use crate::interpreter::solo::Solo;
use crate::subject::{Subject, WrittenId};

pub enum Prospect {
    /// If its mode is not the first, no input gets there from the start.
    Possible(Sample),
    /// No input alone makes it win, but code may help.
    NeedsCode(Option<Loss>),
    Impossible(Option<Loss>),
    /// There is neither a sample nor a proof within the limits.
    Unknown,
}

/// A text of a rule that another takes.
pub struct Loss {
    pub text: Vec<u8>,
    pub winner: WrittenId,
}

/// By written rule; `None` for those that have won.
pub fn prospects(wins: &[u64], subject: &Subject) -> Vec<Option<Prospect>> {
    if !wins.contains(&0) {
        return wins.iter().map(|_| None).collect();
    }
    let mut openings = Openings::new(subject.spec, subject.tracer);
    let alone = Reach::new(Code::Absent, subject, &mut openings);
    let unseen = |is_wanted: &dyn Fn(usize) -> bool| {
        (0..wins.len()).map(|rule| wins[rule] == 0 && is_wanted(rule)).collect::<Vec<_>>()
    };
    let wanted = unseen(&|rule| alone.rules[rule]);
    let from_start = Search::run([ModeId(0)].into_iter(), wanted, subject, &mut openings);

    let with_code = (unseen(&|rule| !alone.rules[rule]).contains(&true))
        .then(|| Reach::new(Code::Free, subject, &mut openings));
    let needs_code = |rule: usize| {
        !alone.rules[rule] && with_code.as_ref().is_some_and(|reach| reach.rules[rule])
    };
    let other_modes = subject.modes().filter(|mode| !alone.modes[mode.0]);
    let elsewhere = Search::run(other_modes, unseen(&needs_code), subject, &mut openings);

    let samples = from_start.into_iter().zip(elsewhere).map(|(first, second)| first.or(second));
    let prospect = |(rule, sample): (WrittenId, Option<Sample>)| {
        (wins[rule.0] == 0).then(|| match sample {
            Some(sample) => Prospect::Possible(sample),
            None if alone.rules[rule.0] => Prospect::Unknown,
            None if needs_code(rule.0) || subject.spec.left_out == LeftOut::Code => {
                Prospect::NeedsCode(loss(rule, subject))
            }
            None => Prospect::Impossible(loss(rule, subject)),
        })
    };
    subject.ids().zip(samples).map(prospect).collect()
}

/// What comes of a shortest text of the rule, if nothing stands around it.
fn loss(id: WrittenId, subject: &Subject) -> Option<Loss> {
    let rule = &subject.spec[*subject[id].parts.first()?];
    let machine = Solo::new(subject.spec, Rule::clone(rule)).ok()?.machine;
    let starts = machine.dfa.entries().iter().flatten().copied();
    let word = machine.dfa.shortest_path(starts, |state| !machine.accepts(state).is_empty())?;
    let mut text = encoded(word.chars(), machine.unit);
    text.extend(rule.nested.iter().flat_map(|delimiters| &delimiters.close));
    let step = subject.tracer.trace(&text).entering(*rule.modes.first()?).next()?;
    let winner = subject.rule_of(step.action?);
    let is_taken = winner != id && step.span.end == text.len() && !subject[winner].parts.is_empty();
    is_taken.then_some(Loss { text, winner })
}
