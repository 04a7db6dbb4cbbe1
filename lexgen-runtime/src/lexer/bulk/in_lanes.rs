//! Fills a buffer from lanes where they are right and gain time, and from the ordinary scanner elsewhere.

#![allow(missing_docs, clippy::must_use_candidate)]

use alloc::boxed::Box;
use std::sync::OnceLock;

use super::tokens::Tokens;
use crate::automaton::tables::AnyTables;
use crate::engine::lanes::batch::Batch;
use crate::engine::lanes::table::{Ending, LaneTable};
use crate::engine::lanes::walk::{
    Boundaries, LANES, LONG_LANE, LaneStates, SHORT_LANE, States, TINY_LANE,
};
use crate::engine::memory::Memory;
use crate::engine::scanners::Scanners;
use crate::lexer::Lexer;
use crate::lexer::act::{Act, Rule};
use crate::lexer::run::noted;
use crate::probe;
use crate::text::source::sealed::Bytes;

/// Each table has 64 KiB, so later modes have none.
const MODES_WITH_LANES: usize = 8;

/// A lexer's tables for lanes, each made when it is first needed.
pub struct LaneTables<R>([OnceLock<Option<Box<LaneTable<R>>>>; MODES_WITH_LANES]);

impl<R: Rule> LaneTables<R> {
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self([const { OnceLock::new() }; MODES_WITH_LANES])
    }

    fn get(&self, tables: &impl AnyTables<Rule = R>, mode: usize) -> Option<&LaneTable<R>> {
        let ending = |rule: R| match (rule.is_simple(), rule.is_skip()) {
            (true, _) => Ending::Token,
            (_, true) => Ending::Skip,
            _ => Ending::Trap,
        };
        self.0
            .get(mode)?
            .get_or_init(|| LaneTable::new(tables, mode, ending).map(Box::new))
            .as_deref()
    }
}

/// The room that the two passes need.
struct Scratch<R> {
    states: States,
    boundaries: Boundaries,
    batch: Batch<R>,
}

/// See [`Lexgen::lexgen_fill`](crate::Lexgen::lexgen_fill).
pub fn fill<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    tokens: &mut Tokens<Token, Token::Error>,
    until: usize,
    scanners: S,
    lanes: &LaneTables<S::Rule>,
) -> bool {
    let (text, window) = (lexer.engine.source.raw_bytes(), lexer.engine.window());
    if Token::HAS_HOOKS || window.is_of_a_stream() || window.is_lent {
        return tokens.scan(lexer, until);
    }
    let (stop, mut scratch) = (until.min(text.len()), None);
    // The first token may come after a byte-order mark.
    let mut pause = 0;
    while tokens.scan(lexer, (lexer.engine.cursor.end + pause).min(until)) {
        let (pos, mode) = (lexer.engine.cursor.end, lexer.engine.cursor.memory.mode());
        if pos >= until {
            return true;
        }
        let lane = match stop.saturating_sub(pos) / LANES {
            TINY_LANE.. if probe::has_tiny_blocks() => TINY_LANE,
            LONG_LANE.. => LONG_LANE,
            // A block that reaches back is still quicker for so much.
            left if left >= SHORT_LANE / 3 && stop >= SHORT_LANE * LANES => SHORT_LANE,
            _ => return tokens.scan(lexer, until),
        };
        let Some(table) = lanes.get(scanners.tables(), mode) else {
            pause = lane;
            continue;
        };
        let Scratch { states, boundaries, batch } = scratch.get_or_insert_with(|| Scratch {
            states: [[0; size_of::<LaneStates>()]; LANES],
            boundaries: Boundaries::NONE,
            batch: Batch::new(table),
        });
        let block_start = pos.min(stop - lane * LANES);
        table.walk(&text[block_start..][..lane * LANES], states);
        let mut filler = Filler { lexer, tokens, scanners, table, mode, batch, traps: 0 };
        for (origin, states) in (block_start..).step_by(lane).zip(&*states) {
            if filler.lexer.engine.cursor.end < origin + lane {
                table.find_boundaries(&states[..lane], boundaries);
                if !filler.take_lane(origin, states, boundaries.places()) {
                    return false;
                } else if filler.lexer.engine.cursor.end >= until {
                    return true;
                }
            }
        }
        pause = 0;
    }
    false
}

struct Filler<'a, 's, S: Scanners, Token: Act<'s, S::Rule>> {
    lexer: &'a mut Lexer<'s, Token>,
    tokens: &'a mut Tokens<Token, Token::Error>,
    scanners: S,
    table: &'a LaneTable<S::Rule>,
    mode: usize,
    batch: &'a mut Batch<S::Rule>,
    traps: usize,
}

#[allow(clippy::cast_possible_truncation)] // The buffer has checked the text's length.
impl<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>> Filler<'_, 's, S, Token> {
    /// Moves the lexer past the last of a lane's `boundaries`. False if it comes to its end.
    #[inline(always)]
    fn take_lane(&mut self, origin: usize, states: &LaneStates, mut boundaries: &[u16]) -> bool {
        loop {
            let (engine, place) = (&self.lexer.engine, |&own: &u16| origin + usize::from(own));
            let pos = engine.cursor.end;
            boundaries =
                &boundaries[boundaries.iter().take_while(|own| place(own) < pos).count()..];
            let Some(next) = boundaries.first().map(place) else { return true };
            if next == pos && engine.is_settled() && engine.cursor.memory.mode() == self.mode {
                self.batch.collect(self.table, states, boundaries);
                self.take_batch(origin);
            }
            self.traps += 1;
            if !self.tokens.scan(self.lexer, next + 1) {
                return false;
            }
        }
    }

    #[inline(always)]
    fn take_batch(&mut self, origin: usize) {
        let Self { lexer, tokens, batch, scanners, .. } = self;
        let (text, mode) = (lexer.engine.source.raw_bytes(), lexer.engine.cursor.memory.mode());
        // With the mode a constant, so are the keywords.
        if mode == 0 {
            scanners
                .tables()
                .keywords(0)
                .for_each(|keywords| batch.find_keywords(&keywords, text, origin));
        } else {
            scanners
                .tables()
                .keywords(mode)
                .for_each(|keywords| batch.find_keywords(&keywords, text, origin));
        }
        batch.cut_before(|rule| !rule.is_simple());
        let (rules, starts, ends) = batch.matches();
        probe::count_in_bulk(rules.len());
        let (first_index, channels) =
            (tokens.tokens.len() + tokens.errors.len(), &mut tokens.channels);
        let matches = rules.iter().zip(starts).zip(ends).enumerate();
        tokens.tokens.extend(matches.map(|(index, ((&rule, &start), &end))| {
            let cursor = &mut lexer.engine.cursor;
            (cursor.start, cursor.end) = (origin + usize::from(start), origin + usize::from(end));
            cursor.memory.begin();
            let item = Token::act_on_rule(rule, lexer)
                .map_err(|_| unreachable!("a simple rule gives a token"));
            let Ok(token) = noted(item, lexer) else { unreachable!() };
            if lexer.channel() != token.lexgen_channel() {
                channels.push((first_index + index, lexer.channel()));
            }
            token
        }));
        tokens.starts.extend(starts.iter().map(|&start| origin as u32 + u32::from(start)));
        tokens.ends.extend(ends.iter().map(|&end| origin as u32 + u32::from(end)));
    }
}
