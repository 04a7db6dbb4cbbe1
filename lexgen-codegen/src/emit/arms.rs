//! The arms of a `match`, with those that do the same joined, as lints ask.

use std::collections::HashMap;

use super::code::{Fragments, Lines, SOFT};

#[derive(Default)]
pub(super) struct Arms {
    list: Vec<(Vec<String>, Lines)>,
    by_text: HashMap<String, usize>,
}

impl Arms {
    /// Two closures are never the same, so an arm with one `may_join` no other.
    pub fn add(&mut self, pattern: String, body: Lines, may_join: bool, fragments: &Fragments) {
        let mut index = self.list.len();
        if may_join {
            index = *self.by_text.entry(fragments.filled_in(&body)).or_insert(index);
        }
        match self.list.get_mut(index) {
            Some((patterns, _)) => patterns.push(pattern),
            None => self.list.push((vec![pattern], body)),
        }
    }

    pub fn print(self, lines: &mut Lines) {
        for (patterns, body) in self.list {
            let pattern = patterns.join(&format!("{SOFT}| "));
            match body.single() {
                Some(only) => lines.line(format!("{pattern} => {only},")),
                None => lines.enclose(format!("{pattern} => {{"), body, "}"),
            }
        }
    }
}
