//! The search for the order of elimination that gives the shortest regex.

use super::graph::{Graph, Order};
use super::machine::Machine;
use super::terms::{Count, Term, Terms};
use super::too_long::{Excess, RegexTooLong};
use crate::regex::Node;
use crate::{CharSet, Regex};

/// Improving an order takes a quadratic number of eliminations.
const MOST_STATES_TO_REORDER: usize = 10;

pub(super) struct Search {
    terms: Terms,
    max_length: usize,
    /// The shortest regex so far, after its printed length.
    best: Option<(usize, Regex)>,
    excess: Excess,
}

impl Search {
    pub fn new(max_length: usize) -> Self {
        Self { terms: Terms::new(), max_length, best: None, excess: Excess::Length }
    }

    /// Tries regexes of the form `head*`, the language of `machine`, `tail*`.
    pub fn explore(&mut self, head: &CharSet, machine: &Machine, tail: &CharSet) {
        let mut attempt = |order: Order<'_>| self.attempt(head, machine, tail, order);
        let greedy = [Order::LeastGrowth, Order::FewestPaths].map(&mut attempt);
        let Some((mut length, mut order)) = greedy.into_iter().flatten().min() else { return };
        let count = order.len();
        if count > MOST_STATES_TO_REORDER {
            return;
        }
        for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
            if from == to {
                continue;
            }
            let mut moved = order.clone();
            let state = moved.remove(from);
            moved.insert(to, state);
            if let Some(found) = attempt(Order::Given(&moved)).filter(|found| found.0 < length) {
                (length, order) = found;
            }
        }
    }

    pub fn finish(self) -> Result<Regex, RegexTooLong> {
        let error = RegexTooLong { max_length: self.max_length, excess: self.excess };
        self.best.map(|(_, regex)| regex).ok_or(error)
    }

    /// The length that `order` leads to, and the states as they were eliminated.
    fn attempt(
        &mut self,
        head: &CharSet,
        machine: &Machine,
        tail: &CharSet,
        order: Order<'_>,
    ) -> Option<(usize, Vec<usize>)> {
        self.terms.clear();
        let goal = self.best.as_ref().map_or(self.max_length, |best| best.0);
        let (core, states) = match Graph::new(&mut self.terms, machine, goal).reduce(order) {
            Ok(reduced) => reduced,
            Err(Excess::Length) => return None,
            Err(Excess::Nesting) => {
                self.excess = Excess::Nesting;
                return None;
            }
        };
        let core = core.unwrap_or_else(|| self.terms.class(&CharSet::empty()));
        let parts = [self.any_number_of(head), core, self.any_number_of(tail)];
        let whole = self.terms.sequence(&parts);
        let length = self.terms.length(whole);
        if length <= goal {
            self.offer(self.terms.to_regex(whole), goal);
        }
        Some((length, states))
    }

    fn any_number_of(&mut self, set: &CharSet) -> Term {
        if set.is_empty() {
            return Terms::EMPTY_WORD;
        }
        let class = self.terms.class(set);
        self.terms.repeat(class, Count::ANY)
    }

    /// The printer and the parser have the last word on length and nesting.
    fn offer(&mut self, regex: Regex, goal: usize) {
        let text = regex.to_string();
        let length = text.chars().count();
        // Of two that are equally long, `[ab]*b` reads better than `(a*b)+`.
        let is_better = self.best.as_ref().is_none_or(|(best_length, best)| {
            (length, loop_depth(&regex)) < (*best_length, loop_depth(best))
        });
        if regex_syntax::ast::parse::Parser::new().parse(&text).is_err() {
            self.excess = Excess::Nesting;
        } else if length <= goal && is_better {
            self.best = Some((length, regex));
        }
    }
}

/// How deep unbounded repetitions nest.
fn loop_depth(regex: &Regex) -> usize {
    match &regex.0 {
        Node::Class(_) | Node::Accept(_) => 0,
        Node::Concat(items) | Node::Alternation(items) => {
            items.iter().map(loop_depth).max().unwrap_or(0)
        }
        Node::Repeat { body, max, .. } => loop_depth(body) + usize::from(max.is_none()),
    }
}
