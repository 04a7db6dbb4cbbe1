//! A partition of states that can be refined in time proportional to what moves.

use crate::StateId;

/// Blocks are ranges of one array, in which each block's marked states come first.
pub(super) struct Partition {
    states: Vec<StateId>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

impl Partition {
    /// One block for each group. States in no group take no part.
    pub fn new<'a>(state_count: usize, groups: impl Iterator<Item = &'a [StateId]>) -> Self {
        let mut partition = Self {
            states: Vec::with_capacity(state_count),
            place_of: vec![0; state_count],
            block_of: vec![0; state_count],
            blocks: Vec::new(),
            touched: Vec::new(),
        };
        for group in groups {
            let start = partition.states.len();
            for &state in group {
                partition.place_of[state.index()] = partition.states.len();
                partition.block_of[state.index()] = partition.blocks.len();
                partition.states.push(state);
            }
            partition.blocks.push(Block { start, marked_end: start, end: start + group.len() });
        }
        partition
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn block_of(&self, state: StateId) -> usize {
        self.block_of[state.index()]
    }

    pub fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Marks a state that is not marked yet.
    pub fn mark(&mut self, state: StateId) {
        let number = self.block_of[state.index()];
        let block = &mut self.blocks[number];
        if block.marked_end == block.start {
            self.touched.push(number);
        }
        let (from, to) = (self.place_of[state.index()], block.marked_end);
        let displaced = self.states[to];
        self.states[from] = displaced;
        self.states[to] = state;
        self.place_of[displaced.index()] = from;
        self.place_of[state.index()] = to;
        block.marked_end += 1;
    }

    /// Splits the marked states of each block from the others. The smaller part gets a new number.
    pub fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[number];
            let unmarked = |start, end| Block { start, marked_end: start, end };
            if middle == end {
                self.blocks[number] = unmarked(start, end);
                continue;
            }
            let (mut small, mut large) = (unmarked(start, middle), unmarked(middle, end));
            if middle - start > end - middle {
                (small, large) = (large, small);
            }
            self.blocks[number] = large;
            for state in &self.states[small.start..small.end] {
                self.block_of[state.index()] = self.blocks.len();
            }
            self.blocks.push(small);
        }
    }
}
