//! The automata that elimination starts from.

use crate::{CharSet, Dfa, Limit, Nfa, StateId, Tag};

/// Automata derived from the given one are only worth having up to this many states.
const MOST_DERIVED_STATES: usize = 1000;

/// An automaton as plain lists, which makes it easy to turn around.
#[derive(Default)]
pub(super) struct Machine {
    pub state_count: usize,
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
    pub arcs: Vec<(usize, CharSet, usize)>,
}

impl Machine {
    /// The part of `dfa` that its first entry reaches.
    pub fn of(dfa: &Dfa) -> Self {
        let Some(start) = dfa.start() else { return Self::default() };
        let mut numbers = vec![None; dfa.state_count()];
        numbers[start.index()] = Some(0);
        let mut reached = vec![start];
        let mut visited = 0;
        while let Some(&state) = reached.get(visited) {
            visited += 1;
            for (_, to) in dfa.transitions(state) {
                numbers[to.index()].get_or_insert_with(|| {
                    reached.push(to);
                    reached.len() - 1
                });
            }
        }
        let arcs = dfa.arcs().into_iter().filter_map(|(from, label, to)| {
            Some((numbers[from.index()]?, label, numbers[to.index()]?))
        });
        let ends = (0..visited).filter(|&state| !dfa.tags(reached[state]).is_empty());
        Self { state_count: visited, starts: vec![0], ends: ends.collect(), arcs: arcs.collect() }
    }

    /// Accepts the same words read backwards.
    pub fn reversed(&self) -> Self {
        Self {
            state_count: self.state_count,
            starts: self.ends.clone(),
            ends: self.starts.clone(),
            arcs: self.arcs.iter().map(|(from, label, to)| (*to, label.clone(), *from)).collect(),
        }
    }

    /// The minimal DFA, if it is small.
    pub fn determinized(&self) -> Option<Dfa> {
        let mut nfa = Nfa::new();
        self.add_to(&mut nfa, None, None);
        self.small_dfa(&nfa)
    }

    /// The characters that can be appended to any accepted word. The machine must be deterministic.
    pub fn free_tail(&self) -> CharSet {
        let mut staying = vec![None; self.state_count];
        for &end in &self.ends {
            staying[end] = Some(CharSet::empty());
        }
        for (from, label, to) in &self.arcs {
            if let (true, Some(set)) = (staying[*to].is_some(), &mut staying[*from]) {
                *set = set.union(label);
            }
        }
        staying.into_iter().flatten().reduce(|a, b| a.intersection(&b)).unwrap_or_default()
    }

    /// The accepted words that are not a shorter one with a character of `head` before it or one of
    /// `tail` after it. `None` if both sets are empty or the result is not small.
    pub fn without_padding(&self, head: &CharSet, tail: &CharSet) -> Option<Self> {
        if head.is_empty() && tail.is_empty() {
            return None;
        }
        let mut padded = Nfa::new();
        self.add_to(&mut padded, Some(head), None);
        self.add_to(&mut padded, None, Some(tail));
        let padded = self.small_dfa(&padded)?;
        let core = self.determinized()?.difference(&padded, Limit::states(MOST_DERIVED_STATES));
        Some(Self::of(&core.ok()?.minimize()))
    }

    fn small_dfa(&self, nfa: &Nfa) -> Option<Dfa> {
        let limit = Limit::states((8 * self.arcs.len() + 32).min(MOST_DERIVED_STATES));
        Some(Dfa::berry_sethi(nfa, limit).ok()?.minimize())
    }

    /// Adds a copy that reads one character of `before` first and one of `after` last, if given.
    fn add_to(&self, nfa: &mut Nfa, before: Option<&CharSet>, after: Option<&CharSet>) {
        let states: Vec<StateId> = (0..self.state_count).map(|_| nfa.add_state()).collect();
        let (first, last) = (nfa.add_state(), nfa.add_state());
        nfa.add_start(first);
        nfa.set_tag(last, Tag::new(0));
        let entering = self.starts.iter().map(|&start| (first, before, states[start]));
        let leaving = self.ends.iter().map(|&end| (states[end], after, last));
        let inner = self.arcs.iter().map(|(from, set, to)| (states[*from], Some(set), states[*to]));
        for (from, label, to) in entering.chain(inner).chain(leaving) {
            match label {
                Some(set) if set.is_empty() => {}
                Some(set) => nfa.add_arc(from, set.clone(), to),
                None => nfa.add_epsilon(from, to),
            }
        }
    }
}
