//! The reference as a lexer: modes, callbacks, and the calls that users make.

use std::cell::RefCell;
use std::ops::Range;

use super::attempt::{Attempt, Found, Reference};
use crate::calls::{self, Item, Lex, Script, Verdict};
use crate::rules::{Change, MODES};

/// What a lexer and all its clones did, beside yielding tokens.
#[derive(Default)]
pub struct Trace {
    /// Where an attempt began, in which mode, and the rule that won it.
    pub attempts: Vec<(usize, &'static str, Option<usize>)>,
    /// No text from here on has had any effect yet.
    pub read_to: usize,
    /// The bytes that were read, counting each as often as it was.
    pub work: usize,
    /// The most that a callback read past its token, if any did.
    pub read_ahead: Option<usize>,
    /// The most that had to be read past a fallback run, to find the match that ends it.
    pub read_past_fallback: usize,
}

impl Trace {
    fn add(&mut self, start: usize, mode: &'static str, attempt: &Attempt) {
        let rule = if let Found::Match(rule) = attempt.found { Some(rule) } else { None };
        self.attempts.push((start, mode, rule));
        self.read_to = self.read_to.max(attempt.read_to);
        self.work += attempt.work;
        if attempt.found == Found::Fallback {
            self.read_past_fallback = self.read_past_fallback.max(attempt.proved_at - attempt.end);
        }
    }
}

#[derive(Clone)]
pub struct NaiveLexer<'a> {
    own: &'a Reference,
    partner: &'a Reference,
    text: &'a [u8],
    span: Range<usize>,
    modes: Vec<&'static str>,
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
        Self { own, partner, text, span: 0..0, modes: vec![MODES[0]], script, trace }
    }

    /// Nothing for a skip.
    fn act(&mut self, rule: usize) -> Option<Item> {
        let rule = &self.own.set.rules[rule];
        for change in &rule.changes {
            match *change {
                Change::Pop if self.modes.len() == 1 => return Some(Item::NothingToPop),
                Change::Pop => drop(self.modes.pop()),
                Change::Push(mode) => self.modes.push(mode),
                Change::Switch(mode) => *self.modes.last_mut().unwrap() = mode,
            }
        }
        match (rule.variant, rule.has_callback) {
            (variant, false) => Some(Item::Token(variant?, Vec::new())),
            (None, true) => {
                self.in_callback(calls::on_skip);
                None
            }
            (Some(variant), true) => match self.in_callback(calls::on_token) {
                (Verdict::Emit, notes) => Some(Item::Token(variant, notes)),
                (Verdict::Skip, _) => None,
                (Verdict::Fail, _) => Some(Item::Refused),
            },
        }
    }

    /// Runs a callback, and notes how far it reads.
    fn in_callback<T>(&mut self, callback: fn(&mut dyn Lex) -> T) -> T {
        let end = self.span.end;
        let before = std::mem::take(&mut self.trace.borrow_mut().read_to);
        let result = callback(self);
        let mut trace = self.trace.borrow_mut();
        trace.read_ahead = trace.read_ahead.max(trace.read_to.checked_sub(end));
        trace.read_to = trace.read_to.max(before);
        result
    }

    fn note_reading_to(&self, offset: usize) {
        let mut trace = self.trace.borrow_mut();
        trace.read_to = trace.read_to.max(offset);
    }

    fn morph(&mut self) {
        (self.own, self.partner, self.modes) = (self.partner, self.own, vec![MODES[0]]);
    }
}

impl Lex for NaiveLexer<'_> {
    fn next(&mut self) -> Option<Item> {
        while self.span.end < self.text.len() {
            let (start, mode) = (self.span.end, self.mode());
            let attempt = self.own.attempt(self.text, start, mode);
            self.trace.borrow_mut().add(start, mode, &attempt);
            self.span = start..attempt.end;
            let item = match attempt.found {
                Found::Match(rule) => self.act(rule),
                Found::Unclosed => Some(Item::Unclosed),
                Found::Unmatched => Some(Item::Unmatched),
                Found::Fallback => Some(Item::Fallback),
                Found::ByteOrderMark => None,
            };
            if item.is_some() {
                return item;
            }
        }
        self.note_reading_to(self.text.len() + 1);
        self.span = self.text.len()..self.text.len();
        None
    }

    fn peek(&self) -> Option<Item> {
        self.clone().next()
    }

    fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    fn mode(&self) -> &'static str {
        self.modes[self.modes.len() - 1]
    }

    fn remainder(&self, most: usize) -> &[u8] {
        self.note_reading_to(self.span.end + most);
        self.own.set.unit.beginning(&self.text[self.span.end..], most)
    }

    fn bump(&mut self, bytes: usize) {
        self.span.end += bytes;
        self.note_reading_to(self.span.end);
    }

    fn script(&mut self) -> &mut Script {
        &mut self.script
    }

    fn with_clone(&self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        self.note_reading_to(self.span.end);
        visit(&mut self.clone());
    }

    fn and_rewind(&mut self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        self.with_clone(visit);
    }

    fn as_partner(&mut self, visit: &mut dyn FnMut(&mut dyn Lex)) {
        self.morph();
        visit(self);
        self.morph();
    }
}
