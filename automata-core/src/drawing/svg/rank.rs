//! How far to the right each state goes.

use crate::Drawing;

/// The length of the longest path to each state, without the arcs that close cycles. The two ends
/// of an arc that is no loop never have the same rank.
pub fn ranks(drawing: &Drawing) -> Vec<usize> {
    let count = drawing.states.len();
    let mut targets = vec![Vec::new(); count];
    for arc in &drawing.arcs {
        targets[arc.from.index()].push(arc.to.index());
    }
    let roots = drawing.starts.iter().map(|start| start.to.index()).chain(0..count);
    let mut ranks = vec![0; count];
    let mut is_ranked = vec![false; count];
    for state in postorder(count, roots, |state| &targets[state]).into_iter().rev() {
        is_ranked[state] = true;
        for &target in targets[state].iter().filter(|&&target| !is_ranked[target]) {
            ranks[target] = ranks[target].max(ranks[state] + 1);
        }
    }
    ranks
}

/// The vertices in the order in which a depth-first search is done with them.
pub fn postorder<'a>(
    count: usize,
    roots: impl Iterator<Item = usize>,
    targets: impl Fn(usize) -> &'a [usize],
) -> Vec<usize> {
    let mut order = Vec::with_capacity(count);
    let mut is_seen = vec![false; count];
    let mut is_new = |vertex: usize| !std::mem::replace(&mut is_seen[vertex], true);
    let mut stack = Vec::new();
    for root in roots {
        if is_new(root) {
            stack.push((root, targets(root).iter()));
        }
        while let Some((vertex, rest)) = stack.last_mut() {
            if let Some(&next) = rest.find(|&&next| is_new(next)) {
                stack.push((next, targets(next).iter()));
            } else {
                order.push(*vertex);
                stack.pop();
            }
        }
    }
    order
}
