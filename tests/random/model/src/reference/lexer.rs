//! The reference as a lexer: modes, callbacks, and the calls that users make.

use std::cell::RefCell;
use std::mem;
use std::ops::Range;

use super::attempt::{Found, Reference};
use super::cursor::Cursor;
use super::trace::Trace;
use crate::calls::{self, Groups, Item, Lex, Notes, Saved, Script, Verdict};
use crate::rules::{Change, Shape, Unit};

#[derive(Clone)]
pub struct NaiveLexer<'a> {
    own: &'a Reference,
    partner: &'a Reference,
    /// A resumed lexer keeps the text before its own, and its spans count from `origin`.
    text: &'a [u8],
    origin: usize,
    cursor: Cursor,
    script: Script,
    trace: &'a RefCell<Trace>,
}

impl<'a> NaiveLexer<'a> {
    pub fn new(
        [own, partner]: [&'a Reference; 2],
        text: &'a [u8],
        script: Script,
        trace: &'a RefCell<Trace>,
    ) -> Self {
        let cursor = Cursor::new(0..0);
        Self { own, partner, text, origin: 0, cursor, script, trace }
    }

    fn next_item(&mut self) -> Option<Item> {
        loop {
            if let Some((item, span)) = self.cursor.queue.pop_front() {
                self.cursor.queued_span = Some(span);
                return Some(item);
            }
            if mem::take(&mut self.cursor.owes_error) {
                self.cursor.move_to(self.cursor.span.end..self.cursor.span.end, None);
                return Some(Item::NothingToPop);
            }
            let end = self.text.len();
            let item = if self.cursor.span.end < end {
                self.scan()
            } else {
                self.note_reading_to(end + 1);
                self.cursor.move_to(end..end, None);
                if !self.own.set.has_at_end || mem::replace(&mut self.cursor.has_run_at_end, true) {
                    return None;
                }
                self.trace.borrow_mut().has_run_at_end = true;
                self.in_callback(calls::at_end, |_| None)
            };
            if item.is_some() {
                return item;
            }
        }
    }

    /// Here and below, nothing for a skip.
    fn scan(&mut self) -> Option<Item> {
        let attempt = self.own.attempt(self.text, &self.cursor);
        self.trace.borrow_mut().add(&self.cursor, &attempt);
        self.cursor.move_to(self.cursor.span.end..attempt.end, None);
        match attempt.found {
            Found::Match(rule, end) => {
                self.cursor.winner = Some((rule, end));
                self.act(rule)
            }
            Found::Unclosed | Found::NeverClosed => Some(Item::Unclosed),
            Found::Unmatched => Some(Item::Unmatched),
            Found::Fallback => Some(Item::Fallback),
            Found::ByteOrderMark => None,
        }
    }

    fn act(&mut self, rule: usize) -> Option<Item> {
        let rule = &self.own.set.rules[rule];
        if !rule.changes.iter().all(|&change| self.cursor.change_mode(change)) {
            return Some(Item::NothingToPop);
        }
        match (rule.shape, rule.variant) {
            (Shape::Bare, variant) => Some(Item::Token(variant?, Vec::new())),
            (Shape::Fields, variant) => Some(Item::Fields(variant?, self.groups())),
            (_, None) => self.in_callback(calls::on_skip, |_| None),
            (Shape::Notes, Some(variant)) => {
                self.in_callback(calls::on_token, |notes| Some(Item::Token(variant, notes)))
            }
            (Shape::Returning, _) => {
                self.in_callback(calls::on_token, |notes| Some(Item::Returned(notes)))
            }
        }
    }

    /// Runs a callback, and notes how far it reads.
    fn in_callback(
        &mut self,
        callback: fn(&mut dyn Lex) -> (Verdict, Notes),
        token: impl FnOnce(Notes) -> Option<Item>,
    ) -> Option<Item> {
        let end = self.cursor.span.end;
        let read_before = self.trace.borrow_mut().read_to.take();
        let (verdict, notes) = callback(self);
        let mut trace = self.trace.borrow_mut();
        trace.read_ahead = trace.read_ahead.max(trace.read_to.map(|to| to.saturating_sub(end)));
        trace.read_to = trace.read_to.max(read_before);
        match (mem::take(&mut self.cursor.owes_error), verdict) {
            (true, _) => Some(Item::NothingToPop),
            (_, Verdict::Emit) => token(notes),
            (_, Verdict::Skip) => None,
            (_, Verdict::Fail) => Some(Item::Refused),
        }
    }

    fn note_reading_to(&self, offset: usize) {
        self.trace.borrow_mut().note_reading_to(offset);
    }

    fn morph(&mut self) {
        (self.own, self.partner) = (self.partner, self.own);
        self.cursor = Cursor::new(self.cursor.span.clone());
    }
}

impl Lex for NaiveLexer<'_> {
    fn next(&mut self) -> Option<Item> {
        let item = self.next_item()?;
        self.cursor.previous = item.kind();
        self.trace.borrow_mut().was_left_waiting.push(!self.cursor.queue.is_empty());
        Some(item)
    }

    fn peek(&self) -> Option<Item> {
        self.note_reading_to(self.cursor.span.end);
        self.clone().next()
    }

    fn span(&self) -> Range<usize> {
        let span = self.cursor.latest_span();
        span.start - self.origin..span.end - self.origin
    }

    fn slice(&self) -> &[u8] {
        &self.text[self.cursor.latest_span()]
    }

    fn groups(&self) -> Groups {
        let winner = self.cursor.winner.filter(|_| self.cursor.queued_span.is_none());
        let groups = |(rule, end)| self.own.groups(rule, &self.text[self.cursor.span.start..end]);
        winner.map(groups).unwrap_or_default()
    }

    fn mode(&self) -> &'static str {
        self.cursor.mode()
    }

    fn mode_depth(&self) -> usize {
        self.cursor.depth()
    }

    fn mode_count(&self) -> usize {
        self.own.set.modes.len()
    }

    fn unit(&self) -> Unit {
        self.own.set.unit
    }

    fn remainder(&self, most: usize) -> &[u8] {
        self.note_reading_to(self.cursor.span.end.saturating_add(most));
        self.own.set.unit.beginning(&self.text[self.cursor.span.end..], most)
    }

    fn bump(&mut self, bytes: usize) {
        self.cursor.span.end += bytes;
        self.note_reading_to(self.cursor.span.end);
    }

    fn shorten(&mut self, bytes: usize) {
        self.cursor.span.end -= bytes;
    }

    fn change_mode(&mut self, change: Change) {
        self.cursor.owes_error |= !self.cursor.change_mode(change);
    }

    fn emit(&mut self, span: Range<usize>, holds_slice: bool) {
        let text = if holds_slice && self.own.set.borrows() { self.slice() } else { &[] };
        let item = Item::Emitted(text.into());
        self.cursor.queue.push_back((item, span.start + self.origin..span.end + self.origin));
    }

    fn rescan_in(&mut self, mode: &'static str) -> Option<Item> {
        let Cursor { span, modes, before_span, .. } = self.cursor.clone();
        (self.cursor.span.end, self.cursor.previous) = (span.start, before_span);
        self.cursor.queue.clear();
        self.cursor.change_mode(Change::Push(mode));
        let item = self.next();
        self.cursor.modes = modes;
        self.trace.borrow_mut().note_in_vain(span.end.saturating_sub(self.cursor.span.end));
        item
    }

    fn script(&mut self) -> &mut Script {
        &mut self.script
    }

    fn checkpoint(&self) -> Saved {
        self.note_reading_to(self.cursor.span.end);
        Box::new((self.cursor.clone(), self.script.clone()))
    }

    fn rewind(&mut self, saved: &Saved) {
        (self.cursor, self.script) = saved.downcast_ref::<(Cursor, Script)>().unwrap().clone();
    }

    fn with_resumed(&self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        let mut resumed = Self { origin: self.cursor.span.end, ..self.clone() };
        resumed.cursor.resume();
        visit(&mut resumed);
    }

    fn with_clone(&self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        self.note_reading_to(self.cursor.span.end);
        visit(&mut self.clone());
    }

    fn and_restore(&mut self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        self.with_clone(visit);
    }

    fn as_partner(&mut self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        self.morph();
        visit(self);
        self.morph();
    }
}
