//! An order of each column in which few arcs cross.

use super::layout::{Column, Layout, Node};
use super::lengths::real;
use super::rank::postorder;

const SWEEPS: usize = 16;

pub fn untangle(layout: &mut Layout) {
    let Layout { nodes, columns, .. } = layout;
    let mut rows = depth_first_rows(nodes, columns);
    let mut best = (crossings(nodes, columns, &rows), columns.clone());
    for sweep in 0..SWEEPS {
        let is_rightward = sweep % 2 == 0;
        let key = if sweep % 8 < 2 { topmost } else { barycentre };
        for step in 0..columns.len() {
            let index = if is_rightward { step } else { columns.len() - 1 - step };
            sort_column(&mut columns[index].nodes, &mut rows, key, |node| {
                if is_rightward { &nodes[node].left } else { &nodes[node].right }
            });
        }
        // A sweep can make things worse.
        let count = crossings(nodes, columns, &rows);
        if count < best.0 {
            best = (count, columns.clone());
        }
    }
    *columns = best.1;
}

/// Refills the columns in an order that is already perfect for a tree, and gives each node's row.
fn depth_first_rows(nodes: &[Node], columns: &mut [Column]) -> Vec<usize> {
    let roots = columns.iter_mut().flat_map(|column| std::mem::take(&mut column.nodes));
    let mut rows = vec![0; nodes.len()];
    for node in postorder(nodes.len(), roots, |node| &nodes[node].right) {
        let column = &mut columns[nodes[node].column].nodes;
        rows[node] = column.len();
        column.push(node);
    }
    rows
}

fn barycentre(neighbours: &[usize], rows: &[usize]) -> f64 {
    neighbours.iter().map(|&node| real(rows[node])).sum::<f64>() / real(neighbours.len())
}

/// Gets out of the symmetric tangles in which barycentres are stuck, such as a cycle around a fork.
fn topmost(neighbours: &[usize], rows: &[usize]) -> f64 {
    real(neighbours.iter().map(|&node| rows[node]).min().unwrap_or_default())
}

/// A node without neighbours keeps its row.
fn sort_column<'a>(
    column: &mut [usize],
    rows: &mut [usize],
    key: fn(&[usize], &[usize]) -> f64,
    neighbours: impl Fn(usize) -> &'a [usize],
) {
    let movable = column.iter().copied().filter(|&node| !neighbours(node).is_empty());
    let mut sorted: Vec<_> = movable.map(|node| (key(neighbours(node), rows), node)).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let slots = column.iter_mut().enumerate().filter(|(_, node)| !neighbours(**node).is_empty());
    for ((row, slot), (_, node)) in slots.zip(sorted) {
        *slot = node;
        rows[node] = row;
    }
}

fn crossings(nodes: &[Node], columns: &[Column], rows: &[usize]) -> u64 {
    let mut total = 0;
    for pair in columns.windows(2) {
        // A Fenwick tree of the links seen so far, by their right ends counted from the bottom.
        let height = pair[1].nodes.len();
        let mut seen = vec![0_u64; height + 1];
        for &node in &pair[0].nodes {
            let ends = nodes[node].right.iter().map(|&other| height - rows[other]);
            for mut index in ends.clone().map(|end| end - 1) {
                while index > 0 {
                    total += seen[index];
                    index &= index - 1;
                }
            }
            for mut index in ends {
                while index <= height {
                    seen[index] += 1;
                    index += 1 << index.trailing_zeros();
                }
            }
        }
    }
    total
}
