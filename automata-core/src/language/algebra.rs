//! The regular operations, reversal and completion. The Boolean ones are in `dfa/product.rs`.

use crate::dfa::DEAD;
use crate::{Alphabet, CharSet, Dfa, Limit, Nfa, StateId, Tag, TooLarge};

impl Dfa {
    /// The words that either accepts, with the tags of both. The result is minimal.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// assert_eq!(Dfa::parse("a")?.union(&Dfa::parse("aa+")?, Limit::default())?, Dfa::parse("a+")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn union(&self, other: &Self, limit: Limit) -> Result<Self, TooLarge> {
        let mut nfa = Nfa::from(self);
        nfa.unite(&other.into());
        minimal(&nfa, limit)
    }

    /// A word of this automaton and then one of `other`, with the tags of `other`. The result is minimal.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// assert_eq!(Dfa::parse("a*")?.concat(&Dfa::parse("a")?, Limit::default())?, Dfa::parse("a+")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn concat(&self, other: &Self, limit: Limit) -> Result<Self, TooLarge> {
        let mut nfa = self.without_tags();
        let entry = nfa.starts().to_vec();
        for next in nfa.unite(&other.into()) {
            for end in self.accepting_states() {
                nfa.add_epsilon(end, next);
            }
        }
        Ok(Self::berry_sethi_with_entries(&nfa, &[entry], limit)?.minimize())
    }

    /// Any number of this automaton's words in a row, with the default tag. The result is minimal.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// assert_eq!(Dfa::parse("a*b")?.star(Limit::default())?, Dfa::parse("([ab]*b)?")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn star(&self, limit: Limit) -> Result<Self, TooLarge> {
        let mut nfa = self.without_tags();
        let between = nfa.add_state();
        nfa.add_start(between);
        nfa.set_tag(between, Tag::default());
        for (from, to) in self
            .accepting_states()
            .map(|end| (end, between))
            .chain(self.start().map(|s| (between, s)))
        {
            nfa.add_epsilon(from, to);
        }
        minimal(&nfa, limit)
    }

    /// The words of this automaton backwards, with the default tag. The result is minimal.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// assert_eq!(Dfa::parse("ab+")?.reverse(Limit::default())?, Dfa::parse("b+a")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn reverse(&self, limit: Limit) -> Result<Self, TooLarge> {
        minimal(&Nfa::from(self).reverse(), limit)
    }

    /// The same automaton with a transition from every state on every character of `alphabet`. The
    /// missing ones go to one new state that never accepts; [`Dfa::trim`] removes it again.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// let complete = Dfa::parse("a*")?.complete(&('a'..='b').into(), Limit::default())?;
    /// assert_eq!((complete.state_count(), complete.trim().state_count()), (2, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn complete(&self, alphabet: &CharSet, limit: Limit) -> Result<Self, TooLarge> {
        let sets = [self.alphabet().members(), vec![alphabet.clone()]].concat();
        let mut result = Self::without_states(Alphabet::separating(&sets));
        let (characters, sink) =
            (result.alphabet().representatives(), StateId::new(self.state_count()));
        let missing = |&c: &char| if alphabet.contains(c) { sink } else { DEAD };
        limit.check(self.state_count(), self.state_count() * characters.len())?;
        for state in self.states() {
            result
                .table
                .extend(characters.iter().map(|c| self.step(state, *c).unwrap_or(missing(c))));
        }
        result.tags.clone_from(&self.tags);
        result.entries = self.entries().iter().map(|entry| entry.or(Some(sink))).collect();
        if result.table.contains(&sink) || result.entries.contains(&Some(sink)) {
            result.table.extend(characters.iter().map(missing));
            result.tags.push(Box::default());
        }
        limit.check(result.state_count(), 0).map(|()| result)
    }

    pub(super) fn accepting_states(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| !self.tags(state).is_empty())
    }

    fn without_tags(&self) -> Nfa {
        Nfa::from(&self.clone().retag(|_, _| None))
    }
}

impl Nfa {
    /// The automaton with its arcs turned round, and its start and accepting states exchanged. It
    /// accepts with the default tag.
    ///
    /// ```
    /// # use automata_core::{Dfa, Nfa};
    /// assert!(Nfa::from(&Dfa::parse("ab")?).reverse().accepts("ba"));
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    #[must_use]
    pub fn reverse(&self) -> Self {
        let mut reversed = Self::new();
        for original in &self.states {
            let state = reversed.add_state();
            if original.tag.is_some() {
                reversed.add_start(state);
            }
        }
        for &start in self.starts() {
            reversed.set_tag(start, Tag::default());
        }
        for (from, label, to) in self.arcs() {
            match label {
                Some(set) => reversed.add_arc(to, set.clone(), from),
                None => reversed.add_epsilon(to, from),
            }
        }
        reversed
    }
}

fn minimal(nfa: &Nfa, limit: Limit) -> Result<Dfa, TooLarge> {
    Ok(Dfa::berry_sethi(nfa, limit)?.minimize())
}
