//! An automaton in the runtime's table format. The runtime's `automaton` folder defines it.

use std::collections::HashMap;

use automata_core::{Alphabet, Dfa, StateId};

use crate::machine::{Instruction, Program};
use crate::spec::Unit;

/// Little-endian numbers, as narrow as the largest allows.
#[derive(Clone, PartialEq, Eq)]
pub struct Cells {
    /// 1, 2 or 4 bytes.
    pub width: usize,
    pub bytes: Vec<u8>,
}

impl Cells {
    pub fn new(numbers: &[usize]) -> Self {
        let width = match numbers.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        };
        let mut bytes = Vec::with_capacity(numbers.len() * width);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        Self { width, bytes }
    }

    pub fn numbers(&self) -> impl Iterator<Item = usize> {
        self.bytes
            .chunks(self.width)
            .map(|cell| cell.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
    }
}

/// Zero is the dead state.
pub(super) fn state_number(state: Option<StateId>) -> usize {
    state.map_or(0, |state| state.index() + 1)
}

pub struct AutomatonTable {
    pub byte_classes: Cells,
    pub wide_classes: Trie,
    pub class_count: usize,
    pub next: Cells,
    pub accepts: Cells,
    pub entries: Cells,
}

impl AutomatonTable {
    pub(super) fn new(dfa: &Dfa, unit: Unit) -> Self {
        let number = state_number;
        let alphabet = dfa.alphabet();
        let class_count = alphabet.class_count();
        let mut next = vec![0; (dfa.state_count() + 1) * class_count];
        let mut accepts = vec![0];
        for state in dfa.states() {
            for (class, to) in dfa.transitions(state) {
                next[number(Some(state)) * class_count + class.index()] = number(Some(to));
            }
            accepts.push(dfa.tags(state).first().map_or(0, |tag| tag.index() + 1));
        }
        let (last_byte, wide_classes) = match unit {
            Unit::Char => ('\x7F', Trie::new(alphabet)),
            Unit::Byte => ('\u{FF}', Trie::uniform(0)),
        };
        let byte_classes: Vec<usize> =
            ('\0'..=last_byte).map(|c| alphabet.class_of(c).index()).collect();
        Self {
            byte_classes: Cells::new(&byte_classes),
            wide_classes,
            class_count,
            next: Cells::new(&next),
            accepts: Cells::new(&accepts),
            entries: Cells::new(&dfa.entries().iter().copied().map(number).collect::<Vec<_>>()),
        }
    }
}

/// Recursive rules in the format of the runtime's `automaton/program.rs`.
pub struct ProgramTable {
    pub code: Cells,
    pub sets: AutomatonTable,
}

impl ProgramTable {
    pub(super) fn new(program: &Program) -> Self {
        let code = program.code.iter().flat_map(|instruction| match *instruction {
            Instruction::Return => [0, 0, 0],
            Instruction::Read { set, next } => [1, set, next],
            Instruction::Choose { first, second, lazy } => [2 + usize::from(lazy), first, second],
            Instruction::Call { target, next } => [4, target, next],
            Instruction::Eof { next } => [5, 0, next],
            Instruction::Ask { predicate, next } => [6, predicate.0, next],
            Instruction::Act { action, next } => [7, action.0, next],
        });
        let sets = AutomatonTable::new(&program.set_automaton(), Unit::Char);
        Self { code: Cells::new(&code.collect::<Vec<_>>()), sets }
    }
}

/// The classes of the characters beyond ASCII.
pub struct Trie {
    pub top: Cells,
    pub middle: Cells,
    pub leaves: Cells,
}

const BLOCK: usize = 32;

impl Trie {
    fn uniform(class: usize) -> Self {
        Self { top: Cells::new(&[class]), middle: Cells::new(&[]), leaves: Cells::new(&[]) }
    }

    fn new(alphabet: &Alphabet) -> Self {
        let wide = alphabet.ranges().filter(|(range, _)| !range.end().is_ascii());
        let mut spans: Vec<Span> =
            wide.map(|(r, class)| (*r.start() as usize, class.index())).collect();
        if let [(_, class)] = spans[..] {
            return Self::uniform(class);
        }
        spans[0].0 = 0;
        let (leaves, spans) = share_blocks(&spans);
        let (middle, spans) = share_blocks(&spans);
        let mut top = Vec::new();
        for (start, block) in spans {
            top.resize(start, top.last().copied().unwrap_or(0));
            top.push(block);
        }
        Self { top: Cells::new(&top), middle: Cells::new(&middle), leaves: Cells::new(&leaves) }
    }
}

/// An index, and the value from there to the next span. The last span has no end.
type Span = (usize, usize);

/// Cuts a sequence into blocks. Returns the distinct blocks, and the sequence of their numbers.
fn share_blocks(spans: &[Span]) -> (Vec<usize>, Vec<Span>) {
    let (mut blocks, mut numbers, mut result) = (Vec::new(), HashMap::new(), Vec::new());
    let (mut current, mut block_index) = (0, 0);
    loop {
        let mut block = [0; BLOCK];
        for (offset, cell) in block.iter_mut().enumerate() {
            while spans.get(current + 1).is_some_and(|next| next.0 <= block_index * BLOCK + offset)
            {
                current += 1;
            }
            *cell = spans[current].1;
        }
        let number = *numbers.entry(block).or_insert_with(|| {
            blocks.extend(block);
            blocks.len() / BLOCK - 1
        });
        result.push((block_index, number));
        // A block that lies within one span repeats until the next span begins.
        let repeats = spans[current].0 <= block_index * BLOCK;
        block_index = match spans.get(current + 1) {
            Some(next) if repeats => next.0 / BLOCK,
            None if repeats => return (blocks, result),
            _ => block_index + 1,
        };
    }
}
