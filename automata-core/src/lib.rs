//! Finite automata over classes of Unicode characters.
//!
//! A [`Regex`] becomes an [`Nfa`] by Thompson's construction, a [`Dfa`] by Berry-Sethi, and then the
//! minimal DFA. Accepting states carry opaque [`Tag`]s, which every step keeps apart, so one
//! automaton can tell which of several patterns matched.
//!
//! ```
//! use automata_core::{Dfa, Limit, Nfa, Regex, Tag};
//!
//! let regex = Regex::parse("(a|bb)*(ac)+")?;
//! let nfa = Nfa::thompson(&regex, Tag::new(0), Limit::default())?;
//! let dfa = Dfa::berry_sethi(&nfa, Limit::default())?.minimize();
//! assert_eq!(dfa.state_count(), 5);
//! assert!(dfa.accepts("bbac"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An automaton over bytes uses the characters U+0000 to U+00FF to stand for them.

mod alphabet;
mod charset;
mod dfa;
mod drawing;
#[cfg(feature = "full")]
mod elimination;
mod ids;
mod interner;
#[cfg(feature = "full")]
mod language;
mod limit;
mod nfa;
mod notation;
mod regex;

pub use alphabet::Alphabet;
pub use charset::CharSet;
pub use dfa::{BuildError, Dfa};
pub use drawing::Drawing;
#[cfg(feature = "full")]
pub use elimination::RegexTooLong;
pub use ids::{ClassId, StateId, Tag};
#[cfg(feature = "full")]
pub use language::{Count, Explanation, Glushkov, LinearGrammar, Nonterminal, Pumping, Words};
pub use limit::{Limit, TooLarge};
pub use nfa::Nfa;
pub use regex::{Greed, ParseError, Regex};
