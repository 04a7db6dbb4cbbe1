//! Sets of characters in regex syntax.

use std::fmt::{self, Write};
use std::ops::RangeInclusive;

use crate::CharSet;

impl fmt::Display for CharSet {
    /// Writes the shorter of the set's two notations as a regex, such as `a`, `[0-9_]` or `[^\n]`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.notation(usize::MAX))
    }
}

impl CharSet {
    /// The set as a regex, but with `…` for the ranges after the first `most`.
    pub(crate) fn notation(&self, most: usize) -> String {
        let complement = self.complement();
        if self.is_empty() {
            return r"[^\s\S]".into();
        } else if complement.is_empty() {
            return "(?s:.)".into();
        } else if let (Some(only), None) = (self.chars().next(), self.chars().nth(1)) {
            return escaped(only, r"\.+*?()|[]{}^$");
        }
        let is_negated = complement.ranges().len() < self.ranges().len();
        let (opening, set) = if is_negated { ("[^", &complement) } else { ("[", self) };
        let ranges: String = set.ranges().take(most).map(range).collect();
        format!("{opening}{ranges}{}]", if set.ranges().len() > most { "…" } else { "" })
    }
}

fn range(range: RangeInclusive<char>) -> String {
    let [first, last] = [*range.start(), *range.end()].map(|c| escaped(c, r"\[]^-&~"));
    match range.take(3).count() {
        1 => first,
        2 => first + &last,
        _ => format!("{first}-{last}"),
    }
}

/// `c` as it is if it can be seen and is not `special`, and else as an escape.
fn escaped(c: char, special: &str) -> String {
    let mut text = String::new();
    let written = match c {
        '\n' | '\r' | '\t' => write!(text, "{}", c.escape_default()),
        _ if special.contains(c) => write!(text, "\\{c}"),
        ' '..='~' => text.write_char(c),
        _ if c.is_alphanumeric() && c.escape_debug().len() == 1 => text.write_char(c),
        '\0'..='\u{FF}' => write!(text, "\\x{:02X}", c as u32),
        _ => write!(text, "\\u{{{:X}}}", c as u32),
    };
    written.map(|()| text).unwrap_or_default()
}
