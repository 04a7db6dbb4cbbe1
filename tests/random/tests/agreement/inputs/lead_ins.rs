//! Texts after which the lexer starts a token in a given state of its automaton.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_random_model::calls::Script;
use lexgen_random_tests::Subject;

use crate::analysis::{Analysis, Entry};

const MOST_TRIED: usize = 12;

pub struct LeadIns<'a> {
    subject: &'a Subject,
    analysis: &'a Analysis,
    /// Several for each, the shortest first, since the last token of one may run on into what follows.
    known: BTreeMap<Entry, BTreeSet<(usize, Vec<u8>)>>,
}

impl<'a> LeadIns<'a> {
    /// Notes where the reference gets to in these texts.
    pub fn new(subject: &'a Subject, analysis: &'a Analysis, texts: &[Vec<u8>]) -> Self {
        let mut known = BTreeMap::<_, BTreeSet<_>>::new();
        for text in texts.iter().flat_map(|text| [text.clone(), [&text[..], b"\n\n"].concat()]) {
            for visit in subject.expected_tokens(&text, &Script::idle()).1.visits {
                if let Some(entry) = analysis.entry(&text, &visit) {
                    known
                        .entry(entry)
                        .or_default()
                        .insert((visit.start, text[..visit.start].into()));
                }
            }
        }
        Self { subject, analysis, known }
    }

    /// Those with the shortest lead-ins come first, since any word can follow the empty one.
    pub fn entries(&self) -> Vec<Entry> {
        let mut entries: Vec<Entry> = self.known.keys().copied().collect();
        entries.sort_by_key(|entry| self.known[entry].first());
        entries
    }

    /// `text` behind a lead-in, such that a token begins between them at `entry`.
    pub fn before(&self, text: &[u8], entry: Entry) -> Option<Vec<u8>> {
        self.known.get(&entry)?.iter().take(MOST_TRIED).find_map(|(length, lead_in)| {
            let whole = [lead_in, text].concat();
            let arrives = || {
                let visit = self.subject.visit_at(&whole, *length);
                visit.is_some_and(|visit| self.analysis.entry(&whole, &visit) == Some(entry))
            };
            (lead_in.is_empty() || arrives()).then_some(whole)
        })
    }
}
