//! Coordinates that keep the order of each column and make arcs short and straight.

use super::layout::{Layout, Node, Route};

const SWEEPS: usize = 40;
const MARGIN: f64 = 16.0;
const ROW_GAP: f64 = 12.0;
const LEAST_COLUMN_GAP: f64 = 20.0;
const MOST_COLUMN_GAP: f64 = 240.0;

pub fn place(layout: &mut Layout) {
    let Layout { nodes, columns, .. } = layout;
    for sweep in 0..SWEEPS {
        for step in 0..columns.len() {
            let index = if sweep % 2 == 0 { step } else { columns.len() - 1 - step };
            settle(nodes, &columns[index].nodes);
        }
    }
    straighten(layout);
    let top = layout.nodes.iter().map(|node| node.y - node.above).reduce(f64::min).unwrap_or(0.0);
    for node in &mut layout.nodes {
        node.y += MARGIN - top;
    }
    layout.height = layout.nodes.iter().map(|n| n.y + n.below).fold(MARGIN, f64::max) + MARGIN;
    spread_columns(layout);
}

fn least_distance(upper: &Node, lower: &Node) -> f64 {
    upper.below + ROW_GAP + lower.above
}

/// Nodes that press against each other, and so move as one.
struct Stack {
    first_row: usize,
    weight: f64,
    shift: f64,
}

/// Moves a column's nodes as near to their neighbours as their order allows, by pooling adjacent
/// violators.
fn settle(nodes: &mut [Node], column: &[usize]) {
    let mut offsets = vec![0.0; column.len()];
    let mut stacks: Vec<Stack> = Vec::new();
    for (row, &id) in column.iter().enumerate() {
        if row > 0 {
            offsets[row] = offsets[row - 1] + least_distance(&nodes[column[row - 1]], &nodes[id]);
        }
        let (y, weight) = pull(nodes, &nodes[id]);
        let mut stack = Stack { first_row: row, weight, shift: y - offsets[row] };
        while let Some(upper) = stacks.pop_if(|upper| upper.shift > stack.shift) {
            let weight = upper.weight + stack.weight;
            let shift = (upper.shift * upper.weight + stack.shift * stack.weight) / weight;
            stack = Stack { first_row: upper.first_row, weight, shift };
        }
        stacks.push(stack);
    }
    let mut end = column.len();
    for stack in stacks.iter().rev() {
        for row in stack.first_row..end {
            nodes[column[row]].y = stack.shift + offsets[row];
        }
        end = stack.first_row;
    }
}

/// Where a node's neighbours want it, and how strongly.
fn pull(nodes: &[Node], node: &Node) -> (f64, f64) {
    // A trace of inertia gives a node without neighbours a place too.
    let mut total = 0.001;
    let mut sum = total * node.y;
    for other in node.left.iter().chain(&node.right).map(|&other| &nodes[other]) {
        // Long arcs are stiff, and give way where they meet a state.
        let weight = if node.radii.is_none() && other.radii.is_none() { 4.0 } else { 1.0 };
        total += weight;
        sum += weight * other.y;
    }
    (sum / total, total)
}

/// Levels each run of waypoints that has room for it, since a long arc would otherwise be stairs.
fn straighten(layout: &mut Layout) {
    let Layout { nodes, columns, routes, .. } = layout;
    let mut adjacent = vec![(None, None); nodes.len()];
    for pair in columns.iter().flat_map(|column| column.nodes.windows(2)) {
        adjacent[pair[0]].1 = Some(pair[1]);
        adjacent[pair[1]].0 = Some(pair[0]);
    }
    // Twice, because levelling one arc makes room for the next.
    for route in routes.iter().chain(routes.iter()) {
        let mut rest = route.waypoints.as_slice();
        while let Some(&first) = rest.first() {
            let (mut top, mut bottom, mut length) = (f64::MIN, f64::MAX, 0);
            for &id in rest {
                let (node, (upper, lower)) = (&nodes[id], adjacent[id]);
                let from = upper.map_or(top, |n| nodes[n].y + least_distance(&nodes[n], node));
                let to = lower.map_or(bottom, |n| nodes[n].y - least_distance(node, &nodes[n]));
                if length > 0 && top.max(from) > bottom.min(to) + 0.01 {
                    break;
                }
                (top, bottom, length) = (top.max(from), bottom.min(to), length + 1);
            }
            let middle = f64::midpoint(nodes[first].y, nodes[rest[length - 1]].y);
            let y = lone_end(nodes, route).unwrap_or(middle).max(top).min(bottom);
            for &id in &rest[..length] {
                nodes[id].y = y;
            }
            rest = &rest[length..];
        }
    }
}

/// The height of an end of the route that has no other arc on that side. Level with it, the arc
/// bends once instead of twice.
fn lone_end(nodes: &[Node], route: &Route) -> Option<f64> {
    let label_column = nodes[route.waypoints[0]].column;
    let mut ends = [route.to].into_iter().chain(route.from).map(|state| &nodes[state]);
    ends.find(|end| if label_column < end.column { &end.left } else { &end.right }.len() == 1)
        .map(|end| end.y)
}

/// Arcs climb only between columns, so a steep one widens the gap.
fn spread_columns(layout: &mut Layout) {
    let nodes = &layout.nodes;
    let mut x = MARGIN;
    for column in &mut layout.columns {
        let climbs =
            column.nodes.iter().map(|&id| &nodes[id]).flat_map(|node| {
                node.left.iter().map(move |&other| (nodes[other].y - node.y).abs())
            });
        if let Some(climb) = climbs.reduce(f64::max) {
            x += (LEAST_COLUMN_GAP + 0.3 * climb).min(MOST_COLUMN_GAP);
        }
        // Even without a name, a start arrow needs a shaft.
        column.width = column.width.max(10.0);
        column.x = x + column.width / 2.0;
        x += column.width;
    }
    layout.width = x + MARGIN;
}
