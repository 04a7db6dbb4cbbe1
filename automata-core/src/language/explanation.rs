//! The steps of Berry-Sethi, as a textbook shows them.

use std::fmt;

use super::written_out::written_out;
use crate::nfa::Positions;
use crate::regex::Node;
use crate::{CharSet, Dfa, Limit, Nfa, Regex, Tag, TooLarge};

/// How Berry-Sethi determinizes an expression. It displays as the numbered expression, the initials,
/// the followers, and the DFA's table; `$` is the end marker.
///
/// ```
/// use automata_core::{Explanation, Limit, Regex};
///
/// let text = Explanation::new(&Regex::parse("(a|bb)*(ac)+")?, Limit::default())?.to_string();
/// assert!(text.starts_with("expression: (a1 | b2 b3)* (a4 c5)+ $\ninitials: a1 b2 a4\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    expression: String,
    initials: String,
    followers: Vec<(String, String)>,
    /// The first row holds the headings.
    table: Vec<Vec<String>>,
}

impl Explanation {
    /// Works the expression through. Counted repetitions are written out first.
    ///
    /// # Errors
    /// If the automaton outgrows `limit`.
    pub fn new(regex: &Regex, limit: Limit) -> Result<Self, TooLarge> {
        let regex = written_out(regex, limit)?;
        let nfa = Nfa::thompson(&regex, Tag::default(), limit)?;
        let (dfa, sets) = Dfa::berry_sethi_with_sets(&nfa, &[nfa.starts().to_vec()], limit)?;
        let mut letters = Vec::new();
        let expression = numbered(&regex, Binding::Concat, &mut letters);
        let listed = |numbers: &[u32]| {
            let name = |&number: &u32| letters.get(number as usize).map_or("$", String::as_str);
            numbers.iter().map(name).collect::<Vec<_>>().join(" ")
        };
        let mut positions = Positions::new(&nfa);
        let initials = listed(&positions.initials(nfa.starts()));
        let followers =
            (0..).zip(&letters).map(|(n, letter)| (letter.clone(), listed(positions.followers(n))));
        let followers = followers.collect();

        let members = dfa.alphabet().members();
        let mut classes: Vec<_> = dfa.alphabet().classes().collect();
        classes.retain(|&class| dfa.states().any(|state| dfa.next(state, class).is_some()));
        let headings = classes.iter().map(|class| label(&members[class.index()]));
        let mut table = vec![["state".into(), "set".into()].into_iter().chain(headings).collect()];
        for state in dfa.states() {
            let mark = if dfa.tags(state).is_empty() { "" } else { "*" };
            let mut row = vec![
                format!("{}{mark}", state.index()),
                format!("{{{}}}", listed(sets.get(state.index()))),
            ];
            row.extend(
                classes
                    .iter()
                    .map(|&c| dfa.next(state, c).map_or("-".into(), |to| to.index().to_string())),
            );
            table.push(row);
        }
        Ok(Self { expression, initials, followers, table })
    }
}

/// How tightly the place of a part binds it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Alternation,
    Concat,
    Repeat,
}

/// In brackets where it could be taken for a part of its number, or for nothing.
fn label(set: &CharSet) -> String {
    let text = set.notation(8);
    if text.starts_with(|c: char| c.is_ascii_digit() || " ε".contains(c)) {
        format!("[{text}]")
    } else {
        text
    }
}

fn numbered(regex: &Regex, place: Binding, letters: &mut Vec<String>) -> String {
    let mut joined = |items: &[Regex], binding, glue| {
        (
            items
                .iter()
                .map(|item| numbered(item, binding, letters))
                .collect::<Vec<_>>()
                .join(glue),
            binding,
        )
    };
    let (text, binding) = match &regex.0 {
        Node::Concat(items) if items.is_empty() => return "ε".into(),
        Node::Alternation(items) if items.is_empty() => return "∅".into(),
        Node::Accept(_) => return "$".into(),
        Node::Concat(items) => joined(items, Binding::Concat, " "),
        Node::Alternation(items) => joined(items, Binding::Alternation, " | "),
        Node::Repeat { body, min, max, .. } => {
            let sign = if max.is_some() {
                '?'
            } else if *min == 0 {
                '*'
            } else {
                '+'
            };
            (format!("{}{sign}", numbered(body, Binding::Repeat, letters)), Binding::Concat)
        }
        Node::Class(set) => {
            let letter = format!("{}{}", label(set), letters.len() + 1);
            letters.push(letter.clone());
            return letter;
        }
    };
    if binding < place { format!("({text})") } else { text }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "expression: {} $\ninitials: {}\nfollowers:", self.expression, self.initials)?;
        for (letter, followers) in &self.followers {
            writeln!(f, "  {letter}: {followers}")?;
        }
        writeln!(f, "DFA, where 0 starts and * accepts:")?;
        let width = |column: usize| self.table.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<usize> = (0..self.table[0].len()).filter_map(width).collect();
        for row in &self.table {
            let cells =
                row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:0$}", width.min(200)));
            writeln!(f, "  {}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}
