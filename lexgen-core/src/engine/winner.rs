//! Finishes the match of a rule that has groups or an `until`.

use super::Engine;
use super::fault::Fault;
use super::groups::Matched;
use super::memory::Memory;
use super::tables::memo::StateSet;
use super::tables::next_match::Next;
use crate::automaton::details::{Details, MOST_PIECES, Piece};
use crate::text::search::Needle;
use crate::text::source::{Source, Span};

impl<Text: Source + ?Sized, State: Memory, Doomed: StateSet> Engine<'_, Text, State, Doomed> {
    /// Lets the groups of the latest match be found.
    #[inline(always)]
    pub fn note_groups(&mut self, details: Option<&'static Details>) -> Option<Matched> {
        let length = self.cursor.end - self.cursor.start;
        let groups = details.and_then(|details| details.groups.as_ref());
        let matched = groups.map(|groups| Matched { groups, length });
        self.cursor.memory.context_mut()?.matched = matched;
        matched
    }

    #[inline(always)]
    pub fn finish_match<Rule>(&mut self, rule: Rule, details: &'static Details) -> Next<Rule> {
        let matched = self.note_groups(Some(details));
        let Some(pieces) = details.until else { return Next::Rule(rule) };
        let text = self.source.raw_bytes();
        let (next, end) = match end_of_until(pieces, matched, text, self.cursor.span()) {
            Some(end) if end <= self.window.last_end() => {
                self.cursor.end = end;
                return Next::Rule(rule);
            }
            None if self.window.is_complete => (Next::Fault(Fault::Unclosed), text.len()),
            _ => (Next::Pending, self.cursor.start),
        };
        self.note_groups(None);
        self.cursor.end = end;
        next
    }
}

fn end_of_until(
    pieces: &[Piece],
    matched: Option<Matched>,
    text: &[u8],
    span: Span,
) -> Option<usize> {
    if let &[Piece::Text(letters)] = pieces {
        return Needle(&[letters]).end_in(text, span.end);
    }
    let mut needle: [&[u8]; MOST_PIECES] = [&[]; MOST_PIECES];
    for (part, piece) in needle.iter_mut().zip(pieces) {
        *part = match *piece {
            Piece::Text(letters) => letters,
            Piece::Group(group) => {
                let found = matched.and_then(|matched| matched.numbered(group, text, span.start));
                &text[found.unwrap_or_default()]
            }
        };
    }
    Needle(&needle[..pieces.len()]).end_in(text, span.end)
}
