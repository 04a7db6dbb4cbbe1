//! A scanner as a graph of tests and jumps, before it is given structure.

use super::{Finish, Selector, Step, Test};
use crate::ids::index_type;

index_type! {
    /// An index into [`Flow::nodes`].
    NodeId
}

pub(super) struct Flow {
    pub nodes: Vec<Node>,
    pub entry: Target,
}

#[derive(Clone)]
pub(super) struct Node {
    /// What happens before the test.
    pub prelude: Vec<Step>,
    pub test: Test,
    pub arms: Vec<(Selector, Jump)>,
    pub otherwise: Jump,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Jump {
    pub steps: Vec<Step>,
    pub target: Target,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Node(NodeId),
    Finish(Finish),
}

impl From<Target> for Jump {
    fn from(target: Target) -> Self {
        Self { steps: Vec::new(), target }
    }
}

impl From<Finish> for Jump {
    fn from(finish: Finish) -> Self {
        Target::Finish(finish).into()
    }
}

impl Target {
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Node(node) => Some(node),
            Self::Finish(_) => None,
        }
    }
}

impl Node {
    /// A node with one arm, which is taken where `test` holds.
    pub fn choice(test: Test, holds: Jump, otherwise: Jump) -> Self {
        Self { prelude: Vec::new(), test, arms: vec![(Selector::Holds, holds)], otherwise }
    }

    /// A node that tests nothing.
    pub fn only(jump: Jump) -> Self {
        Self { prelude: Vec::new(), test: Test::Byte, arms: Vec::new(), otherwise: jump }
    }

    pub fn jumps(&self) -> impl Iterator<Item = &Jump> {
        [&self.otherwise].into_iter().chain(self.arms.iter().map(|(_, jump)| jump))
    }

    pub(crate) fn jumps_mut(&mut self) -> impl Iterator<Item = &mut Jump> {
        self.arms.iter_mut().map(|(_, jump)| jump).chain([&mut self.otherwise])
    }
}

impl Flow {
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// For each node, the targets of its jumps. A target is listed once for each jump.
    pub fn successors(&self) -> Vec<Vec<NodeId>> {
        let targets = |node: &Node| {
            let jumps = node.arms.iter().map(|(_, jump)| jump).chain([&node.otherwise]);
            jumps.filter_map(|jump| jump.target.node()).collect()
        };
        self.nodes.iter().map(targets).collect()
    }
}

pub(super) fn reversed(successors: &[Vec<NodeId>]) -> Vec<Vec<NodeId>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (from, targets) in successors.iter().enumerate() {
        for to in targets {
            predecessors[to.0].push(NodeId(from));
        }
    }
    predecessors
}

/// The nodes that `root` reaches through those that are still `open`, each after its successors.
/// They are closed on the way.
pub(super) fn postorder(edges: &[Vec<NodeId>], root: NodeId, open: &mut [bool]) -> Vec<NodeId> {
    let mut order = Vec::new();
    let mut stack = Vec::new();
    if std::mem::take(&mut open[root.0]) {
        stack.push((root, edges[root.0].iter().rev()));
    }
    while let Some((node, targets)) = stack.last_mut() {
        if let Some(&next) = targets.find(|target| open[target.0]) {
            open[next.0] = false;
            stack.push((next, edges[next.0].iter().rev()));
        } else {
            order.push(*node);
            stack.pop();
        }
    }
    order
}
