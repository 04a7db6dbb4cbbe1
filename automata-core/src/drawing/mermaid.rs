//! Mermaid flowcharts.

use super::{Arc, Drawing, Start};

impl Drawing {
    /// The drawing as a Mermaid flowchart.
    ///
    /// ```
    /// # use automata_core::{Dfa, Drawing};
    /// let chart = Drawing::of_dfa(&Dfa::parse("a")?, |_| "A".into()).to_mermaid();
    /// assert!(chart.contains(r#"s0 -->|"a"| s1"#));
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    #[must_use]
    pub fn to_mermaid(&self) -> String {
        let mut lines = vec!["classDef start fill:none,stroke:none".to_owned()];
        for (number, state) in self.states.iter().enumerate() {
            lines.push(match (state.is_accepting, escaped(&state.name)) {
                (false, _) => format!("s{number}((\"{number}\"))"),
                (true, name) if name.is_empty() => format!("s{number}(((\"{number}\")))"),
                (true, name) => format!("s{number}(((\"{number}<br>{name}\")))"),
            });
        }
        for (number, Start { name, to, .. }) in self.starts.iter().enumerate() {
            let name = if name.is_empty() { " ".into() } else { escaped(name) };
            lines.push(format!("start{number}[\"{name}\"]:::start --> s{}", to.index()));
        }
        for Arc { from, label, to } in &self.arcs {
            lines.push(format!("s{} -->|\"{}\"| s{}", from.index(), escaped(label), to.index()));
        }
        format!("flowchart LR\n    {}\n", lines.join("\n    "))
    }
}

/// Mermaid reads HTML, Markdown and more in a label, so all punctuation becomes an entity.
fn escaped(text: &str) -> String {
    let entity =
        |c: char| if c.is_ascii_punctuation() { format!("#{};", c as u32) } else { c.into() };
    text.chars().map(entity).collect()
}
