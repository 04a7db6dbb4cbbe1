//! From an automaton back to a regex.

mod choice;
mod class_names;
mod graph;
mod machine;
mod print;
mod search;
mod sequence;
mod terms;
mod too_long;

pub use too_long::RegexTooLong;

use crate::{CharSet, Dfa, Regex, Tag};
use machine::Machine;
use search::Search;

impl Dfa {
    /// A regex for the accepted words, whatever their tags.
    ///
    /// States are eliminated in several orders, from this automaton and from that of the reversed
    /// language, and the shortest result is kept. It need not be the shortest regex there is.
    ///
    /// ```
    /// use automata_core::Dfa;
    ///
    /// let dfa = Dfa::parse("a|aa*|b(a|b)")?;
    /// assert_eq!(dfa.to_regex(100)?.to_string(), "a+|b[ab]");
    /// assert!(dfa.to_regex(5).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If no regex is found that prints in `max_length` characters and nests shallowly enough for
    /// [`Regex::parse`] to read it back. A regex can be exponentially longer than its automaton;
    /// time and memory are bounded by `max_length` and the size of the automaton.
    pub fn to_regex(&self, max_length: usize) -> Result<Regex, RegexTooLong> {
        let minimal = self.clone().retag(|_, _| Some(Tag::new(0))).minimize();
        let forward = Machine::of(&minimal);
        let none = CharSet::empty();
        let mut search = Search::new(max_length);
        let backward = forward.reversed().determinized().map(|dfa| Machine::of(&dfa));
        // The reversed language goes first: where it is small, it cuts the other searches short.
        if let Some(backward) = &backward {
            search.explore(&none, &backward.reversed(), &none);
        }
        search.explore(&none, &forward, &none);
        if let Some(backward) = &backward {
            // A DFA weaves the loops of `x*yz*` into `y`, and elimination cannot part them again.
            let (head, tail) = (backward.free_tail(), forward.free_tail());
            if let Some(core) = forward.without_padding(&head, &tail) {
                search.explore(&head, &core, &tail);
            }
        }
        search.finish()
    }
}
