//! The shapes of arrows.

use std::fmt::{self, Display, Formatter};

use super::layout::{LOOP_HEIGHT, Layout, Route};

const HEAD_LENGTH: f64 = 8.0;
const HEAD_HALF_WIDTH: f64 = 3.5;

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    fn moved(self, direction: Self, distance: f64) -> Self {
        Self { x: self.x + direction.x * distance, y: self.y + direction.y * distance }
    }
}

impl Display for Point {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// A point on a curve, and the unit vector along which the curve goes through it.
#[derive(Clone, Copy)]
struct Knot {
    at: Point,
    heading: Point,
}

impl Knot {
    fn level(x: f64, y: f64, side: f64) -> Self {
        Self { at: Point { x, y }, heading: Point { x: side, y: 0.0 } }
    }

    fn reversed(self) -> Self {
        Self { heading: Point { x: -self.heading.x, y: -self.heading.y }, ..self }
    }
}

pub struct Arrow {
    /// The data of the shaft's path.
    pub shaft: String,
    pub head: [Point; 3],
}

impl Arrow {
    /// Runs level through the columns, where it has room of its own, and bends between them.
    pub fn along(layout: &Layout, route: &Route) -> Self {
        let (first, last) = (route.waypoints[0], route.waypoints[route.waypoints.len() - 1]);
        let side = (layout.column_of(route.to).x - layout.column_of(first).x).signum();
        let mut knots = route.from.map_or(Vec::new(), |from| exit(layout, from, first, side));
        for run in
            route.waypoints.chunk_by(|&a, &b| (layout.nodes[a].y - layout.nodes[b].y).abs() < 0.05)
        {
            let (near, far) = (layout.column_of(run[0]), layout.column_of(run[run.len() - 1]));
            let y = layout.nodes[run[0]].y;
            knots.push(Knot::level(near.x - side * near.width / 2.0, y, side));
            knots.push(Knot::level(far.x + side * far.width / 2.0, y, side));
        }
        knots.extend(exit(layout, route.to, last, -side).into_iter().rev().map(Knot::reversed));
        let tip = knots.len() - 1;
        let head = head(&mut knots[tip]);
        let curves = knots.windows(2).map(|pair| curve(pair[0], pair[1]));
        let start = format!("M{}", knots[0].at);
        Self { shaft: curves.fold(start, |shaft, curve| shaft + &curve), head }
    }

    /// A loop on top of a state.
    pub fn looping(centre: Point, (rx, ry): (f64, f64)) -> Self {
        const HALF_SPAN: f64 = 8.0;
        let y = centre.y - ry * (1.0 - (HALF_SPAN / rx).powi(2)).sqrt();
        let start = Point { x: centre.x - HALF_SPAN, y };
        let heading = Point { x: -0.28, y: 0.96 };
        let mut end = Knot { at: Point { x: centre.x + HALF_SPAN, y }, heading };
        let head = head(&mut end);
        let rise = start.moved(Point { x: -0.4, y: -1.0 }, 1.2 * LOOP_HEIGHT);
        let fall = end.at.moved(heading, -0.9 * LOOP_HEIGHT);
        Self { shaft: format!("M{start}C{rise} {fall} {}", end.at), head }
    }
}

/// The way out of a state towards a waypoint on one side. Aiming at the waypoint fans arcs out.
fn exit(layout: &Layout, state: usize, waypoint: usize, side: f64) -> Vec<Knot> {
    let (node, column, next) =
        (&layout.nodes[state], layout.column_of(state), layout.column_of(waypoint));
    let (rx, ry) = node.radii.unwrap_or_default();
    let gap = (next.x - column.x).abs() - f64::midpoint(next.width, column.width);
    // The top is left to the loop.
    let steepest = if node.labels.is_empty() { 1.3 } else { 0.9 };
    let angle = steepest * squashed((layout.nodes[waypoint].y - node.y) / (ry + gap));
    // Not trigonometry, whose last digits differ between platforms.
    let (cos, sin) = unit(1.0 - angle * angle / 4.0, angle);
    let at = Point { x: column.x + side * rx * cos, y: node.y + ry * sin };
    let mut knots = vec![Knot { at, heading: Point { x: side * cos, y: sin } }];
    // Beside a much wider state, an arc must leave the column before it climbs.
    if column.width / 2.0 > rx + 24.0 {
        let y = node.y + (ry + HEAD_LENGTH) * sin;
        let (run, climb) = unit(cos, sin / 2.0);
        knots[0].heading = Point { x: side * run, y: climb };
        knots.push(Knot::level(column.x + side * column.width / 2.0, y, side));
    }
    knots
}

/// Maps all numbers into the range from -1 to 1, keeping their order.
fn squashed(value: f64) -> f64 {
    value / (1.0 + value.abs())
}

fn unit(x: f64, y: f64) -> (f64, f64) {
    let length = (x * x + y * y).sqrt();
    (x / length, y / length)
}

fn curve(from: Knot, to: Knot) -> String {
    let reach = 0.45 * (to.at.x - from.at.x).abs();
    format!("C{} {} {}", from.at.moved(from.heading, reach), to.at.moved(to.heading, -reach), to.at)
}

/// The corners of an arrowhead at `end`, which moves back to its base so that the tip stays sharp.
fn head(end: &mut Knot) -> [Point; 3] {
    let tip = end.at;
    end.at = tip.moved(end.heading, -HEAD_LENGTH);
    let across = Point { x: -end.heading.y, y: end.heading.x };
    [tip, end.at.moved(across, HEAD_HALF_WIDTH), end.at.moved(across, -HEAD_HALF_WIDTH)]
}
