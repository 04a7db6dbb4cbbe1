//! Glushkov's construction.

use std::collections::BTreeSet;

use super::written_out::written_out;
use crate::regex::Node;
use crate::{CharSet, Limit, Nfa, Regex, StateId, Tag, TooLarge};

/// The local sets of an expression, whose letters are numbered from 1, left to right.
///
/// Each number is the state of [`Glushkov::to_nfa`] that reading the letter leads to.
///
/// ```
/// use automata_core::{Glushkov, Limit, Regex, StateId, Tag};
///
/// let sets = Glushkov::new(&Regex::parse("a*b")?, Limit::default())?;
/// let [a, b] = [1, 2].map(StateId::new);
/// assert!(!sets.is_nullable());
/// assert_eq!((sets.initials(), sets.finals()), (&[a, b][..], &[b][..]));
/// assert_eq!(sets.digrams().collect::<Vec<_>>(), [(a, a), (a, b)]);
/// assert!(sets.to_nfa(Tag::default()).accepts("aab"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Glushkov {
    letters: Vec<CharSet>,
    whole: Sets,
    digrams: BTreeSet<(StateId, StateId)>,
    work: usize,
}

#[derive(Clone, Debug, Default)]
struct Sets {
    initials: Vec<StateId>,
    /// At the end of the part.
    end: Ending,
    /// At a [`Regex::accept`] inside it.
    exit: Ending,
}

/// How a place can be reached: with no letter, or right after some.
#[derive(Clone, Debug, Default)]
struct Ending {
    is_null: bool,
    finals: Vec<StateId>,
}

impl Ending {
    const NULL: Self = Self { is_null: true, finals: Vec::new() };

    fn add(&mut self, other: &Self) {
        self.is_null |= other.is_null;
        self.finals.extend(&other.finals);
    }

    /// Adds the ways to `second` in a part that comes after `first`.
    fn add_after(&mut self, first: &Self, second: &Self) {
        self.finals.extend(&second.finals);
        if second.is_null {
            self.add(first);
        }
    }
}

impl Glushkov {
    /// Computes the sets. Counted repetitions are written out first.
    ///
    /// # Errors
    /// If the letters or digrams outgrow `limit`.
    pub fn new(regex: &Regex, limit: Limit) -> Result<Self, TooLarge> {
        let mut this =
            Self { letters: Vec::new(), whole: Sets::default(), digrams: BTreeSet::new(), work: 0 };
        let mut whole = this.sets(&written_out(regex, limit)?, limit)?;
        whole.end.add(&whole.exit);
        whole.end.finals.sort_unstable();
        whole.end.finals.dedup();
        Ok(Self { whole, ..this })
    }

    /// Whether the expression matches the empty word.
    #[must_use]
    pub fn is_nullable(&self) -> bool {
        self.whole.end.is_null
    }

    /// The letters that a word can begin with, in ascending order.
    #[must_use]
    pub fn initials(&self) -> &[StateId] {
        &self.whole.initials
    }

    /// The letters that a word can end with, in ascending order.
    #[must_use]
    pub fn finals(&self) -> &[StateId] {
        &self.whole.end.finals
    }

    /// The pairs of letters that can stand next to each other, in ascending order.
    pub fn digrams(&self) -> impl Iterator<Item = (StateId, StateId)> + '_ {
        self.digrams.iter().copied()
    }

    /// The automaton with a start state, one state for each letter, and no ε-arc. It accepts only
    /// with `tag`.
    #[must_use]
    pub fn to_nfa(&self, tag: Tag) -> Nfa {
        let mut nfa = Nfa::new();
        let start = nfa.add_state();
        nfa.add_start(start);
        for _ in &self.letters {
            nfa.add_state();
        }
        for (from, to) in self.initials().iter().map(|&to| (start, to)).chain(self.digrams()) {
            nfa.add_arc(from, self.letters[to.index() - 1].clone(), to);
        }
        for state in self.finals().iter().copied().chain(self.is_nullable().then_some(start)) {
            nfa.set_tag(state, tag);
        }
        nfa
    }

    fn sets(&mut self, regex: &Regex, limit: Limit) -> Result<Sets, TooLarge> {
        let mut sets = Sets::default();
        match &regex.0 {
            Node::Class(set) => {
                self.letters.push(set.clone());
                sets.initials.push(StateId::new(self.letters.len()));
                sets.end.finals.clone_from(&sets.initials);
            }
            Node::Accept(_) => sets.exit = Ending::NULL,
            Node::Alternation(items) => {
                for item in items {
                    let item = self.sets(item, limit)?;
                    sets.initials.extend(item.initials);
                    sets.end.add(&item.end);
                    sets.exit.add(&item.exit);
                }
            }
            Node::Concat(items) => {
                sets.end = Ending::NULL;
                for item in items {
                    let (item, before) = (self.sets(item, limit)?, std::mem::take(&mut sets.end));
                    self.join(&before.finals, &item.initials, limit)?;
                    sets.initials.extend(item.initials.iter().filter(|_| before.is_null));
                    sets.end.add_after(&before, &item.end);
                    sets.exit.add_after(&before, &item.exit);
                }
            }
            Node::Repeat { body, min, max, .. } => {
                sets = self.sets(body, limit)?;
                if max.is_none() {
                    self.join(&sets.end.finals, &sets.initials, limit)?;
                    if sets.exit.is_null {
                        sets.exit.add(&sets.end);
                    }
                }
                sets.end.is_null |= *min == 0;
            }
        }
        Ok(sets)
    }

    fn join(
        &mut self,
        finals: &[StateId],
        initials: &[StateId],
        limit: Limit,
    ) -> Result<(), TooLarge> {
        // A digram takes several times the room of a table's cell.
        self.work += 8 * finals.len() * initials.len().max(1);
        limit.check(0, self.work)?;
        self.digrams.extend(finals.iter().flat_map(|&a| initials.iter().map(move |&b| (a, b))));
        Ok(())
    }
}
