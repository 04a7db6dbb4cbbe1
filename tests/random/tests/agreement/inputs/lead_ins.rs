//! Texts after which the lexer is in a given mode, at the start of a line or inside one.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_random_model::calls::Script;
use lexgen_random_model::reference::Context;
use lexgen_random_tests::Subject;

const MOST_TRIED: usize = 12;

pub struct LeadIns<'a> {
    subject: &'a Subject,
    known: BTreeMap<(&'static str, Context), BTreeSet<Vec<u8>>>,
}

/// Several lead-ins to one place, since the last token of each may run on into what follows.
pub struct WaysIn<'a> {
    subject: &'a Subject,
    mode: &'a str,
    lead_ins: Vec<&'a [u8]>,
}

impl<'a> LeadIns<'a> {
    /// Notes where the reference gets to in these texts.
    pub fn new(subject: &'a Subject, texts: &[Vec<u8>]) -> Self {
        let mut known = BTreeMap::<_, BTreeSet<_>>::new();
        for text in texts.iter().flat_map(|text| [text.clone(), [&text[..], b"\n\n"].concat()]) {
            for (start, mode, _) in subject.expected_tokens(&text, &Script::idle()).1.attempts {
                let before = &text[..start];
                known.entry((mode, Context::after(before))).or_default().insert(before.into());
            }
        }
        Self { subject, known }
    }

    pub fn to(&'a self, mode: &'a str, contexts: impl Iterator<Item = Context>) -> WaysIn<'a> {
        let contexts: Vec<Context> = contexts.collect();
        let fitting = self.known.iter().filter(|((m, c), _)| *m == mode && contexts.contains(c));
        let mut lead_ins: Vec<&[u8]> =
            fitting.flat_map(|(_, texts)| texts).map(Vec::as_slice).collect();
        lead_ins.sort_by_key(|text| text.len());
        lead_ins.truncate(MOST_TRIED);
        WaysIn { subject: self.subject, mode, lead_ins }
    }
}

impl WaysIn<'_> {
    /// `text` behind a lead-in, such that a token begins between them.
    pub fn before(&self, text: &[u8]) -> Option<Vec<u8>> {
        self.lead_ins.iter().find_map(|lead_in| {
            let whole = [lead_in, text].concat();
            let arrives = || {
                let (_, trace) = self.subject.expected_tokens(&whole, &Script::idle());
                trace.attempts.iter().any(|&(at, mode, _)| (at, mode) == (lead_in.len(), self.mode))
            };
            (lead_in.is_empty() || arrives()).then_some(whole)
        })
    }
}
