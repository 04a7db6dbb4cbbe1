//! A finished layout as SVG elements.

use std::fmt::{self, Display, Formatter};

use super::curve::{Arrow, Point};
use super::layout::Layout;
use super::lengths::real;
use super::text::{Escaped, FONT_SIZE, LINE_HEIGHT};
use crate::Drawing;

const INK: &str = "#444";
const BORDER_GAP: f64 = 4.0;

pub struct Image<'a> {
    pub drawing: &'a Drawing,
    pub layout: &'a Layout<'a>,
}

impl Display for Image<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (width, height) = (self.layout.width.ceil(), self.layout.height.ceil());
        let size = format!(r#"width="{width}" height="{height}""#);
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}">"#
        )?;
        writeln!(f, r#"<rect {size} fill="white"/>"#)?;
        self.write_arrows(f)?;
        self.write_states(f)?;
        self.write_texts(f)?;
        writeln!(f, "</svg>")
    }
}

impl Image<'_> {
    fn centre(&self, node: usize) -> Point {
        Point { x: self.layout.column_of(node).x, y: self.layout.nodes[node].y }
    }

    fn write_arrows(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let routes = self.layout.routes.iter().map(|route| Arrow::along(self.layout, route));
        let labelled = self.layout.nodes.iter().enumerate().filter(|(_, n)| !n.labels.is_empty());
        let loops = labelled.filter_map(|(id, n)| Some(Arrow::looping(self.centre(id), n.radii?)));
        writeln!(f, r#"<g fill="{INK}" stroke-width="1.2">"#)?;
        for Arrow { shaft, head: [tip, left, right] } in routes.chain(loops) {
            writeln!(f, r#"<path d="{shaft}" fill="none" stroke="{INK}"/>"#)?;
            writeln!(f, r#"<polygon points="{tip} {left} {right}"/>"#)?;
        }
        writeln!(f, "</g>")
    }

    fn write_states(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"<g fill="white" stroke="black" stroke-width="1.2">"#)?;
        for (number, state) in self.drawing.states.iter().enumerate() {
            let Point { x, y } = self.centre(number);
            let (rx, ry) = self.layout.nodes[number].radii.unwrap_or_default();
            for inset in std::iter::once(0.0).chain(state.is_accepting.then_some(BORDER_GAP)) {
                let (rx, ry) = (rx - inset, ry - inset);
                writeln!(f, r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}"/>"#)?;
            }
        }
        writeln!(f, "</g>")
    }

    fn write_texts(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"<g font-family="monospace" font-size="{FONT_SIZE}" text-anchor="middle">"#)?;
        for (number, state) in self.drawing.states.iter().enumerate() {
            let Point { x, y } = self.centre(number);
            if state.name.is_empty() {
                write_line(f, x, y - LINE_HEIGHT / 2.0, &number.to_string())?;
            } else {
                write_line(f, x, y - LINE_HEIGHT - 2.0, &number.to_string())?;
                write_line(f, x, y - 2.0, &state.name)?;
            }
        }
        for (id, node) in self.layout.nodes.iter().enumerate() {
            let Point { x, y } = self.centre(id);
            for (line, label) in node.labels.iter().enumerate() {
                write_line(f, x, y - node.above + LINE_HEIGHT * real(line), label)?;
            }
        }
        writeln!(f, "</g>")
    }
}

fn write_line(f: &mut Formatter<'_>, x: f64, top: f64, text: &str) -> fmt::Result {
    let baseline = top + 0.95 * FONT_SIZE;
    // Browsers do not inherit this attribute, and without it they collapse spaces.
    let space = if text.contains(' ') { r#" xml:space="preserve""# } else { "" };
    writeln!(f, r#"<text x="{x:.1}" y="{baseline:.1}"{space}>{}</text>"#, Escaped(text))
}
