//! Moves a lexer to its next match, with whichever scanner can tell.

use super::scan::{Scan, Scanner};
use crate::source::sealed::Bytes;
use crate::state::State;
use crate::tables::advance::{Located, Next, Request};
use crate::tables::longest_match::Tables;
use crate::tables::memo::{Memo, StateSet};
use crate::vector::{WIDTH, unlikely};
use crate::{Lexer, Lexgen, Reason, Span};

/// Up to so many bytes, a memo is copied for the slow path, for the same reason as `Request`.
const SMALL_MEMO: usize = 128;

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
