//! Tunes the choice on a token's first byte, which is where most mispredicted branches are.

use super::flow::{Flow, Jump, Node, Target};
use super::{Advance, ByteSet, Finish, Selector, Step, Test};
use crate::machine::ActionId;

/// An arm with this many ASCII bytes is taken for the one of names.
const BROAD: usize = 20;
/// With fewer arms than this, plain comparisons are as good as a table.
const MANY: usize = 3;

/// Tests for names first, with one branch, where rustc would test their ranges last and one by one.
/// Then looks up the tokens of a single byte, so that the jump table need not tell them apart.
pub(super) fn tune(mut node: Node, flow: &mut Flow) -> Node {
    let has_many_arms = node.arms.len() > MANY;
    if node.arms.iter().filter_map(single_bytes).count() >= MANY {
        let mut singles: Vec<_> = node.arms.iter().filter_map(single_bytes).flatten().collect();
        singles.sort_unstable();
        node.arms.retain(|arm| single_bytes(arm).is_none());
        node.prelude = Some(Step::SingleBytes(singles));
    }
    let breadth = |index: &usize| match node.arms[*index].0 {
        Selector::Bytes(bytes) => (bytes - ByteSet::HIGH).len(),
        _ => 0,
    };
    let broadest = (0..node.arms.len()).max_by_key(breadth);
    let Some(names) = broadest.filter(|index| has_many_arms && breadth(index) >= BROAD) else {
        return node;
    };
    let (towards, arms) = (node.towards, vec![node.arms.remove(names)]);
    let otherwise = Target::Node(flow.add(node)).into();
    Node { towards, prelude: None, test: Test::ByteByTable, arms, otherwise }
}

/// The bytes of an arm that accepts after reading one, unless they are too many to list.
fn single_bytes((selector, jump): &(Selector, Jump)) -> Option<Vec<(u8, ActionId)>> {
    match (selector, &jump.steps[..], jump.target) {
        (
            Selector::Bytes(bytes),
            [Step::Advance(Advance::Bytes(1))],
            Target::Finish(Finish::Accept(action)),
        ) if bytes.len() <= 32 => {
            Some(bytes.ranges().into_iter().flatten().map(|byte| (byte, action)).collect())
        }
        _ => None,
    }
}
