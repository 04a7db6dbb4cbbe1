//! Right-linear and left-linear grammars.

use std::fmt;

use crate::{CharSet, Dfa, Nfa, StateId, Tag};

/// A nonterminal of one [`LinearGrammar`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nonterminal(usize);

/// A grammar in which each rule has at most one nonterminal, and all have it at the same end.
///
/// ```
/// use automata_core::LinearGrammar;
///
/// let mut grammar = LinearGrammar::right_linear();
/// let (s, a) = (grammar.start(), grammar.add_nonterminal());
/// grammar.add_rule(s, "ab".chars(), Some(a));
/// grammar.add_rule(a, ['0'..='9'], Some(a));
/// grammar.add_rule(a, "".chars(), None);
/// assert_eq!(grammar.to_string(), "S -> a b A\nA -> [0-9] A | ε\n");
/// assert!(grammar.to_nfa().accepts("ab12"));
/// ```
///
/// It displays with `S`, `A`, `B`, … for the nonterminals, and a capital terminal in brackets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearGrammar {
    is_right_linear: bool,
    /// The right-hand sides of each nonterminal.
    rules: Vec<Vec<Side>>,
}

type Side = (Vec<CharSet>, Option<Nonterminal>);

impl LinearGrammar {
    /// A grammar for rules like `S -> ab A`. It has just its start symbol.
    #[must_use]
    pub fn right_linear() -> Self {
        Self { is_right_linear: true, rules: vec![Vec::new()] }
    }

    /// A grammar for rules like `S -> A ab`. It has just its start symbol.
    ///
    /// ```
    /// let mut grammar = automata_core::LinearGrammar::left_linear();
    /// grammar.add_rule(grammar.start(), "ab".chars(), Some(grammar.start()));
    /// grammar.add_rule(grammar.start(), ['c'], None);
    /// assert!(grammar.to_nfa().accepts("cabab"));
    /// ```
    #[must_use]
    pub fn left_linear() -> Self {
        Self { is_right_linear: false, ..Self::right_linear() }
    }

    /// The start symbol.
    #[must_use]
    pub fn start(&self) -> Nonterminal {
        Nonterminal(0)
    }

    /// Adds a nonterminal with no rule yet.
    pub fn add_nonterminal(&mut self) -> Nonterminal {
        self.rules.push(Vec::new());
        Nonterminal(self.rules.len() - 1)
    }

    /// Adds the rule that `from` gives `terminals`, with `other` after or before them.
    ///
    /// # Panics
    /// If the grammar has no such nonterminal.
    pub fn add_rule(
        &mut self,
        from: Nonterminal,
        terminals: impl IntoIterator<Item = impl Into<CharSet>>,
        other: Option<Nonterminal>,
    ) {
        assert!(
            other.is_none_or(|other| other.0 < self.rules.len()),
            "the nonterminal is another grammar's"
        );
        self.rules[from.0].push((terminals.into_iter().map(Into::into).collect(), other));
    }

    /// An automaton for the grammar's language, which accepts with the default tag.
    #[must_use]
    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::new();
        let states: Vec<StateId> = self.rules.iter().map(|_| nfa.add_state()).collect();
        // This stands in for the nonterminal of a rule that has none.
        let outside = nfa.add_state();
        let oriented = |a, b| if self.is_right_linear { (a, b) } else { (b, a) };
        let (start, end) = oriented(states[0], outside);
        nfa.add_start(start);
        nfa.set_tag(end, Tag::default());
        for (&own, sides) in states.iter().zip(&self.rules) {
            for (terminals, other) in sides {
                let (mut from, to) = oriented(own, other.map_or(outside, |other| states[other.0]));
                for terminal in terminals {
                    let next = nfa.add_state();
                    nfa.add_arc(std::mem::replace(&mut from, next), terminal.clone(), next);
                }
                nfa.add_epsilon(from, to);
            }
        }
        nfa
    }
}

impl Dfa {
    /// A right-linear grammar of the language, with a nonterminal for each state of its minimal DFA.
    ///
    /// ```
    /// let grammar = automata_core::Dfa::parse("a*b")?.to_grammar();
    /// assert_eq!(grammar.to_string(), "S -> a S | b A\nA -> ε\n");
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    #[must_use]
    pub fn to_grammar(&self) -> LinearGrammar {
        let dfa = self.first_entry();
        let mut rules = vec![Vec::new(); dfa.state_count().max(1)];
        for (from, set, to) in dfa.arcs() {
            rules[from.index()].push((vec![set], Some(Nonterminal(to.index()))));
        }
        for state in dfa.accepting_states() {
            rules[state.index()].push((Vec::new(), None));
        }
        LinearGrammar { is_right_linear: true, rules }
    }
}

fn name(Nonterminal(number): Nonterminal) -> String {
    let letter = "SABCDEFGHIJKLMNOPQRTUVWXYZ".get(number..=number);
    letter.map_or_else(|| format!("N{number}"), String::from)
}

fn terminal(set: &CharSet) -> String {
    let text = set.to_string();
    if text.starts_with(|c: char| c.is_ascii_uppercase() || " ε".contains(c)) {
        format!("[{text}]")
    } else {
        text
    }
}

impl fmt::Display for LinearGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = |(terminals, other): &Side| {
            let mut symbols: Vec<String> = terminals.iter().map(terminal).collect();
            if let Some(other) = *other {
                symbols.insert(if self.is_right_linear { symbols.len() } else { 0 }, name(other));
            }
            if symbols.is_empty() { "ε".into() } else { symbols.join(" ") }
        };
        for (number, sides) in self.rules.iter().enumerate() {
            let sides = sides.iter().map(side).collect::<Vec<_>>().join(" | ");
            writeln!(
                f,
                "{} -> {}",
                name(Nonterminal(number)),
                if sides.is_empty() { "∅" } else { &sides }
            )?;
        }
        Ok(())
    }
}
