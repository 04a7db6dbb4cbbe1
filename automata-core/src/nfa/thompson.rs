//! Thompson's construction.

use super::Nfa;
use crate::regex::Node;
use crate::{Greed, Limit, Regex, StateId, Tag, TooLarge};

impl Nfa {
    /// Thompson's NFA for `regex`, with one start state, accepting with `tag`.
    ///
    /// Its size is linear in the expression, once counted repetitions are written out. The labelled
    /// arcs are created from left to right.
    ///
    /// ```
    /// use automata_core::{Limit, Nfa, Regex, Tag};
    ///
    /// let nfa = Nfa::thompson(&Regex::parse("a+|b")?, Tag::new(7), Limit::default())?;
    /// assert_eq!(nfa.tags_of("aa"), [Tag::new(7)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the automaton would outgrow `limit`. This is known before anything is built.
    pub fn thompson(regex: &Regex, tag: Tag, limit: Limit) -> Result<Self, TooLarge> {
        if most_states(regex) >= limit.max_nfa_states() {
            return Err(limit.exceeded(Some(tag)));
        }
        let mut nfa = Self::new();
        let start = nfa.add_state();
        nfa.add_start(start);
        let end = nfa.append(regex, start);
        nfa.set_tag(end, tag);
        Ok(nfa)
    }

    /// Builds `regex` on from `from`, and returns its end. Neither state has other outgoing arcs.
    fn append(&mut self, regex: &Regex, from: StateId) -> StateId {
        match &regex.0 {
            Node::Class(set) => {
                let end = self.add_state();
                self.add_arc(from, set.clone(), end);
                end
            }
            Node::Concat(items) => items.iter().fold(from, |end, item| self.append(item, end)),
            Node::Alternation(items) => {
                let mut ends = Vec::with_capacity(items.len());
                for item in items {
                    let start = self.branch(from);
                    ends.push(self.append(item, start));
                }
                let join = self.add_state();
                for end in ends {
                    self.add_epsilon(end, join);
                }
                join
            }
            Node::Repeat { body, min, max, greed } => {
                self.append_repeat(body, *min, *max, *greed, from)
            }
            Node::Accept(tag) => {
                let accepting = self.branch(from);
                self.set_tag(accepting, *tag);
                self.add_state()
            }
        }
    }

    fn append_repeat(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        greed: Greed,
        from: StateId,
    ) -> StateId {
        let copies_before_loop = if max.is_some() { min } else { min.saturating_sub(1) };
        let mut end = (0..copies_before_loop).fold(from, |end, _| self.append(body, end));
        let exit = self.add_state();
        if let Some(max) = max {
            for _ in min..max {
                let again = self.add_state();
                self.choose(end, again, exit, greed);
                end = self.append(body, again);
            }
            self.add_epsilon(end, exit);
        } else {
            let again = self.add_state();
            let body_end = self.append(body, again);
            let choice = self.branch(body_end);
            self.choose(choice, again, exit, greed);
            self.add_epsilon(end, if min == 0 { choice } else { again });
        }
        exit
    }

    /// A new state that `from` reaches by an ε-arc.
    fn branch(&mut self, from: StateId) -> StateId {
        let state = self.add_state();
        self.add_epsilon(from, state);
        state
    }

    fn choose(&mut self, choice: StateId, again: StateId, exit: StateId, greed: Greed) {
        let lazy = greed == Greed::Lazy;
        self.states[choice.index()].lazy = lazy;
        for target in if lazy { [exit, again] } else { [again, exit] } {
            self.add_epsilon(choice, target);
        }
    }
}

/// An upper bound on the states that `append` adds. Each copy of a body counts, even an empty one.
pub(crate) fn most_states(regex: &Regex) -> usize {
    let sum = |items: &[Regex]| items.iter().map(most_states).fold(0, usize::saturating_add);
    match &regex.0 {
        Node::Class(_) => 1,
        Node::Concat(items) => sum(items),
        Node::Alternation(items) => sum(items).saturating_add(items.len() + 1),
        Node::Repeat { body, min, max, .. } => {
            let copies = max.unwrap_or(*min).max(1) as usize;
            most_states(body).saturating_add(1).saturating_mul(copies).saturating_add(2)
        }
        Node::Accept(_) => 2,
    }
}
