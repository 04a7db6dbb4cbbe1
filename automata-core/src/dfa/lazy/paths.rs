//! The paths through an NFA, in order of preference.

use crate::nfa::Adjacency;
use crate::{CharSet, Nfa, StateId};

/// Where a path has got to, and whether it went through a lazy quantifier.
#[derive(Clone, Copy)]
pub(super) struct Path {
    pub state: StateId,
    pub lazy: bool,
}

impl Path {
    pub fn pack(self) -> u32 {
        self.state.0 * 2 + u32::from(self.lazy)
    }

    pub fn unpack(packed: u32) -> Self {
        Self { state: StateId(packed / 2), lazy: packed % 2 == 1 }
    }
}

/// Collects the paths of one DFA state.
pub(super) struct Search<'a> {
    pub nfa: &'a Nfa,
    pub outgoing: Adjacency,
    /// For each NFA state, whether it ends the later lazy paths whatever comes next.
    pub always_cuts: Vec<bool>,
    pub work: usize,
    found: Vec<u32>,
    is_cut: bool,
    /// The round in which each packed path was last visited.
    visited: Vec<usize>,
    round: usize,
}

impl<'a> Search<'a> {
    pub fn new(nfa: &'a Nfa, cuts: &[Option<CharSet>]) -> Self {
        let all = Some(CharSet::all());
        Self {
            nfa,
            outgoing: nfa.outgoing(),
            always_cuts: cuts.iter().map(|cuts| *cuts == all).collect(),
            work: 0,
            found: Vec::new(),
            is_cut: false,
            visited: vec![0; nfa.state_count() * 2],
            round: 1,
        }
    }

    pub fn read(&mut self, path: Path, c: char) {
        self.work += 6;
        for index in 0..self.outgoing.of(path.state).len() {
            let arc = self.nfa.arcs[self.outgoing.of(path.state)[index]];
            if arc.label.is_some_and(|label| self.nfa.labels[label.index()].contains(c)) {
                self.follow(Path { state: arc.to, ..path });
            }
        }
    }

    /// Follows ε-arcs depth first, and keeps the paths that accept or can read.
    pub fn follow(&mut self, path: Path) {
        let mut pending = vec![path];
        while let Some(mut path) = pending.pop() {
            let state = self.nfa.states[path.state.index()];
            path.lazy |= state.lazy;
            let visited = &mut self.visited[path.pack() as usize];
            // A path that is cut does not accept either, not even at the end of the text.
            if std::mem::replace(visited, self.round) == self.round || self.is_cut && path.lazy {
                continue;
            }
            self.work += 3;
            self.is_cut |= self.always_cuts[path.state.index()];
            let mut keep = state.tag.is_some();
            for &arc in self.outgoing.of(path.state).iter().rev() {
                match self.nfa.arcs[arc].label {
                    Some(_) => keep = true,
                    None => pending.push(Path { state: self.nfa.arcs[arc].to, ..path }),
                }
            }
            if keep {
                self.found.push(path.pack());
            }
        }
    }

    /// The packed paths that were found since the last call.
    pub fn finish(&mut self) -> Vec<u32> {
        self.round += 1;
        self.is_cut = false;
        std::mem::take(&mut self.found)
    }
}
