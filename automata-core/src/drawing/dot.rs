//! The language of Graphviz.

use super::{Arc, Drawing, Start};

impl Drawing {
    /// The drawing in the DOT language of Graphviz.
    #[must_use]
    pub fn to_dot(&self) -> String {
        let mut lines = vec!["rankdir=LR".to_owned(), "node [shape=circle]".to_owned()];
        for (number, state) in self.states.iter().enumerate() {
            lines.push(match (state.is_accepting, escaped(&state.name)) {
                (false, _) => number.to_string(),
                (true, name) if name.is_empty() => format!("{number} [shape=doublecircle]"),
                (true, name) => {
                    format!("{number} [shape=ellipse, peripheries=2, label=\"{number}\\n{name}\"]")
                }
            });
        }
        for (number, Start { name, to, .. }) in self.starts.iter().enumerate() {
            lines.push(format!("start{number} [shape=none, width=0, label=\"{}\"]", escaped(name)));
            lines.push(format!("start{number} -> {}", to.index()));
        }
        for Arc { from, label, to } in &self.arcs {
            lines.push(format!(
                "{} -> {} [label=\"{}\"]",
                from.index(),
                to.index(),
                escaped(label)
            ));
        }
        format!("digraph {{\n    {}\n}}\n", lines.join("\n    "))
    }
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
