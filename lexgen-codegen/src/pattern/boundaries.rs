//! `\b` is one piece of syntax for two tests. Where it stands says which.

use super::{End, Node, Pattern, Start};

impl Pattern {
    /// With each word boundary that nothing comes before as a test of the start.
    pub(crate) fn with_leading_boundaries(&self) -> Self {
        if !self.features().end_test {
            return self.clone();
        }
        let node = match self.node() {
            Node::End(End::Word(boundary)) => Node::Start(Start::Word(*boundary)),
            Node::Alternation(parts) => {
                Node::Alternation(parts.iter().map(Self::with_leading_boundaries).collect())
            }
            Node::Concat(parts) => {
                let mut parts = parts.clone();
                for part in &mut parts {
                    *part = part.with_leading_boundaries();
                    if part.longest_length() != Some(0) {
                        break;
                    }
                }
                Node::Concat(parts)
            }
            &Node::Repeat { ref body, min, max: max @ Some(1), greed } => {
                Node::Repeat { body: body.with_leading_boundaries(), min, max, greed }
            }
            _ => return self.clone(),
        };
        Self::named(node, self.0.name.clone())
    }
}
