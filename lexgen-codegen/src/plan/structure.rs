//! Turns a reducible graph into nested blocks and loops.
//!
//! The method follows the dominator tree, after Peterson, Kasami and Tokura (1973) and Ramsey (2022).
//! A node with one way in is written where it is jumped to. A node with several is written after a
//! labelled block, inside its dominator. A node that is jumped back to starts a loop.

use super::flow::{Flow, Jump, NodeId, Target, postorder, reversed};
use super::prospects::Outlook;
use super::{Arm, Label, Selector, Step};
use crate::machine::Machine;

/// The code, unless it nests deeper than `max_depth`.
pub(super) fn structure(flow: &Flow, machine: &Machine, max_depth: usize) -> Option<Vec<Step>> {
    let root = match flow.entry {
        Target::Node(root) => root,
        Target::Finish(finish) => return Some(vec![Step::Finish(finish)]),
    };
    let count = flow.nodes.len();
    let successors = flow.successors();
    let predecessors = reversed(&successors);
    let mut order = postorder(&successors, root, &mut vec![true; count]);
    order.reverse();
    let mut rank = vec![usize::MAX; count];
    for (index, node) in order.iter().enumerate() {
        rank[node.0] = index;
    }

    let mut layout = Layout {
        flow,
        outlook: Outlook::new(machine, flow, &order),
        is_join: vec![false; count],
        is_loop: vec![false; count],
        joins: vec![Vec::new(); count],
        rank,
    };
    // In a reducible graph the forward jumps alone decide the dominators, so one pass is enough.
    let mut dominator = vec![root; count];
    for &node in &order {
        let rank = &layout.rank;
        let reached =
            predecessors[node.0].iter().copied().filter(|from| rank[from.0] != usize::MAX);
        let (forward, backward): (Vec<NodeId>, Vec<NodeId>) =
            reached.partition(|from| rank[from.0] < rank[node.0]);
        let common = |mut a: NodeId, mut b: NodeId| {
            while a != b {
                let deeper = if rank[a.0] > rank[b.0] { &mut a } else { &mut b };
                *deeper = dominator[deeper.0];
            }
            a
        };
        dominator[node.0] = forward.iter().copied().reduce(common).unwrap_or(root);
        layout.is_loop[node.0] = !backward.is_empty();
        if forward.len() > 1 {
            layout.is_join[node.0] = true;
            layout.joins[dominator[node.0].0].push(node);
        }
    }
    layout.node(root, max_depth)
}

struct Layout<'a> {
    flow: &'a Flow,
    outlook: Outlook<'a>,
    /// The place of each node in reverse postorder.
    rank: Vec<usize>,
    is_join: Vec<bool>,
    is_loop: Vec<bool>,
    /// For each node, the joins that it immediately dominates, in order.
    joins: Vec<Vec<NodeId>>,
}

impl Layout<'_> {
    fn label(&self, node: NodeId) -> Label {
        Label {
            node: node.0,
            towards: self.outlook.from(Target::Node(node)).actions.first().copied(),
        }
    }

    /// `room` is how many more levels may open.
    fn node(&self, id: NodeId, room: usize) -> Option<Vec<Step>> {
        let (node, joins) = (&self.flow.nodes[id.0], &self.joins[id.0]);
        let mut room = room.checked_sub(usize::from(self.is_loop[id.0]) + joins.len())?;

        let mut steps = node.prelude.clone();
        if node.arms.is_empty() {
            steps.extend(self.jump(id, &node.otherwise, room)?);
        } else {
            let inner = room.checked_sub(1)?;
            let arms = node.arms.iter().map(|(selector, jump): &(Selector, Jump)| {
                let (selector, prospects) = (selector.clone(), self.outlook.from(jump.target));
                Some(Arm { selector, prospects, steps: self.jump(id, jump, inner)? })
            });
            let (arms, otherwise) =
                (arms.collect::<Option<_>>()?, self.jump(id, &node.otherwise, inner)?);
            steps.push(Step::Branch { test: node.test.clone(), arms, otherwise });
        }
        for &join in joins {
            room += 1;
            steps = vec![Step::Block(self.label(join), steps)];
            steps.extend(self.node(join, room)?);
        }
        Some(if self.is_loop[id.0] { vec![Step::Loop(self.label(id), steps)] } else { steps })
    }

    fn jump(&self, from: NodeId, jump: &Jump, room: usize) -> Option<Vec<Step>> {
        let mut steps = jump.steps.clone();
        match jump.target {
            Target::Finish(finish) => steps.push(Step::Finish(finish)),
            Target::Node(to) if self.rank[to.0] <= self.rank[from.0] => {
                steps.push(Step::Continue(self.label(to)));
            }
            Target::Node(to) if self.is_join[to.0] => steps.push(Step::Break(self.label(to))),
            Target::Node(to) => steps.extend(self.node(to, room)?),
        }
        Some(steps)
    }
}
