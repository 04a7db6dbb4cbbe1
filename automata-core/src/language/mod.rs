//! Computing with regular languages: all that a lexer generator does not need.

mod algebra;
mod comparison;
mod counting;
mod epsilon_removal;
mod explanation;
mod glushkov;
mod grammar;
mod pumping;
mod subset;
mod words;
mod written_out;

pub use counting::Count;
pub use explanation::Explanation;
pub use glushkov::Glushkov;
pub use grammar::{LinearGrammar, Nonterminal};
pub use pumping::Pumping;
pub use words::Words;
