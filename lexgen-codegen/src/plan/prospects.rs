//! Finds the matches that each part of a scanner can end in, for its comments and labels.

use super::flow::{Flow, NodeId, Target};
use super::{Finish, Prospects};
use crate::machine::{ActionId, Machine};

const MOST_NAMED: usize = 4;

pub(super) struct Outlook<'a> {
    machine: &'a Machine,
    by_node: Vec<Prospects>,
}

impl<'a> Outlook<'a> {
    /// `order` has each node before those that it jumps forward to.
    pub fn new(machine: &'a Machine, flow: &Flow, order: &[NodeId]) -> Self {
        let mut outlook = Self { machine, by_node: vec![Prospects::default(); flow.nodes.len()] };
        // Each further round only follows jumps back, and the lists only grow up to their bound.
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for node in order.iter().rev() {
                let mut own = outlook.by_node[node.0].clone();
                for jump in flow.nodes[node.0].jumps() {
                    let onward = outlook.from(jump.target);
                    own.has_more |= onward.has_more;
                    onward.actions.into_iter().for_each(|action| own.add(action));
                }
                has_grown |= own != outlook.by_node[node.0];
                outlook.by_node[node.0] = own;
            }
        }
        outlook
    }

    pub fn from(&self, target: Target) -> Prospects {
        let mut prospects = Prospects::default();
        match target {
            Target::Node(node) => prospects.clone_from(&self.by_node[node.0]),
            Target::Finish(Finish::Accept(action)) => prospects.add(action),
            Target::Finish(Finish::Decide(outcome)) => {
                for accept in &self.machine.outcomes[outcome.0] {
                    prospects.add(accept.action);
                }
            }
            Target::Finish(Finish::BackUp | Finish::Undecided) => {}
        }
        prospects
    }
}

impl Prospects {
    fn add(&mut self, action: ActionId) {
        if !self.actions.contains(&action) {
            self.has_more |= self.actions.len() == MOST_NAMED;
            self.actions.extend((self.actions.len() < MOST_NAMED).then_some(action));
        }
    }
}
