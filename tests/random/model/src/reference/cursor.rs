//! All that the reference knows between two tokens, apart from the text and the extras.

use std::collections::VecDeque;
use std::ops::Range;

use crate::calls::Item;
use crate::rules::{Change, Kind, MODES};

#[derive(Clone)]
pub struct Cursor {
    /// Of the latest text that was scanned. Scanning goes on at its end.
    pub span: Range<usize>,
    /// The rule that matched there, and the end of what its pattern matched.
    pub winner: Option<(usize, usize)>,
    /// Of the latest item, if that came from the queue.
    pub queued_span: Option<Range<usize>>,
    pub queue: VecDeque<(Item, Range<usize>)>,
    pub modes: Vec<&'static str>,
    pub previous: Option<Kind>,
    /// What `previous` was when `span` was scanned.
    pub before_span: Option<Kind>,
    pub has_run_at_end: bool,
    /// A call popped with nothing pushed, and the error has not come yet.
    pub owes_error: bool,
}

impl Cursor {
    pub fn new(span: Range<usize>) -> Self {
        Self {
            span,
            winner: None,
            queued_span: None,
            queue: VecDeque::new(),
            modes: vec![MODES[0]],
            previous: None,
            before_span: None,
            has_run_at_end: false,
            owes_error: false,
        }
    }

    pub fn mode(&self) -> &'static str {
        self.modes[self.depth()]
    }

    pub fn depth(&self) -> usize {
        self.modes.len() - 1
    }

    pub fn latest_span(&self) -> Range<usize> {
        self.queued_span.clone().unwrap_or(self.span.clone())
    }

    pub fn move_to(&mut self, span: Range<usize>, winner: Option<(usize, usize)>) {
        (self.span, self.winner, self.queued_span) = (span, winner, None);
        self.before_span = self.previous;
    }

    /// False for a pop with nothing pushed.
    pub fn change_mode(&mut self, change: Change) -> bool {
        match change {
            Change::Pop if self.depth() == 0 => return false,
            Change::Pop => drop(self.modes.pop()),
            Change::Push(mode) => self.modes.push(mode),
            Change::Switch(mode) => *self.modes.last_mut().unwrap() = mode,
        }
        true
    }

    /// For a new lexer, whose text starts at this place.
    pub fn resume(&mut self) {
        let here = self.span.end..self.span.end;
        self.queue.iter_mut().for_each(|(_, span)| *span = here.clone());
        self.move_to(here, None);
        self.has_run_at_end = false;
    }
}
