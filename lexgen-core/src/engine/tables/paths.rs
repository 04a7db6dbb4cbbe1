//! Runs the rules that no finite automaton can match: those that recurse, or have code inside.
//!
//! All paths through the rule advance together, in order of preference, each with its own stack of
//! calls. The stacks share their frames. Memory is bounded, and a budget bounds the work.

use super::budget::Budget;
use crate::automaton::dfa::DEAD;
use crate::automaton::program::{
    ACT, ASK, CALL, CHOOSE, CHOOSE_LAZILY, Program, READ, READ_EOF, RETURN,
};

/// Most runs need no more paths and frames than this, and would spend longer clearing room for more.
const VERY_FEW: usize = 16;
/// The paths and frames that fit on the machine's stack.
const FEW: usize = 128;
/// The most that there can be, with an allocator.
#[cfg(feature = "alloc")]
const MANY: usize = 8192;
/// Each path may pass so many instructions between two characters, on average.
const SEEN_PER_PATH: usize = 8;

/// The actions that a path has passed, as its [`Guide`] numbers them. Zero is none.
pub(crate) type Trail = u32;

/// Deals with the code on the paths.
pub(crate) trait Guide {
    /// `None` if that needs more text. It may be asked twice, and must then say the same.
    fn holds(&mut self, predicate: usize, pos: usize) -> Option<bool>;

    fn extend(&mut self, trail: Trail, _action: usize, _pos: usize) -> Trail {
        trail
    }

    /// No path is of interest beyond this offset.
    fn last_end(&self) -> usize {
        usize::MAX
    }
}

impl<F: FnMut(usize, usize) -> Option<bool>> Guide for F {
    fn holds(&mut self, predicate: usize, pos: usize) -> Option<bool> {
        self(predicate, pos)
    }
}

#[derive(Default)]
pub(crate) struct Run {
    /// Where the longest match ends, and the trail of its best path.
    pub end: Option<usize>,
    pub trail: Trail,
    pub read_eof: bool,
    pub reach: usize,
    pub cut_off: bool,
}

/// The paths, their frames or the work became too much, once the text was read up to `pos`.
pub(crate) struct Exhausted {
    pub pos: usize,
}

#[derive(Clone, Copy, Default)]
struct Path {
    instruction: u32,
    trail: Trail,
    /// Zero is the empty stack.
    frame: u16,
    /// It went through a lazy quantifier.
    lazy: bool,
}

impl Path {
    /// Two paths with one key have the same future, so the preferred one stands for both.
    fn key(self) -> u64 {
        u64::from(self.instruction) << 17 | u64::from(self.frame) << 1 | u64::from(self.lazy)
    }
}

#[derive(Clone, Copy, Default)]
struct Frame {
    return_to: u32,
    parent: u16,
    /// The frames on top of this one form a list, so that equal stacks are one frame.
    first_child: u16,
    next_sibling: u16,
}

impl Program<'_> {
    #[inline(never)]
    pub(crate) fn run(
        &self,
        entry: usize,
        (text, start): (&[u8], usize),
        guide: &mut dyn Guide,
        budget: &mut Budget,
    ) -> Result<Run, Exhausted> {
        let mut run = |paths: &mut [_], frames: &mut [_], seen: &mut [_], budget: &mut _| {
            Search::new(self, guide, paths, frames, seen).run(entry, text, start, budget)
        };
        let before = *budget;
        let result =
            on_stack::<VERY_FEW, _>(|paths, frames, seen| run(paths, frames, seen, budget));
        if result.is_ok() {
            return result;
        }
        *budget = before;
        let result = on_stack::<FEW, _>(|paths, frames, seen| run(paths, frames, seen, budget));
        #[cfg(feature = "alloc")]
        if result.is_err() && !budget.is_overdrawn() {
            budget.spend(MANY);
            let paths = &mut alloc::vec![Path::default(); 3 * MANY];
            let frames = &mut alloc::vec![Frame::default(); MANY];
            return run(
                paths,
                frames,
                &mut alloc::vec![Seen::default(); SEEN_PER_PATH * MANY],
                budget,
            );
        }
        result
    }
}

#[inline(never)]
fn on_stack<const SIZE: usize, T>(
    run: impl FnOnce(&mut [Path], &mut [Frame], &mut [Seen]) -> T,
) -> T {
    run(
        [[Path::default(); SIZE]; 3].as_flattened_mut(),
        &mut [Frame::default(); SIZE],
        [[Seen::default(); SIZE]; SEEN_PER_PATH].as_flattened_mut(),
    )
}

/// A list in a buffer of fixed size.
struct List<'a, T> {
    buffer: &'a mut [T],
    len: usize,
}

impl<'a, T: Copy> List<'a, T> {
    fn new(buffer: &'a mut [T]) -> Self {
        Self { buffer, len: 0 }
    }

    fn push(&mut self, item: T) -> Option<()> {
        *self.buffer.get_mut(self.len)? = item;
        self.len += 1;
        Some(())
    }

    fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self.buffer[self.len])
    }
}

/// A slot of a hash set. It is free unless it is from the current round.
#[derive(Clone, Copy, Default)]
struct Seen {
    key: u64,
    round: usize,
}

struct Search<'a> {
    program: &'a Program<'a>,
    guide: &'a mut dyn Guide,
    current: List<'a, Path>,
    next: List<'a, Path>,
    pending: List<'a, Path>,
    frames: List<'a, Frame>,
    seen: &'a mut [Seen],
    seen_count: usize,
    round: usize,
    /// Where the paths of this round are.
    pos: usize,
    /// The trail of the first path to match in this round, which ends the lazy ones after it.
    matched: Option<Trail>,
    lacks_an_answer: bool,
}

#[allow(clippy::cast_possible_truncation)] // Instructions and frames are counted in these types.
impl<'a> Search<'a> {
    fn new(
        program: &'a Program,
        guide: &'a mut dyn Guide,
        paths: &'a mut [Path],
        frames: &'a mut [Frame],
        seen: &'a mut [Seen],
    ) -> Self {
        let (current, paths) = paths.split_at_mut(paths.len() / 3);
        let (next, pending) = paths.split_at_mut(current.len());
        let [current, next, pending] = [current, next, pending].map(List::new);
        let frames = List { buffer: frames, len: 1 };
        Self {
            program,
            guide,
            current,
            next,
            pending,
            frames,
            seen,
            seen_count: 0,
            round: 1,
            pos: 0,
            matched: None,
            lacks_an_answer: false,
        }
    }

    fn run(
        mut self,
        entry: usize,
        text: &[u8],
        start: usize,
        budget: &mut Budget,
    ) -> Result<Run, Exhausted> {
        let mut run = Run { reach: start, ..Run::default() };
        self.pos = start;
        let exhausted = |pos: usize| Exhausted { pos };
        self.follow(Path { instruction: entry as u32, ..Path::default() }, false)
            .ok_or(exhausted(start))?;
        loop {
            if let Some(trail) = self.matched {
                (run.end, run.trail) = (Some(run.reach), trail);
            }
            let character = self.program.sets.classes.at(text, run.reach);
            let after = character.map_or(run.reach, |(_, after)| after);
            if after > self.guide.last_end() {
                return Ok(run);
            }
            run.cut_off = character.is_none() && self.next.len > 0;
            budget.read(run.reach, after);
            budget.spend(self.seen_count);
            if budget.is_overdrawn() {
                // The error covers all that has paid already, so the next token can pay again.
                return Err(exhausted(budget.reach()));
            }
            self.pos = after;
            self.step(character.map(|(class, _)| class)).ok_or(exhausted(after))?;
            if let (None, Some(trail)) = (character, self.matched) {
                (run.end, run.trail, run.read_eof) = (Some(after), trail, true);
            }
            if character.is_none() || self.next.len == 0 && self.matched.is_none() {
                return Ok(Run { cut_off: run.cut_off || self.lacks_an_answer, ..run });
            }
            run.reach = after;
        }
    }

    /// Moves every path over a character of this class, or over `EOF`.
    fn step(&mut self, class: Option<usize>) -> Option<()> {
        core::mem::swap(&mut self.current, &mut self.next);
        (self.next.len, self.seen_count, self.matched) = (0, 0, None);
        self.round += 1;
        let sets = &self.program.sets;
        for index in 0..self.current.len {
            let path = self.current.buffer[index];
            let [operation, set, next] = self.program.instruction(path.instruction);
            let reads = match class {
                Some(class) => {
                    operation == READ && sets.target(sets.entries.get(set), class) != DEAD
                }
                None => operation == READ_EOF,
            };
            if reads {
                self.follow(Path { instruction: next as u32, ..path }, class.is_none())?;
            }
        }
        Some(())
    }

    /// Follows a path depth first to everywhere that it can read next.
    fn follow(&mut self, path: Path, at_eof: bool) -> Option<()> {
        self.pending.push(path)?;
        while let Some(path) = self.pending.pop() {
            if self.matched.is_some() && path.lazy || !self.is_new(path)? {
                continue;
            }
            let [operation, first, second] = self.program.instruction(path.instruction);
            let to = |instruction: usize| Path { instruction: instruction as u32, ..path };
            match operation {
                RETURN if path.frame == 0 => self.matched = self.matched.or(Some(path.trail)),
                RETURN => {
                    let Frame { return_to, parent, .. } =
                        self.frames.buffer[usize::from(path.frame)];
                    self.pending.push(Path { instruction: return_to, frame: parent, ..path })?;
                }
                CHOOSE | CHOOSE_LAZILY => {
                    let lazy = path.lazy || operation == CHOOSE_LAZILY;
                    self.pending.push(Path { lazy, ..to(second) })?;
                    self.pending.push(Path { lazy, ..to(first) })?;
                }
                CALL => {
                    let frame = self.frame_on(path.frame, second as u32)?;
                    self.pending.push(Path { frame, ..to(first) })?;
                }
                ASK => match self.guide.holds(first, self.pos) {
                    Some(true) => self.pending.push(to(second))?,
                    answer => self.lacks_an_answer |= answer.is_none(),
                },
                ACT => {
                    let trail = self.guide.extend(path.trail, first, self.pos);
                    self.pending.push(Path { trail, ..to(second) })?;
                }
                READ_EOF if at_eof => self.pending.push(to(second))?,
                _ => self.next.push(path)?,
            }
        }
        Some(())
    }

    /// Notes that `path` was seen in this round.
    fn is_new(&mut self, path: Path) -> Option<bool> {
        let (key, mask) = (path.key(), self.seen.len() - 1);
        let mut slot =
            ((key as u32).wrapping_mul(0x9E37_79B9) >> (32 - self.seen.len().ilog2())) as usize;
        while self.seen[slot].round == self.round {
            if self.seen[slot].key == key {
                return Some(false);
            }
            slot = (slot + 1) & mask;
        }
        self.seen[slot] = Seen { key, round: self.round };
        self.seen_count += 1;
        (self.seen_count < self.seen.len() / 4 * 3).then_some(true)
    }

    fn frame_on(&mut self, parent: u16, return_to: u32) -> Option<u16> {
        let first_child = self.frames.buffer[usize::from(parent)].first_child;
        let mut child = first_child;
        while child != 0 {
            let frame = self.frames.buffer[usize::from(child)];
            if frame.return_to == return_to {
                return Some(child);
            }
            child = frame.next_sibling;
        }
        let fresh = self.frames.len as u16;
        self.frames.push(Frame { return_to, parent, first_child: 0, next_sibling: first_child })?;
        self.frames.buffer[usize::from(parent)].first_child = fresh;
        Some(fresh)
    }
}
