//! The queue of a search, what it has seen, and the way to each of its nodes.

use std::collections::{HashMap, VecDeque};
use std::iter::successors;
use std::rc::Rc;

use super::pair::{Config, Pair};
use crate::budget::{Budget, Spent};
use crate::diff::model::{Alphabet, Promises};

#[derive(Clone, Copy)]
pub struct NodeId(usize);

pub enum Step {
    Letter(char),
    Moves,
    /// A guess at a level of the stacks that was forgotten.
    Level,
    /// A guess at the text of a match that goes on outside the automaton.
    Text(Rc<[u8]>),
}

pub struct Frontier<'a> {
    budget: &'a Budget,
    nodes: Vec<(Option<NodeId>, Step)>,
    /// In the order of their inputs' lengths.
    queue: VecDeque<(usize, NodeId, Config)>,
    /// That of the latest node to leave the queue.
    length: usize,
    /// These come last, so that a guess does not take the place of a real input.
    put_off: VecDeque<(NodeId, Rc<[u8]>, Pair)>,
    /// Each with the length at which it was seen.
    seen: HashMap<Pair, Vec<(usize, [Promises; 2])>>,
}

impl<'a> Frontier<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        let (nodes, queue, put_off, seen) = Default::default();
        Self { budget, nodes, queue, length: 0, put_off, seen }
    }

    /// Drops `config` if it has been seen with some of its promises: that can go on in every way that this
    /// can. It keeps the search small, since a lexer is at most of its token boundaries as it was at the first.
    pub fn offer(
        &mut self,
        parent: Option<NodeId>,
        step: Step,
        config: Config,
    ) -> Result<(), Spent> {
        let seen = self.seen.entry(config.pair.clone()).or_default();
        let length = self.length + usize::from(matches!(step, Step::Letter(_)));
        let covers = |(known, earlier): &(usize, [Promises; 2])| {
            *known <= length && earlier.iter().zip(&config.promises).all(|(a, b)| a.are_among(b))
        };
        let cover = seen.iter().position(covers);
        self.budget.spend(2 + cover.unwrap_or(seen.len()) / 8)?;
        if cover.is_some() {
            return Ok(());
        }
        self.budget
            .spend(Budget::STATE + config.promises.iter().map(Promises::count).sum::<usize>())?;
        seen.push((length, config.promises.clone()));
        let node = NodeId(self.nodes.len());
        if length > self.length {
            self.queue.push_back((length, node, config));
        } else {
            self.queue.push_front((length, node, config));
        }
        self.nodes.push((parent, step));
        Ok(())
    }

    /// Nothing is known of the text that is passed over, so no promise is left.
    pub fn put_off(&mut self, parent: NodeId, text: Rc<[u8]>, pair: Pair) -> Result<(), Spent> {
        self.put_off.push_back((parent, text, pair));
        self.budget.spend(Budget::STATE)
    }

    pub fn next(&mut self) -> Result<Option<(NodeId, Config)>, Spent> {
        while self.queue.is_empty()
            && let Some((parent, text, pair)) = self.put_off.pop_front()
        {
            self.offer(
                Some(parent),
                Step::Text(text),
                Config { pair, promises: Default::default() },
            )?;
        }
        let Some((length, node, config)) = self.queue.pop_front() else { return Ok(None) };
        self.length = length;
        Ok(Some((node, config)))
    }

    pub fn input(&self, node: NodeId, alphabet: &Alphabet) -> Vec<u8> {
        let mut input = Vec::new();
        for step in self.steps_back(node).collect::<Vec<_>>().into_iter().rev() {
            match step {
                Step::Letter(letter) => alphabet.spell(*letter, &mut input),
                Step::Text(text) => input.extend_from_slice(text),
                Step::Moves | Step::Level => {}
            }
        }
        input
    }

    pub fn has_guessed_stacks(&self, node: NodeId) -> bool {
        self.steps_back(node).any(|step| matches!(step, Step::Level))
    }

    fn steps_back(&self, node: NodeId) -> impl Iterator<Item = &Step> {
        successors(Some(node), |node| self.nodes[node.0].0).map(|node| &self.nodes[node.0].1)
    }
}
