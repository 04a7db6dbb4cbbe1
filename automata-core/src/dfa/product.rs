//! Boolean operations, by running two automata side by side.

use super::{DEAD, Dfa, alive};
use crate::interner::Interner;
use crate::{Alphabet, CharSet, Limit, StateId, Tag, TooLarge};

/// Each cell is looked up by its hash, and minimized afterwards.
const WORK_PER_CELL: usize = 4;

impl Dfa {
    /// The words that both accept, with the tags that they have here.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// let (even, short) = (Dfa::parse("(aa)*")?, Dfa::parse("a{0,3}")?);
    /// assert_eq!(even.intersection(&short, Limit::default())?, Dfa::parse("(aa)?")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the product outgrows `limit`.
    pub fn intersection(&self, other: &Self, limit: Limit) -> Result<Self, TooLarge> {
        self.product(other, limit, |ours, theirs| if theirs.is_empty() { &[] } else { ours })
    }

    /// The words that this automaton accepts and `other` does not, with their tags.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// let odd = Dfa::parse("a*")?.difference(&Dfa::parse("(aa)*")?, Limit::default())?;
    /// assert_eq!(odd, Dfa::parse("a(aa)*")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the product outgrows `limit`.
    pub fn difference(&self, other: &Self, limit: Limit) -> Result<Self, TooLarge> {
        self.product(other, limit, |ours, theirs| if theirs.is_empty() { ours } else { &[] })
    }

    /// The words over `alphabet` that this automaton does not accept, with the default tag.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// let no_b = Dfa::parse("[ab]*b[ab]*")?.complement(&('a'..='b').into(), Limit::default())?;
    /// assert_eq!(no_b, Dfa::parse("a*")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn complement(&self, alphabet: &CharSet, limit: Limit) -> Result<Self, TooLarge> {
        let mut all = Self::without_states(Alphabet::separating(std::slice::from_ref(alphabet)));
        let only = StateId::new(0);
        let target = |c| if alphabet.contains(c) { only } else { DEAD };
        all.table = all.alphabet.representatives().into_iter().map(target).collect();
        all.tags.push([Tag::default()].into());
        all.entries.push(Some(only));
        all.difference(self, limit)
    }

    /// The minimal product, for a `combine` that accepts only where this automaton does.
    fn product(
        &self,
        other: &Self,
        limit: Limit,
        combine: impl for<'a> Fn(&'a [Tag], &'a [Tag]) -> &'a [Tag],
    ) -> Result<Self, TooLarge> {
        let sets = [self.alphabet.members(), other.alphabet.members()].concat();
        let mut product = Self::without_states(Alphabet::separating(&sets));
        let classes: Vec<_> = (product.alphabet.representatives().into_iter())
            .map(|c| (self.alphabet.class_of(c), other.alphabet.class_of(c)))
            .collect();

        let mut pairs = Interner::new();
        let number = |pairs: &mut Interner, ours: Option<StateId>, theirs: Option<StateId>| {
            Some(StateId::new(pairs.intern(&[ours?.0, theirs.unwrap_or(DEAD).0])))
        };
        product.entries.push(number(&mut pairs, self.start(), other.start()));
        while product.state_count() < pairs.len() {
            let pair = pairs.get(product.state_count());
            let (ours, theirs) = (StateId(pair[0]), alive(StateId(pair[1])));
            let their_tags = theirs.map_or(&[][..], |state| other.tags(state));
            product.tags.push(combine(self.tags(ours), their_tags).into());
            for &(our_class, their_class) in &classes {
                let their_next = theirs.and_then(|state| other.next(state, their_class));
                let next = number(&mut pairs, self.next(ours, our_class), their_next);
                product.table.push(next.unwrap_or(DEAD));
            }
            limit.check(pairs.len(), WORK_PER_CELL * product.table.len())?;
        }
        Ok(product.minimize())
    }
}
