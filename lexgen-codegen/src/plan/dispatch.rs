//! Tunes the choice on a token's first byte, which is where most mispredicted branches are.

use super::flow::{Flow, Jump, Node, Target};
use super::{Advance, ByteSet, Finish, Selector, Step, Test};
use crate::machine::ActionId;

/// An arm with this many ASCII bytes is taken for the one of names.
const BROAD: usize = 20;
/// With fewer arms than this, plain comparisons are as good as a table.
const MANY: usize = 3;

/// Tests first for the most frequent tokens, with one branch each: blanks, if they are tokens, and
/// names, whose ranges rustc would test last and one by one.
/// Then looks up the tokens of a single byte, so that the jump table need not tell them apart.
pub(super) fn tune(mut node: Node, flow: &mut Flow) -> Node {
    let has_many_arms = node.arms.len() > MANY;
    if node.arms.iter().filter_map(single_bytes).count() >= MANY {
        let mut singles: Vec<_> = node.arms.iter().filter_map(single_bytes).flatten().collect();
        singles.sort_unstable();
        node.arms.retain(|arm| single_bytes(arm).is_none());
        node.prelude = Some(Step::SingleBytes(singles));
    }
    if !has_many_arms {
        return node;
    }
    let broadest = node.arms.iter().map(|arm| ascii_bytes(arm).len()).max().unwrap_or(0).max(BROAD);
    let names = take_arm(&mut node, |bytes| bytes.len() == broadest);
    let blanks = take_arm(&mut node, |bytes| bytes.contains(b' '));
    [names, blanks].into_iter().flatten().fold(node, |rest, arm| {
        let (towards, otherwise) = (rest.towards, Target::Node(flow.add(rest)).into());
        Node { towards, prelude: None, test: Test::ByteByTable, arms: vec![arm], otherwise }
    })
}

fn ascii_bytes((selector, _): &(Selector, Jump)) -> ByteSet {
    if let Selector::Bytes(bytes) = selector { *bytes - ByteSet::HIGH } else { ByteSet::EMPTY }
}

fn take_arm(node: &mut Node, is_wanted: impl Fn(ByteSet) -> bool) -> Option<(Selector, Jump)> {
    let index = node.arms.iter().position(|arm| is_wanted(ascii_bytes(arm)))?;
    Some(node.arms.remove(index))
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
