//! Pictures of automata.

mod dot;
mod mermaid;
#[cfg(feature = "full")]
mod svg;

use crate::{CharSet, Dfa, Nfa, StateId, Tag};

/// An automaton with its labels as text, ready to be written in some format.
///
/// ```
/// use automata_core::{Dfa, Drawing};
///
/// let dot = Drawing::of_dfa(&Dfa::parse("[a-z]+")?, |_| "Name".into()).to_dot();
/// assert!(dot.contains(r#"0 -> 1 [label="[a-z]"]"#));
/// # Ok::<(), automata_core::BuildError>(())
/// ```
///
/// Whatever characters a name holds, every format shows them as text. A class of many ranges is cut
/// short with `…`.
#[derive(Clone, Debug)]
pub struct Drawing {
    states: Vec<State>,
    /// The arrows from nowhere, each with its entry's number.
    starts: Vec<Start>,
    arcs: Vec<Arc>,
}

#[derive(Clone, Debug)]
struct State {
    is_accepting: bool,
    /// The names of its tags.
    name: String,
}

#[derive(Clone, Debug)]
struct Start {
    entry: usize,
    name: String,
    to: StateId,
}

#[derive(Clone, Debug)]
struct Arc {
    from: StateId,
    label: String,
    to: StateId,
}

const MOST_RANGES: usize = 8;

impl Drawing {
    /// A drawing in which `name` says what to write on a state with some tag.
    pub fn of_nfa(nfa: &Nfa, name: impl Fn(Tag) -> String) -> Self {
        let states = (0..nfa.state_count()).map(|s| State::new(nfa.tag(StateId::new(s)), &name));
        Self {
            states: states.collect(),
            starts: nfa.starts().iter().map(|&to| Start::new(0, to)).collect(),
            arcs: nfa.arcs().map(|(from, label, to)| Arc::new(from, label, to)).collect(),
        }
    }

    /// A drawing in which `name` says what to write on a state with some tag.
    pub fn of_dfa(dfa: &Dfa, name: impl Fn(Tag) -> String) -> Self {
        let starts = dfa.entries().iter().enumerate();
        Self {
            states: dfa.states().map(|s| State::new(dfa.tags(s).iter().copied(), &name)).collect(),
            starts: starts.filter_map(|(entry, &to)| Some(Start::new(entry, to?))).collect(),
            arcs: dfa
                .arcs()
                .iter()
                .map(|(from, set, to)| Arc::new(*from, Some(set), *to))
                .collect(),
        }
    }

    /// Writes a name on the arrow of each of a DFA's [entries](Dfa::entries). An entry for which
    /// `name` gives none gets no arrow.
    #[must_use]
    pub fn with_entry_names(mut self, name: impl Fn(usize) -> Option<String>) -> Self {
        self.starts.retain_mut(|start| {
            name(start.entry).map(|name| start.name = visible(&name)).is_some()
        });
        self
    }
}

impl State {
    fn new(tags: impl IntoIterator<Item = Tag>, name: impl Fn(Tag) -> String) -> Self {
        let mut names: Vec<String> = tags.into_iter().map(name).collect();
        names.dedup();
        Self { is_accepting: !names.is_empty(), name: visible(&names.join(", ")) }
    }
}

impl Start {
    fn new(entry: usize, to: StateId) -> Self {
        Self { entry, name: String::new(), to }
    }
}

impl Arc {
    fn new(from: StateId, set: Option<&CharSet>, to: StateId) -> Self {
        let label = match set.map(|set| set.notation(MOST_RANGES)).as_deref() {
            None => "ε".into(),
            // Bare, a space could not be seen, and the letter would pass for no letter.
            Some(single @ (" " | "ε")) => format!("[{single}]"),
            Some(label) => label.into(),
        };
        Self { from, label, to }
    }
}

/// Escapes line breaks, control characters and whatever else has no shape of its own.
fn visible(text: &str) -> String {
    let shown =
        |c: char| if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() };
    text.chars().map(shown).collect()
}
