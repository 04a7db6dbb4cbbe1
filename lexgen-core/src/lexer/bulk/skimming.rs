//! Fills a buffer by skimming where that gains time, and from the ordinary loop elsewhere.

#![allow(missing_docs, clippy::must_use_candidate)]

use alloc::boxed::Box;
use std::sync::OnceLock;

use super::pace::Pace;
use super::tokens::Tokens;
use crate::automaton::tables::AnyTables;
use crate::engine::memory::Memory;
use crate::engine::scanners::Scanners;
use crate::engine::skim::batch::{Batch, READ, Stop};
use crate::engine::skim::table::{SkimTable, Use};
use crate::lexer::Lexer;
use crate::lexer::act::{Act, Rule};
use crate::probe;
use crate::text::context::BYTE_ORDER_MARK;
use crate::text::source::sealed::Bytes;
use crate::text::vector::Block;

/// Each table has 128 KiB, so later modes have none.
const SKIMMED_MODES: usize = 16;
/// For less, a table is not worth making.
const SHORTEST_TEXT: usize = 1024;

/// A lexer's tables for skimming, each made when it is first needed.
pub struct SkimTables<R>([OnceLock<Option<Box<SkimTable<R>>>>; SKIMMED_MODES]);

impl<R: Rule + 'static> SkimTables<R> {
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self([const { OnceLock::new() }; SKIMMED_MODES])
    }

    #[inline]
    fn get(&self, tables: &impl AnyTables<Rule = R>, mode: usize) -> Option<&SkimTable<R>> {
        let use_of = |rule: R| match (rule.is_simple(), rule.is_skip()) {
            (true, _) => Use::Keep,
            (_, true) => Use::Drop,
            _ => Use::Leave,
        };
        self.0
            .get(mode)?
            .get_or_init(|| SkimTable::new(tables, mode, use_of).map(Box::new))
            .as_deref()
    }
}

/// See [`Lexgen::lexgen_fill`](crate::Lexgen::lexgen_fill).
pub fn fill<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    tokens: &mut Tokens<Token, Token::Error>,
    until: usize,
    scanners: S,
    tables: &SkimTables<S::Rule>,
) -> bool {
    let (length, window, is_test) =
        (lexer.engine.source.raw_bytes().len(), lexer.engine.window(), probe::has_tiny_blocks());
    if Token::HAS_HOOKS
        || window.is_of_a_stream()
        || window.is_lent
        || length < SHORTEST_TEXT && !is_test
    {
        return tokens.scan(lexer, until);
    }
    let (mut batch, mut pace, mut next) = (None, Pace::new(), BYTE_ORDER_MARK.len() + 1);
    while tokens.scan(lexer, next.min(until)) {
        let (pos, count) = (lexer.engine.cursor.end, tokens.len());
        if pos >= until {
            return true;
        } else if pos + READ > until.min(length) {
            return tokens.scan(lexer, until);
        }
        let table = tables.get(scanners.tables(), lexer.engine.cursor.memory.mode());
        if let Some(table) = table.filter(|_| lexer.engine.is_settled()) {
            let batch = match &mut batch {
                Some(batch) => batch,
                none => none.insert(Batch::new(table)),
            };
            let mut gathering =
                Gathering { lexer, tokens, batch, scanners, limit: until.min(length) };
            if Block::IS_VECTOR || is_test {
                while gathering.skim(table, &mut pace) {
                    let end = pace.pause_at(gathering.lexer.engine.cursor.end);
                    if !gathering.scan(end) {
                        break;
                    }
                }
            } else {
                // In machine words, cutting into pieces costs more than it gains.
                gathering.scan(until);
            }
            probe::count_in_bulk(tokens.len() - count);
        }
        next = pace.leave_to_lexer(lexer.engine.cursor.end, tokens.len() - count);
    }
    false
}

/// The two ways to fill a batch. Each delivers it in the end, and returns false if the next token takes the lexer.
struct Gathering<'a, 's, S: Scanners, Token: Act<'s, S::Rule>> {
    lexer: &'a mut Lexer<'s, Token>,
    tokens: &'a mut Tokens<Token, Token::Error>,
    batch: &'a mut Batch<S::Rule>,
    scanners: S,
    /// Only matches that end before this offset are gathered.
    limit: usize,
}

impl<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>> Gathering<'_, 's, S, Token> {
    /// Goes on until traps have cost more than skimming gains.
    #[inline(never)]
    fn skim(&mut self, table: &SkimTable<S::Rule>, pace: &mut Pace) -> bool {
        let (engine, limit, scanners) = (&self.lexer.engine, self.limit, self.scanners);
        let (text, situation, mut pos) =
            (engine.source.raw_bytes(), engine.cursor.memory.situation(), engine.cursor.end);
        let mut passed = pos;
        let goes_on = loop {
            let before = self.batch.len();
            let stop = self.batch.skim(table, &text[..limit], pos);
            pace.gain(self.batch.len() - before);
            match stop {
                Stop::Trap(start) if !table.needs_lexer[usize::from(text[start])] => {
                    match scanners.scan(text, start, situation).before(limit) {
                        Some((rule, _, end)) if rule.is_skip() => (pos, passed) = (end, end),
                        Some((rule, start, end)) if rule.is_simple() => {
                            self.batch.push(rule, start, end);
                            pos = end;
                            if !pace.pays_for_trap() {
                                break true;
                            }
                        }
                        _ => break false,
                    }
                }
                Stop::Pause(later) if later + READ <= limit => {
                    self.deliver(passed);
                    pos = later;
                }
                Stop::Trap(_) | Stop::Pause(_) => break false,
            }
        };
        self.deliver(passed);
        goes_on
    }

    /// Runs the `match` code alone, until a match ends at or after `until`.
    #[inline(never)]
    fn scan(&mut self, until: usize) -> bool {
        let (engine, limit, scanners) = (&self.lexer.engine, self.limit, self.scanners);
        let (text, situation, mut pos) =
            (engine.source.raw_bytes(), engine.cursor.memory.situation(), engine.cursor.end);
        // A batch does not keep the previous token up to date.
        let mut goes_on = scanners.tables().contexts().previous_count == 1;
        while goes_on && pos < until && text.len() >= READ {
            goes_on = self.batch.fill_with(|| {
                loop {
                    let (rule, start, end) = scanners.scan(text, pos, situation).before(limit)?;
                    if rule.is_simple() {
                        pos = end;
                        return Some((rule, start, end));
                    }
                    pos = rule.is_skip().then_some(end)?;
                }
            });
            self.deliver(pos);
        }
        goes_on
    }

    #[inline(always)]
    fn deliver(&mut self, passed: usize) {
        deliver(self.batch, self.scanners, self.lexer, self.tokens);
        // It need not pass a comment again.
        self.lexer.engine.cursor.end = self.lexer.engine.cursor.end.max(passed);
    }
}

/// Makes tokens of the batch, and moves the lexer to the last.
#[inline(never)]
fn deliver<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    batch: &mut Batch<S::Rule>,
    scanners: S,
    lexer: &mut Lexer<'s, Token>,
    tokens: &mut Tokens<Token, Token::Error>,
) {
    let (text, mode) = (lexer.engine.source.raw_bytes(), lexer.engine.cursor.memory.mode());
    // With the mode a constant, so are the keywords.
    if mode == 0 {
        for keywords in scanners.tables().keywords(0) {
            batch.find_keywords(&keywords, text);
        }
    } else {
        for keywords in scanners.tables().keywords(mode) {
            batch.find_keywords(&keywords, text);
        }
    }
    let (rules, spans) = batch.take();
    let Some(&last) = spans.last() else { return };
    let move_to = |span: [u32; 2], lexer: &mut Lexer<'s, Token>| {
        [lexer.engine.cursor.start, lexer.engine.cursor.end] = span.map(|offset| offset as usize);
    };
    lexer.engine.begin();
    let (first_index, channels) = (tokens.tokens.len() + tokens.errors.len(), &mut tokens.channels);
    tokens.tokens.extend(rules.iter().zip(spans).enumerate().map(|(index, (&rule, &span))| {
        if S::Rule::HAS_SLICED {
            move_to(span, lexer);
        }
        lexer.engine.cursor.memory.set_channel(0);
        let Ok(token) = Token::act_on_rule(rule, lexer) else {
            unreachable!("a simple rule gives a token")
        };
        if lexer.channel() != token.lexgen_channel() {
            channels.push((first_index + index, lexer.channel()));
        }
        token
    }));
    tokens.push_spans(spans);
    move_to(last, lexer);
    if let Some(context) = lexer.engine.cursor.memory.context_mut()
        && let Some(class) = tokens.tokens.last().and_then(Token::class_as_previous)
    {
        context.previous = class;
    }
}
