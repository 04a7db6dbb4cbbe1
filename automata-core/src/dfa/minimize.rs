//! Hopcroft's minimization.

use super::Dfa;
use super::partition::Partition;
use super::trim::Incoming;
use crate::StateId;
use crate::interner::Interner;

impl Dfa {
    /// The smallest DFA that accepts the same words with the same tags, from every entry.
    ///
    /// Useless states go, classes that no state tells apart merge, and states are numbered breadth
    /// first, so the result is canonical. Refining *m* transitions among *n* states takes
    /// O(*m* log *n*).
    ///
    /// ```
    /// use automata_core::{Dfa, Limit, Nfa, Regex, Tag};
    ///
    /// let minimal = |pattern| -> Result<Dfa, Box<dyn std::error::Error>> {
    ///     let nfa = Nfa::thompson(&Regex::parse(pattern)?, Tag::new(0), Limit::default())?;
    ///     Ok(Dfa::berry_sethi(&nfa, Limit::default())?.minimize())
    /// };
    /// assert_eq!(minimal("(a|bb*a)*bb*")?, minimal("[ab]*b")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn minimize(&self) -> Self {
        let incoming = Incoming::new(self);
        let useful = self.can_accept(&incoming);
        let mut states: Vec<StateId> = self.states().filter(|s| useful[s.index()]).collect();
        states.sort_by_key(|&state| self.tags(state));
        let same_tags = states.chunk_by(|&a, &b| self.tags(a) == self.tags(b));
        let mut partition = Partition::new(self.state_count(), same_tags);

        // Every block splits the others once. A block that is split later is covered by its new
        // part, which is the smaller: hence the logarithm. The dead state is the one block that
        // Hopcroft's method may leave out, so missing transitions cost nothing.
        let mut sources = vec![Vec::new(); self.alphabet.class_count()];
        let mut classes = Vec::new();
        let mut splitter = 0;
        while splitter < partition.block_count() {
            for &state in partition.members(splitter) {
                for (from, class) in incoming.to(state) {
                    if sources[class.index()].is_empty() {
                        classes.push(class);
                    }
                    sources[class.index()].push(from);
                }
            }
            while let Some(class) = classes.pop() {
                while let Some(from) = sources[class.index()].pop() {
                    partition.mark(from);
                }
                partition.split();
            }
            splitter += 1;
        }
        self.quotient(|state| useful[state.index()].then(|| partition.block_of(state)))
            .with_merged_classes()
    }

    fn with_merged_classes(self) -> Self {
        let width = self.alphabet.class_count();
        let mut columns = Interner::new();
        let mut kept = Vec::new();
        let mut group_of = Vec::with_capacity(width);
        for class in 0..width {
            let cells = self.table.iter().skip(class).step_by(width);
            group_of.push(columns.intern(&cells.map(|to| to.0).collect::<Vec<_>>()));
            if columns.len() > kept.len() {
                kept.push(class);
            }
        }
        if kept.len() == width {
            return self;
        }
        let rows = self.table.chunks(width);
        let table = rows.flat_map(|row| kept.iter().map(|&class| row[class])).collect();
        Self { alphabet: self.alphabet.merged(&group_of), table, ..self }
    }
}
