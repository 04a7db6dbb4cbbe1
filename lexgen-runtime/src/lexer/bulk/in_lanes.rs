//! Fills a buffer from lanes where they are right and gain time, and from the ordinary scanner elsewhere.

#![allow(missing_docs, clippy::must_use_candidate)]

use alloc::boxed::Box;
use std::sync::OnceLock;

use super::choice::Choice;
use super::lane::Lane;
use super::tokens::Tokens;
use crate::automaton::tables::AnyTables;
use crate::engine::lanes::batch::Batch;
use crate::engine::lanes::starts::likely_start;
use crate::engine::lanes::table::{Ending, LaneTable};
use crate::engine::lanes::walk::{LANES, LONGEST_LANE, LaneStates};
use crate::engine::memory::Memory;
use crate::engine::scanners::Scanners;
use crate::lexer::Lexer;
use crate::lexer::act::{Act, Rule};
use crate::probe;
use crate::text::source::sealed::Bytes;
use crate::text::vector::WIDTH;

/// With shorter lanes, the seams cost more than the lanes gain.
const SHORTEST_LANE: usize = 256;
const USUAL_GAP: usize = 64;
/// Each table has 128 KiB, so later modes have none.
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
    let (text, is_tiny) = (&text[..until.min(text.len())], probe::has_tiny_blocks());
    let (mut choice, mut pause, mut scratch) = (Choice::new(), Choice::FIRST_PAUSE, None);
    let (mut passed, mut count) = (lexer.engine.cursor.end, tokens.tokens.len());
    // This also keeps lanes from the start of the text, and its byte-order mark.
    while tokens.scan(lexer, (lexer.engine.cursor.end + if is_tiny { 0 } else { pause }).min(until))
    {
        let (pos, mode) = (lexer.engine.cursor.end, lexer.engine.cursor.memory.mode());
        let left = text.len().saturating_sub(pos);
        let lane = if is_tiny { WIDTH } else { lane_for(left) };
        if pos >= until {
            return true;
        } else if left < if is_tiny { lane } else { lane * LANES } {
            return tokens.scan(lexer, until);
        }
        pause = choice.pause_after(pos.saturating_sub(passed), &tokens.tokens[count..]);
        (passed, count) = (pos, tokens.tokens.len());
        if pause > 0 && !is_tiny {
            continue;
        }
        let Some(table) = lanes.get(scanners.tables(), mode) else {
            pause = lane * LANES;
            continue;
        };
        let scratch = match &mut scratch {
            Some(scratch) => scratch,
            none => none.insert(Scratch::new(table)),
        };
        let Some(scans) = scratch.fill_block(lexer, tokens, scanners, table, (text, lane)) else {
            return false;
        };
        if lexer.engine.cursor.end >= until {
            return true;
        }
        choice.traps_per_kib = scans * 1024 / (lane * LANES);
    }
    false
}

/// The length that cuts so many bytes into equal blocks, and as few as can be. Some go between the lanes.
fn lane_for(bytes: usize) -> usize {
    let share = bytes / (LANES * bytes.div_ceil(LANES * (LONGEST_LANE + USUAL_GAP)).max(1));
    (share.saturating_sub(USUAL_GAP) / WIDTH * WIDTH).max(SHORTEST_LANE)
}

/// Where the lanes of a block start. The ordinary scanner takes the gaps, and near the end they may overlap.
fn origins(text: &[u8], mut origin: usize, lane: usize) -> [usize; LANES] {
    core::array::from_fn(|number| {
        if number > 0 {
            let rest = &text[origin + lane..];
            let gap = likely_start(&rest[..rest.len().min(lane / 2)]).unwrap_or(0);
            origin = (origin + lane + gap).min(text.len() - lane);
        }
        origin
    })
}

/// The room for the two passes.
struct Scratch<R> {
    states: [LaneStates; LANES],
    batch: Batch<R>,
}

impl<R: Rule> Scratch<R> {
    #[inline(always)]
    fn new(table: &LaneTable<R>) -> Self {
        Self { states: [[0; size_of::<LaneStates>()]; LANES], batch: Batch::new(table) }
    }

    /// Returns how often the ordinary scanner had to help, unless the lexer comes to its end.
    #[inline(never)]
    fn fill_block<'s, Token: Act<'s, R>>(
        &mut self,
        lexer: &mut Lexer<'s, Token>,
        tokens: &mut Tokens<Token, Token::Error>,
        scanners: impl Scanners<Rule = R>,
        table: &LaneTable<R>,
        (text, length): (&[u8], usize),
    ) -> Option<usize> {
        let (Self { states, batch }, cursor) = (self, &lexer.engine.cursor);
        let (origins, mode, mut scans) =
            (origins(text, cursor.end, length), cursor.memory.mode(), 0);
        table.walk(text, &origins, length, states);
        for (origin, states) in origins.into_iter().zip(&*states) {
            let mut lane = Lane { table, mode, origin, states: &states[1..=length], scans: 0 };
            if lane.meet(origin, lexer, tokens)? {
                batch.collect(table, states, length);
                find_keywords(batch, scanners, mode, lexer.engine.source.raw_bytes(), origin);
                lane.take(batch.matches(), lexer, tokens)?;
            }
            scans += lane.scans;
        }
        Some(scans)
    }
}

#[inline(never)]
fn find_keywords<S: Scanners<Rule: Rule>>(
    batch: &mut Batch<S::Rule>,
    scanners: S,
    mode: usize,
    text: &[u8],
    origin: usize,
) {
    let is_trap = |rule: S::Rule| !rule.is_simple();
    // With the mode a constant, so are the keywords.
    if mode == 0 {
        for keywords in scanners.tables().keywords(0) {
            batch.find_keywords(&keywords, text, origin, is_trap);
        }
    } else {
        for keywords in scanners.tables().keywords(mode) {
            batch.find_keywords(&keywords, text, origin, is_trap);
        }
    }
}
