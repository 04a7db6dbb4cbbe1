//! Moves a cursor from match to match, with whichever scanner can tell. It knows no tokens.

#![allow(missing_docs, clippy::must_use_candidate, clippy::return_self_not_must_use)]

#[cfg(feature = "alloc")]
pub(crate) mod answers;
pub(crate) mod code;
pub(crate) mod commands;
pub(crate) mod context;
pub(crate) mod cursor;
pub(crate) mod fault;
pub(crate) mod groups;
#[cfg(feature = "alloc")]
pub(crate) mod hooked;
pub(crate) mod memory;
pub(crate) mod modes;
pub(crate) mod scanners;
#[cfg(feature = "alloc")]
mod shared;
#[cfg(feature = "std")]
pub(crate) mod skim;
pub(crate) mod stash;
pub(crate) mod tables;
mod winner;

use cursor::Cursor;
use memory::Memory;
use scanners::{Scan, Scanners};
use tables::longest_match::{Ask, Before, Search};
use tables::memo::{Memo, StateSet};
use tables::next_match::{Emptiness, Located, Next};

use crate::automaton::contexts::Situation;
use crate::text::source::{Source, Span};
use crate::text::vector::{WIDTH, unlikely};
use crate::text::window::Window;

/// Up to so many bytes, a memo is copied for the slow path, for the same reason as `Request`.
const SMALL_MEMO: usize = 128;

/// A cursor in a source, which is a window on the input.
pub(crate) struct Engine<'text, Text: ?Sized, State, Doomed> {
    pub source: &'text Text,
    /// What the inlined scanner may read: the text up to the limit, or nothing while the slow path
    /// has to see every token. So its bounds checks test for those too.
    quick: &'text [u8],
    window: Window,
    pub cursor: Cursor<State, Doomed>,
}

impl<Text: ?Sized, State: Clone, Doomed: Clone> Clone for Engine<'_, Text, State, Doomed> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), ..*self }
    }
}

/// A match that has begun, and how far skipped text has been passed over.
#[derive(Clone, Copy)]
pub(crate) struct Undecided {
    pub pos: usize,
    pub is_joined: bool,
}

/// What the slow path knows of the engine. A reference to that would keep it out of registers.
#[derive(Clone, Copy)]
struct Request<'a, Rule> {
    situation: Situation,
    window: Window,
    emptiness: Emptiness,
    earlier: &'a [u8],
    ask: Option<Ask<'a, Rule>>,
}

impl<'text, Text: Source + ?Sized, State: Memory, Doomed: StateSet>
    Engine<'text, Text, State, Doomed>
{
    #[inline(always)]
    pub fn new(source: &'text Text, window: Window, cursor: Cursor<State, Doomed>) -> Self {
        let mut engine = Self { source, quick: &[], window, cursor };
        engine.choose_path();
        engine
    }

    #[inline(always)]
    pub fn window(&self) -> Window {
        self.window
    }

    #[inline(always)]
    pub fn set_lent(&mut self, is_lent: bool) {
        self.window.is_lent = is_lent;
        self.choose_path();
    }

    /// To be called when the cursor has changed in more than its span and its memory.
    #[inline(always)]
    pub fn choose_path(&mut self) {
        let (text, cursor) = (self.source.raw_bytes(), &self.cursor);
        let is_slow = self.window.is_lent
            | cursor.memo.is_active()
            | cursor.has_queue
            | cursor.misstep.is_some()
            | self.window.misleads_at(cursor.end);
        self.quick = &text[..if is_slow { 0 } else { self.window.limit.min(text.len()) }];
    }

    /// Whether the next token depends on nothing but the text, the mode and the previous token.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn is_settled(&self) -> bool {
        !self.quick.is_empty() && !self.cursor.memory.is_joining()
    }

    #[inline(always)]
    pub fn span_in_input(&self) -> Span {
        let origin = self.window.origin;
        origin.wrapping_add(self.cursor.start)..origin.wrapping_add(self.cursor.end)
    }

    /// Begins a match.
    #[inline(always)]
    pub fn begin(&mut self) -> Undecided {
        Undecided { is_joined: self.cursor.memory.begin(), pos: self.cursor.end }
    }

    /// Moves the cursor to the next match, if that is an ordinary one.
    ///
    /// The `match` code is compiled twice. The copy here serves the common case with no loop and no
    /// call: a loop around it would make the compiler load all its constants for every token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance_quickly<S: Scanners>(
        &mut self,
        scanners: S,
        Undecided { mut pos, is_joined }: Undecided,
    ) -> Result<S::Rule, Undecided> {
        let quick = self.quick;
        if quick.len() >= WIDTH && pos < quick.len() {
            let Scan { rule, start, end } =
                scanners.scan(quick, pos, self.cursor.memory.situation());
            // More text could change a token that reaches the end.
            if end < quick.len() {
                if let Some(rule) = rule
                    && !scanners.is_skip(rule)
                {
                    self.move_to(start, end, is_joined);
                    return Ok(rule);
                }
                pos = end;
            }
        }
        unlikely();
        Err(Undecided { pos, is_joined })
    }

    /// Moves the cursor to the next match that is not a plain skip.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance_slowly<S: Scanners>(
        &mut self,
        scanners: S,
        undecided: Undecided,
    ) -> Next<S::Rule> {
        if let Some(fault) = self.cursor.misstep {
            (self.cursor.start, self.cursor.misstep) = (undecided.pos, None);
            self.choose_path();
            return Next::Fault(fault);
        }
        let was_active = self.cursor.memo.is_active();
        let found = self.scan_slowly(scanners, undecided, None);
        let next = self.arrive(found, undecided.is_joined);
        if self.cursor.memo.is_active() != was_active || self.window.is_resumed() {
            self.choose_path();
        }
        next
    }

    /// Finds that match, and changes nothing but the memo.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_slowly<S: Scanners>(
        &mut self,
        scanners: S,
        Undecided { pos, is_joined }: Undecided,
        ask: Option<Ask<'_, S::Rule>>,
    ) -> Located<S::Rule> {
        let (text, memory) = (self.source.raw_bytes(), &self.cursor.memory);
        let (situation, emptiness) = (memory.situation(), self.emptiness(text, is_joined));
        let earlier = memory.context().map_or(&[][..], |context| context.earlier.bytes());
        let request = Request { situation, window: self.window, emptiness, earlier, ask };
        if size_of::<Doomed>() <= SMALL_MEMO {
            let mut memo = self.cursor.memo.clone();
            let found = scan_and_skip(scanners, text, pos, &request, &mut memo);
            self.cursor.memo = memo;
            found
        } else {
            scan_and_skip(scanners, text, pos, &request, &mut self.cursor.memo)
        }
    }

    #[inline(always)]
    pub fn arrive<Rule: Copy>(
        &mut self,
        (next, start, end): Located<Rule>,
        is_joined: bool,
    ) -> Next<Rule> {
        self.move_to(start, end, is_joined);
        match next {
            Next::Rule(_) if start == end => {
                let pos = self.span_in_input().end;
                self.cursor.memory.note_empty_match(pos);
            }
            Next::Pending if is_joined => self.cursor.memory.keep_joining(),
            _ => {}
        }
        next
    }

    #[inline(always)]
    fn move_to(&mut self, start: usize, end: usize, is_joined: bool) {
        let cursor = &mut self.cursor;
        (cursor.start, cursor.end) = (if is_joined { cursor.start } else { start }, end);
    }

    #[inline(always)]
    fn emptiness(&self, text: &[u8], is_joined: bool) -> Emptiness {
        // ANTLR stops as soon as a token reaches the end, so only `more` or an empty text get past it.
        let earlier = self.cursor.memory.empty_matches(self.span_in_input().end);
        let is_first = earlier == Some(0) && text.is_empty();
        let inside = earlier.is_some();
        Emptiness { inside, at_end: inside && (is_joined || is_first) }
    }
}

#[cold]
#[inline(never)]
fn scan_and_skip<S: Scanners>(
    scanners: S,
    text: &[u8],
    mut pos: usize,
    request: &Request<'_, S::Rule>,
    memo: &mut Memo<impl StateSet>,
) -> Located<S::Rule> {
    let Request { situation, window, mut emptiness, .. } = *request;
    if window.is_lent {
        window.check_reading_ahead();
    }
    let last_sure_end =
        text.len().saturating_sub(usize::from(!window.is_complete)).min(window.last_end());
    loop {
        let scan = if memo.is_active() || window.misleads_at(pos) {
            Scan::undecided(pos)
        } else {
            scanners.scan(text, pos, situation)
        };
        let found = match scan {
            Scan { rule: Some(rule), start, end } if end <= last_sure_end => {
                (Next::Rule(rule), start, end)
            }
            Scan { start, .. } => {
                let before =
                    Before { situation, begins_at: window.begins_at, earlier: request.earlier };
                let search = Search { tables: scanners.tables(), text, before, ask: request.ask };
                search.next_match(start, window, emptiness, memo)
            }
        };
        match found {
            (Next::Rule(rule), _, end) if scanners.is_skip(rule) => pos = end,
            _ => return found,
        }
        emptiness.at_end = false;
    }
}
