//! Emptiness, inclusion and equivalence. Tags play no part.

use crate::{Dfa, Limit, TooLarge};

impl Dfa {
    /// Whether no word is accepted. Otherwise [`Dfa::shortest_word`] is the witness.
    ///
    /// ```
    /// assert!(automata_core::Dfa::parse("a[b&&c]")?.is_empty());
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.shortest_word().is_none()
    }

    /// A shortest word that this automaton accepts and `other` does not. With none, this language is
    /// a subset of the other.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// let (some, any) = (Dfa::parse("ab+a")?, Dfa::parse("ab*a")?);
    /// assert_eq!(some.word_not_in(&any, Limit::default())?, None);
    /// assert_eq!(any.word_not_in(&some, Limit::default())?.as_deref(), Some("aa"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the product of the two outgrows `limit`.
    pub fn word_not_in(&self, other: &Self, limit: Limit) -> Result<Option<String>, TooLarge> {
        Ok(self.difference(other, limit)?.shortest_word())
    }

    /// A shortest word that just one of the two accepts. With none, they are equivalent.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// let word = Dfa::parse("a{2,}")?.distinguishing_word(&Dfa::parse("(aa)+")?, Limit::default())?;
    /// assert_eq!(word.as_deref(), Some("aaa"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the product of the two outgrows `limit`.
    pub fn distinguishing_word(
        &self,
        other: &Self,
        limit: Limit,
    ) -> Result<Option<String>, TooLarge> {
        let words = [self.word_not_in(other, limit)?, other.word_not_in(self, limit)?];
        Ok(words.into_iter().flatten().min_by_key(|word| (word.chars().count(), word.clone())))
    }
}
