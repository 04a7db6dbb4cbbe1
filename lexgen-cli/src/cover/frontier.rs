//! The texts from which the search for samples has yet to go on.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use lexgen_codegen::machine::{ActionId, Machine};
use lexgen_codegen::spec::ModeId;

use crate::interpreter::reading::context;
use crate::interpreter::trace::Situation;

/// Texts that differ only deeper in the mode stack count as the same.
const MODES_TOLD_APART: usize = 4;
/// So many other texts are tried before one with an error more.
const COST_OF_ERROR: usize = 16;

/// A text that ends between two matches.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix {
    /// It grows with the texts that have led to the same entry, so that new entries come first.
    pub cost: usize,
    /// The order in which they were found.
    number: usize,
    pub text: Vec<u8>,
    pub error_count: usize,
    pub first_mode: ModeId,
    pub mode: ModeId,
    pub context: usize,
}

/// What the engine has made of a text.
pub struct Lexed<'a> {
    pub text: &'a [u8],
    pub first_mode: ModeId,
    pub situation: &'a Situation,
    pub last_action: Option<ActionId>,
    pub error_count: usize,
}

/// All that is taken to matter of a prefix.
#[derive(PartialEq, Eq, Hash)]
struct Ending {
    modes: Vec<ModeId>,
    context: usize,
    last_action: Option<ActionId>,
    last_byte: Option<u8>,
    has_error: bool,
}

pub struct Frontier {
    machine: &'static Machine,
    pending: BinaryHeap<Reverse<Prefix>>,
    endings: HashSet<Ending>,
    visits: HashMap<(ModeId, usize, bool), usize>,
}

impl Frontier {
    /// The empty text, in each of `modes`.
    pub fn new(machine: &'static Machine, modes: impl Iterator<Item = ModeId>) -> Self {
        let (pending, endings, visits) = Default::default();
        let mut frontier = Self { machine, pending, endings, visits };
        for first_mode in modes {
            let situation = &Situation::in_mode(first_mode);
            frontier.add(&Lexed {
                text: b"",
                first_mode,
                situation,
                last_action: None,
                error_count: 0,
            });
        }
        frontier
    }

    /// Unless one like it has been there.
    pub fn add(
        &mut self,
        &Lexed { text, first_mode, situation, last_action, error_count }: &Lexed,
    ) {
        let (mode, context) = (situation.mode(), context(self.machine, situation.previous, text));
        let modes = situation.modes.iter().rev().take(MODES_TOLD_APART).copied().collect();
        let (last_byte, has_error) = (text.last().copied(), error_count > 0);
        if self.endings.insert(Ending { modes, context, last_action, last_byte, has_error }) {
            let visits = self.visits.entry((mode, context, has_error)).or_default();
            let (cost, number) = (*visits + COST_OF_ERROR * error_count, self.endings.len());
            *visits += 1;
            let text = text.into();
            self.pending.push(Reverse(Prefix {
                cost,
                number,
                text,
                error_count,
                first_mode,
                mode,
                context,
            }));
        }
    }

    pub fn pop(&mut self) -> Option<Prefix> {
        self.pending.pop().map(|Reverse(prefix)| prefix)
    }
}
