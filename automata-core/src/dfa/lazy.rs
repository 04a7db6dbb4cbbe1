//! Determinization that respects lazy quantifiers.

use super::{DEAD, Dfa};
use crate::interner::Interner;
use crate::nfa::Adjacency;
use crate::{Alphabet, CharSet, Limit, Nfa, StateId, Tag, TooLarge};

impl Dfa {
    /// Determinizes a [Thompson NFA](Nfa::thompson) so that its lazy quantifiers stop early.
    ///
    /// Paths keep their order of preference. Once a path accepts, the later paths that went through
    /// a lazy quantifier end. `cuts` gives, for a tag, the next characters before which accepting
    /// with it has that effect; for plain matching that is [`CharSet::all`].
    ///
    /// ```
    /// use automata_core::{CharSet, Dfa, Limit, Nfa, Regex, Tag};
    ///
    /// let nfa = Nfa::thompson(&Regex::parse("<.*?>")?, Tag::new(0), Limit::default())?;
    /// let dfa = Dfa::lazy(&nfa, |_| CharSet::all(), Limit::default())?;
    /// assert!(dfa.accepts("<a>") && !dfa.accepts("<a>b>"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn lazy(nfa: &Nfa, cuts: impl Fn(Tag) -> CharSet, limit: Limit) -> Result<Self, TooLarge> {
        let cuts: Vec<Option<CharSet>> = nfa.states.iter().map(|s| s.tag.map(&cuts)).collect();
        let sets: Vec<CharSet> = nfa.labels.iter().chain(cuts.iter().flatten()).cloned().collect();
        let mut dfa = Self::without_states(Alphabet::separating_within(&sets, limit)?);
        let characters = dfa.alphabet.representatives();

        let mut search = Search::new(nfa);
        let mut lists = Interner::new();
        for &start in nfa.starts() {
            search.follow(Path { state: start, lazy: false });
        }
        dfa.entries.push(search.finish(&mut lists));

        while dfa.state_count() < lists.len() {
            let paths: Vec<Path> =
                lists.get(dfa.state_count()).iter().copied().map(Path::unpack).collect();
            let mut tags: Vec<Tag> = paths.iter().filter_map(|path| nfa.tag(path.state)).collect();
            tags.sort_unstable();
            tags.dedup();
            dfa.tags.push(tags.into());
            for &c in &characters {
                let mut cut = false;
                for &path in &paths {
                    if !(cut && path.lazy) {
                        cut |= cuts[path.state.index()].as_ref().is_some_and(|set| set.contains(c));
                        search.read(path, c);
                    }
                }
                dfa.table.push(search.finish(&mut lists).unwrap_or(DEAD));
                limit.check(lists.len(), dfa.table.len() + search.work)?;
            }
        }
        Ok(dfa)
    }
}

/// Where a path has got to, and whether it went through a lazy quantifier.
#[derive(Clone, Copy)]
struct Path {
    state: StateId,
    lazy: bool,
}

impl Path {
    fn pack(self) -> u32 {
        self.state.0 * 2 + u32::from(self.lazy)
    }

    fn unpack(packed: u32) -> Self {
        Self { state: StateId(packed / 2), lazy: packed % 2 == 1 }
    }
}

/// Collects the paths of one DFA state in order of preference.
struct Search<'a> {
    nfa: &'a Nfa,
    outgoing: Adjacency,
    found: Vec<u32>,
    /// The round in which each packed path was last visited.
    visited: Vec<usize>,
    round: usize,
    work: usize,
}

impl<'a> Search<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let visited = vec![0; nfa.state_count() * 2];
        Self { nfa, outgoing: nfa.outgoing(), found: Vec::new(), visited, round: 1, work: 0 }
    }

    fn read(&mut self, path: Path, c: char) {
        self.work += 6;
        for index in 0..self.outgoing.of(path.state).len() {
            let arc = self.nfa.arcs[self.outgoing.of(path.state)[index]];
            if arc.label.is_some_and(|label| self.nfa.labels[label.index()].contains(c)) {
                self.follow(Path { state: arc.to, ..path });
            }
        }
    }

    /// Follows ε-arcs depth first, and keeps the paths that accept or can read.
    fn follow(&mut self, path: Path) {
        let mut pending = vec![path];
        while let Some(mut path) = pending.pop() {
            let state = self.nfa.states[path.state.index()];
            path.lazy |= state.lazy;
            let visited = &mut self.visited[path.pack() as usize];
            if std::mem::replace(visited, self.round) == self.round {
                continue;
            }
            self.work += 3;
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

    fn finish(&mut self, lists: &mut Interner) -> Option<StateId> {
        let state = (!self.found.is_empty()).then(|| StateId::new(lists.intern(&self.found)));
        self.found.clear();
        self.round += 1;
        state
    }
}
