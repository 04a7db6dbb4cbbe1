//! The boxes that take room in a picture, and the routes of arrows through them.

use super::lengths::real;
use super::text::{self, LINE_HEIGHT};
use crate::Drawing;
use crate::drawing::{Arc, State};

/// How high a loop rises above its state.
pub const LOOP_HEIGHT: f64 = 24.0;
/// Bounds time and memory, since the lengths of all arcs can add up to a cube of the states.
const MOST_WAYPOINTS: usize = 100_000;

#[derive(Default)]
pub struct Layout<'a> {
    /// The states come first, under their own numbers.
    pub nodes: Vec<Node<'a>>,
    pub columns: Vec<Column>,
    pub routes: Vec<Route>,
    pub width: f64,
    pub height: f64,
}

/// A state, or a waypoint of an arrow, which may carry its label.
#[derive(Default)]
pub struct Node<'a> {
    pub column: usize,
    /// The half axes of a state's ellipse. A waypoint has none.
    pub radii: Option<(f64, f64)>,
    /// Lines to write at the top: an arrow's label, or those of a state's loops.
    pub labels: Vec<&'a str>,
    pub width: f64,
    /// The room it takes above and below `y`.
    pub above: f64,
    pub below: f64,
    pub y: f64,
    /// Its neighbours in the columns to either side.
    pub left: Vec<usize>,
    pub right: Vec<usize>,
}

#[derive(Clone, Default)]
pub struct Column {
    /// From top to bottom.
    pub nodes: Vec<usize>,
    pub x: f64,
    pub width: f64,
}

pub struct Route {
    /// None for a start arrow.
    pub from: Option<usize>,
    /// At least one.
    pub waypoints: Vec<usize>,
    pub to: usize,
}

impl<'a> Layout<'a> {
    /// Puts every node into its column, as yet in no useful order and with no coordinates.
    pub fn new(drawing: &'a Drawing, ranks: &[usize]) -> Self {
        let mut layout = Self::default();
        let mut loops = vec![Vec::new(); ranks.len()];
        let (looping, mut arcs): (Vec<&Arc>, Vec<&Arc>) =
            drawing.arcs.iter().partition(|arc| arc.from == arc.to);
        for arc in looping {
            loops[arc.from.index()].push(arc.label.as_str());
        }
        for (number, (state, loops)) in drawing.states.iter().zip(loops).enumerate() {
            layout.add(Node::state(2 * ranks[number] + 1, radii(number, state), loops));
        }
        for start in &drawing.starts {
            let to = start.to.index();
            let tail = layout.add(Node::waypoint(2 * ranks[to], &start.name));
            layout.add_route(Route { from: None, waypoints: vec![tail], to });
        }
        // The budget goes furthest on the shortest arcs.
        arcs.sort_by_key(|arc| ranks[arc.from.index()].abs_diff(ranks[arc.to.index()]));
        let mut budget = MOST_WAYPOINTS;
        for arc in arcs {
            layout.add_arc(arc, &mut budget);
        }
        layout
    }

    fn add(&mut self, node: Node<'a>) -> usize {
        if self.columns.len() <= node.column {
            self.columns.resize(node.column + 1, Column::default());
        }
        let column = &mut self.columns[node.column];
        column.nodes.push(self.nodes.len());
        column.width = column.width.max(node.width);
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The label goes next to the source, where the reader has to choose among arcs.
    fn add_arc(&mut self, arc: &'a Arc, budget: &mut usize) {
        let (from, to) = (arc.from.index(), arc.to.index());
        let (first, last) = (self.nodes[from].column, self.nodes[to].column);
        let column = |step| if first < last { first + step } else { first - step };
        let mut waypoints = vec![self.add(Node::waypoint(column(1), &arc.label))];
        let steps = 2..first.abs_diff(last);
        if let Some(rest) = budget.checked_sub(steps.len()) {
            *budget = rest;
            waypoints.extend(steps.map(|step| self.add(Node::waypoint(column(step), ""))));
        }
        self.add_route(Route { from: Some(from), waypoints, to });
    }

    fn add_route(&mut self, route: Route) {
        let stops = route.from.iter().chain(&route.waypoints).chain([&route.to]);
        for (&a, &b) in stops.clone().zip(stops.skip(1)) {
            for (left, right) in [(a, b), (b, a)] {
                if self.nodes[left].column + 1 == self.nodes[right].column {
                    self.nodes[left].right.push(right);
                    self.nodes[right].left.push(left);
                }
            }
        }
        self.routes.push(route);
    }

    pub fn column_of(&self, node: usize) -> &Column {
        &self.columns[self.nodes[node].column]
    }
}

impl<'a> Node<'a> {
    fn state(column: usize, (rx, ry): (f64, f64), loops: Vec<&'a str>) -> Self {
        let width = loops.iter().map(|label| text::width(label)).fold(2.0 * rx, f64::max);
        let arch = if loops.is_empty() { 0.0 } else { LOOP_HEIGHT };
        let above = ry + arch + LINE_HEIGHT * real(loops.len());
        let radii = Some((rx, ry));
        Self { column, radii, labels: loops, width, above, below: ry, ..Self::default() }
    }

    fn waypoint(column: usize, label: &'a str) -> Self {
        let labels = if label.is_empty() { Vec::new() } else { vec![label] };
        let above = 2.0 + LINE_HEIGHT * real(labels.len());
        Self { column, labels, width: text::width(label), above, ..Self::default() }
    }
}

fn radii(number: usize, state: &State) -> (f64, f64) {
    let border = if state.is_accepting { 4.0 } else { 0.0 };
    let radius = border + (text::width(&number.to_string()) / 2.0 + 6.0).max(17.0);
    if state.name.is_empty() {
        (radius, radius)
    } else {
        // The name lies below the middle, where the ellipse is narrower.
        ((0.64 * text::width(&state.name) + 8.0).max(radius).max(29.0), 29.0)
    }
}
