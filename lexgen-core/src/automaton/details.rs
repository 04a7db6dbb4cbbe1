//! What is looked at only once a rule has won: its groups, and the text that it runs on to.

use super::cells::Cells;
use super::dfa::Automaton;

/// An `until` has at most so many pieces.
pub(crate) const MOST_PIECES: usize = 16;
/// The threads of a pattern with more positions are kept on the heap.
pub(crate) const MOST_POSITIONS_ON_STACK: usize = 256;

#[derive(Clone, Copy)]
pub struct Details {
    pub(crate) groups: Option<Groups>,
    pub(crate) until: Option<&'static [Piece]>,
}

/// A pattern as its *positions*, each of which reads one character.
#[derive(Clone, Copy)]
pub(crate) struct Groups {
    pub names: &'static [&'static str],
    pub position_count: usize,
    /// A zero, and then records. That of the start comes first.
    ///
    /// A position's record has its number, its set and a count of arcs, and then those arcs, best first.
    /// An arc is the offset of its target's record, or zero for the end, and the offset of its marks.
    /// Marks are a count, and then twice a group's number where it opens, or one more where it closes.
    pub code: Cells<'static>,
    /// An entry for each set, from which it accepts the members.
    pub sets: &'static Automaton<'static>,
}

#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Piece {
    Text(&'static [u8]),
    /// What the group with this number matched.
    Group(usize),
}

impl Groups {
    pub const fn check_room(&self) {
        assert!(
            cfg!(feature = "alloc") || self.position_count <= MOST_POSITIONS_ON_STACK,
            "to find groups in a pattern with over 256 characters or classes, lexgen needs the feature `alloc`"
        );
    }
}

impl Details {
    pub const NONE: Self = Self { groups: None, until: None };

    pub const fn groups(
        self,
        names: &'static [&'static str],
        position_count: usize,
        sets: &'static Automaton<'static>,
        code: Cells<'static>,
    ) -> Self {
        Self { groups: Some(Groups { names, position_count, code, sets }), ..self }
    }

    /// Says that every match is asked for its groups.
    ///
    /// # Panics
    /// If that would take an allocator, and there is none.
    pub const fn needed(self) -> Self {
        if let Some(groups) = self.groups {
            groups.check_room();
        }
        self
    }

    pub const fn until(self, pieces: &'static [Piece]) -> Self {
        Self { until: Some(pieces), ..self }
    }
}
