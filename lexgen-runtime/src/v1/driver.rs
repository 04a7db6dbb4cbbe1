//! Moves a lexer to its next match, with whichever scanner can tell.

use super::scan::{BYTE_ORDER_MARK, Scan, Scanner};
use super::tables::{Found, Tables};
use crate::source::sealed::Bytes;
use crate::state::State;
use crate::vector::WIDTH;
use crate::{Lexer, Lexgen, Reason};

/// What comes next in the source.
#[derive(Clone, Copy)]
pub enum Next<Rule> {
    Rule(Rule),
    /// The source has ended, or a partial lexer needs more of it.
    End,
    Fault(Reason),
}

/// Sets the lexer's span to the next token, and returns its rule. That is never a plain skip.
///
/// The scanner is compiled twice. The copy here serves the common case with no loop and no call: a
/// loop around it would make the compiler load all its constants for every token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn advance<'s, Rule: Scanner, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>) -> Next<Rule> {
    let (text, mode) = (lexer.source().raw_bytes(), lexer.state.mode());
    let (mut pos, mut is_undecided) = (lexer.end, false);
    if !lexer.partial && text.len() >= WIDTH {
        let Scan { rule, start, end } = Rule::scan(text, pos, mode);
        if let Some(rule) = rule
            && !rule.is_skip()
        {
            (lexer.start, lexer.end) = (start, end);
            return Next::Rule(rule);
        }
        (pos, is_undecided) = (end, rule.is_none());
    }
    // The lexer is not passed by reference, so that it can stay in registers.
    let next;
    (next, lexer.start, lexer.end) = advance_slowly(text, pos, is_undecided, mode, lexer.partial);
    next
}

/// What comes from `pos` on, with its start and end.
#[cold]
#[inline(never)]
fn advance_slowly<Rule: Scanner>(
    text: &[u8],
    mut pos: usize,
    mut is_undecided: bool,
    mode: usize,
    partial: bool,
) -> (Next<Rule>, usize, usize) {
    loop {
        let scan = if is_undecided { Scan::undecided(pos) } else { Rule::scan(text, pos, mode) };
        let found = match scan {
            Scan { rule: Some(rule), start, end } if end < text.len() || !partial => {
                (Next::Rule(rule), start, end)
            }
            Scan { start, .. } => Rule::tables().advance(text, start, mode, partial),
        };
        match found {
            (Next::Rule(rule), _, end) if rule.is_skip() => (pos, is_undecided) = (end, false),
            _ => return found,
        }
    }
}

/// The lexer's memory between tokens.
#[inline(always)]
pub fn state<'a, 's, Token: Lexgen<'s>>(
    lexer: &'a mut Lexer<'s, Token>,
) -> &'a mut Token::LexerState {
    &mut lexer.state
}

impl<Rule: Copy> Tables<'_, Rule> {
    /// What comes at `start`, with its start and end.
    #[inline(never)]
    fn advance(
        &self,
        text: &[u8],
        start: usize,
        mode: usize,
        partial: bool,
    ) -> (Next<Rule>, usize, usize) {
        let end_of_source = (Next::End, start, start);
        if start == text.len() {
            return end_of_source;
        }
        let mut found = self.longest_match(text, start, mode);
        if is_unmatched(&found) {
            if let Some(fallback) = self.fallback {
                found = self.unmatched_run(text, found, mode);
                found.rule = Ok(fallback);
            } else if start == 0 && text.starts_with(BYTE_ORDER_MARK) && !(partial && found.cut_off)
            {
                return self.advance(text, BYTE_ORDER_MARK.len(), mode, partial);
            }
            found.cut_off |= start == 0 && BYTE_ORDER_MARK.starts_with(text);
        }
        if partial && found.cut_off {
            return end_of_source;
        }
        (found.rule.map_or_else(Next::Fault, Next::Rule), start, found.end)
    }

    /// Extends an error over all the errors that follow it.
    fn unmatched_run(&self, text: &[u8], mut run: Found<Rule>, mode: usize) -> Found<Rule> {
        while run.end < text.len() {
            let next = self.longest_match(text, run.end, mode);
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
    matches!(found.rule, Err(Reason::Unmatched))
}
