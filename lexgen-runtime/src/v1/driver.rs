//! Moves a lexer to its next match, with whichever scanner can tell.

use super::memo::{Memo, StateSet};
use super::scan::{BYTE_ORDER_MARK, Scan, Scanner};
use super::tables::{Fault, Found, Tables};
use crate::source::sealed::Bytes;
use crate::state::State;
use crate::vector::{WIDTH, unlikely};
use crate::{Lexer, Lexgen, Reason, Span};

/// What comes next in the source.
#[derive(Clone, Copy)]
pub enum Next<Rule> {
    Rule(Rule),
    /// The source has ended, or a partial lexer needs more of it.
    End,
    Fault(Fault),
}

/// What comes next, with its start and end.
type Located<Rule> = (Next<Rule>, usize, usize);

/// Up to so many bytes, a memo is copied for the slow path, for the same reason as `Request`.
const SMALL_MEMO: usize = 128;

/// What the slow path knows of the lexer. A reference to that would keep it out of registers.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub mode: usize,
    /// See [`Window::horizon`](crate::window::Window::horizon).
    pub horizon: usize,
    /// Whether a match may be empty, inside the text and at its end.
    pub empty_inside: bool,
    pub empty_at_end: bool,
}

/// Sets the lexer's span to the next token, and returns its rule. That is never a plain skip.
///
/// The scanner is compiled twice. The copy here serves the common case with no loop and no call: a
/// loop around it would make the compiler load all its constants for every token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn advance<'s, Rule: Scanner, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>) -> Next<Rule> {
    let is_joined = lexer.state.begin();
    let (text, mut pos) = (lexer.quick, lexer.end);
    if text.len() >= WIDTH && pos < text.len() {
        let Scan { rule, start, end } = Rule::scan(text, pos, lexer.state.mode());
        // More text could change a token that reaches the end.
        if end < text.len() {
            if let Some(rule) = rule
                && !rule.is_skip()
            {
                (lexer.start, lexer.end) = (if is_joined { lexer.start } else { start }, end);
                return Next::Rule(rule);
            }
            pos = end;
        }
    }
    unlikely();
    let (text, request) = (lexer.source.raw_bytes(), request(lexer, is_joined));
    let found = if size_of::<Token::DoomedStates>() <= SMALL_MEMO {
        let mut memo = lexer.memo.clone();
        let found = scan_and_skip(text, pos, request, &mut memo);
        lexer.memo = memo;
        found
    } else {
        scan_and_skip(text, pos, request, &mut lexer.memo)
    };
    if Token::DoomedStates::IS_USED {
        lexer.quick = lexer.memo.quick_part(lexer.window, text);
    }
    settle(lexer, found, is_joined)
}

/// Like [`advance`], for a lexer that has only tables. It returns skips too.
pub fn advance_by_tables<'s, Rule: Copy, Token: Lexgen<'s>>(
    lexer: &mut Lexer<'s, Token>,
    tables: &Tables<Rule>,
) -> Next<Rule> {
    let is_joined = lexer.state.begin();
    let request = request(lexer, is_joined);
    let found = tables.advance(lexer.source.raw_bytes(), lexer.end, request, &mut lexer.memo);
    settle(lexer, found, is_joined)
}

/// The lexer's memory between tokens.
#[inline(always)]
pub fn state<'a, 's, Token: Lexgen<'s>>(
    lexer: &'a mut Lexer<'s, Token>,
) -> &'a mut Token::LexerState {
    &mut lexer.state
}

/// Notes that the latest match is an error. Returns its span in the whole input.
#[inline(always)]
pub fn fail<'s>(lexer: &mut Lexer<'s, impl Lexgen<'s>>, reason: Reason) -> Span {
    lexer.reason = reason;
    lexer.span_in_input()
}

#[inline(always)]
fn request<'s>(lexer: &Lexer<'s, impl Lexgen<'s>>, is_joined: bool) -> Request {
    // ANTLR stops as soon as a token reaches the end, so only `more` or an empty text get past it.
    let earlier = lexer.state.empty_matches(lexer.span_in_input().end);
    let is_first = earlier == Some(0) && lexer.source.raw_bytes().is_empty();
    Request {
        mode: lexer.state.mode(),
        horizon: lexer.window.horizon,
        empty_inside: earlier.is_some(),
        empty_at_end: earlier.is_some() && (is_joined || is_first),
    }
}

#[inline(always)]
fn settle<'s, Rule>(
    lexer: &mut Lexer<'s, impl Lexgen<'s>>,
    (next, start, end): Located<Rule>,
    is_joined: bool,
) -> Next<Rule> {
    (lexer.start, lexer.end) = (if is_joined { lexer.start } else { start }, end);
    match next {
        Next::Rule(_) if start == end => lexer.state.note_empty_match(lexer.span_in_input().end),
        Next::End if is_joined && lexer.window.horizon != usize::MAX => lexer.state.keep_joining(),
        _ => {}
    }
    next
}

#[cold]
#[inline(never)]
fn scan_and_skip<Rule: Scanner>(
    text: &[u8],
    mut pos: usize,
    mut request: Request,
    memo: &mut Memo<impl StateSet>,
) -> Located<Rule> {
    loop {
        let scan = if memo.is_active() {
            Scan::undecided(pos)
        } else {
            Rule::scan(text, pos, request.mode)
        };
        let found = match scan {
            Scan { rule: Some(rule), start, end } if end < request.horizon => {
                (Next::Rule(rule), start, end)
            }
            Scan { start, .. } => Rule::tables().advance(text, start, request, memo),
        };
        match found {
            (Next::Rule(rule), _, end) if rule.is_skip() => pos = end,
            _ => return found,
        }
        request.empty_at_end = false;
    }
}

impl<Rule: Copy> Tables<'_, Rule> {
    #[inline(never)]
    pub(super) fn advance<Set: StateSet>(
        &self,
        text: &[u8],
        start: usize,
        request: Request,
        memo: &mut Memo<Set>,
    ) -> Located<Rule> {
        let Request { mode, horizon, empty_inside, empty_at_end } = request;
        let partial = horizon != usize::MAX;
        let (is_at_end, end_of_source) = (start == text.len(), (Next::End, start, start));
        if is_at_end && (partial || !empty_at_end) {
            return end_of_source;
        }
        let may_be_empty = is_at_end || empty_inside && self.empty_modes.contains(&mode);
        let mut found = self.longest_match(text, start, (mode, may_be_empty), memo);
        if is_unmatched(&found) {
            if is_at_end {
                return end_of_source;
            } else if let Some(fallback) = self.fallback {
                found = self.unmatched_run(text, found, mode, memo.clone());
                found.rule = Ok(fallback);
            } else if start == 0 && text.starts_with(BYTE_ORDER_MARK) && !(partial && found.cut_off)
            {
                return self.advance(text, BYTE_ORDER_MARK.len(), request, memo);
            }
            found.cut_off |= start == 0 && BYTE_ORDER_MARK.starts_with(text);
        }
        if partial && found.cut_off || found.end > horizon {
            return end_of_source;
        }
        memo.budget = found.budget;
        if Set::IS_USED && found.overshot {
            self.note_overshoot(text, start..found.end, mode, memo);
        }
        (found.rule.map_or_else(Next::Fault, Next::Rule), start, found.end)
    }

    /// Extends an error over all the errors that follow it.
    fn unmatched_run(
        &self,
        text: &[u8],
        mut run: Found<Rule>,
        mode: usize,
        mut memo: Memo<impl StateSet>,
    ) -> Found<Rule> {
        while run.end < text.len() {
            let next = self.longest_match(text, run.end, (mode, false), &mut memo);
            run.cut_off |= next.cut_off;
            if !is_unmatched(&next) {
                return run;
            }
            run.end = next.end;
        }
        Found { cut_off: true, ..run }
    }
}

fn is_unmatched<Rule>(found: &Found<Rule>) -> bool {
    matches!(found.rule, Err(Fault::Unmatched))
}
