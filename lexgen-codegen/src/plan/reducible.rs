//! Gives every loop a single entry, which structured code needs.
//!
//! A loop with several entries gets a new head that tests a state variable. Only the jumps to those
//! entries pay for it.

use super::flow::{Flow, Jump, Node, NodeId, Target, postorder, reversed};
use super::{Selector, Step, Test};

pub(super) fn make_reducible(flow: &mut Flow) {
    let mut regions = vec![(0..flow.nodes.len()).map(NodeId).collect::<Vec<_>>()];
    let mut successors = flow.successors();
    let mut predecessors = reversed(&successors);
    while let Some(region) = regions.pop() {
        for mut cycle in cycles(&region, &successors, &predecessors) {
            let is_entry = |node: &NodeId| {
                flow.entry == Target::Node(*node)
                    || predecessors[node.0].iter().any(|from| cycle.binary_search(from).is_err())
            };
            let entries: Vec<NodeId> = cycle.iter().copied().filter(is_entry).collect();
            if entries.len() > 1 {
                add_head(flow, &entries);
                successors = flow.successors();
                predecessors = reversed(&successors);
            }
            // What is left without the entries may hold inner loops.
            cycle.retain(|node| !entries.contains(node));
            regions.push(cycle);
        }
    }
}

/// The strongly connected components of `region` with more than one node, each sorted (Kosaraju).
fn cycles(
    region: &[NodeId],
    successors: &[Vec<NodeId>],
    predecessors: &[Vec<NodeId>],
) -> Vec<Vec<NodeId>> {
    let mut open = vec![false; successors.len()];
    for node in region {
        open[node.0] = true;
    }
    let mut open_backwards = open.clone();
    let order: Vec<NodeId> =
        region.iter().flat_map(|&root| postorder(successors, root, &mut open)).collect();
    let components =
        order.iter().rev().map(|&root| postorder(predecessors, root, &mut open_backwards));
    let mut cycles: Vec<Vec<NodeId>> = components.filter(|nodes| nodes.len() > 1).collect();
    for cycle in &mut cycles {
        cycle.sort_unstable();
    }
    cycles
}

fn add_head(flow: &mut Flow, entries: &[NodeId]) {
    let head = NodeId(flow.nodes.len());
    for (from, node) in flow.nodes.iter_mut().enumerate() {
        for jump in node.jumps_mut() {
            // A node's jump to itself is a loop of its own.
            let target = jump.target.node().filter(|target| target.0 != from);
            if let Some(state) = entries.iter().position(|&entry| Some(entry) == target) {
                jump.steps.push(Step::SetState(state));
                jump.target = Target::Node(head);
            }
        }
    }
    let jump_to = |state: usize| Jump::from(Target::Node(entries[state]));
    let last = entries.len() - 1;
    flow.add(Node {
        prelude: Vec::new(),
        test: Test::State,
        arms: (0..last).map(|state| (Selector::State(state), jump_to(state))).collect(),
        otherwise: jump_to(last),
    });
}
