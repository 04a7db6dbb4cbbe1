//! The user's text as messages quote and compare it.

use std::fmt::Write;

/// A user's text with everything escaped that could steer a terminal or hide in one.
pub fn printable(text: &str) -> String {
    let mut result = String::new();
    for c in text.chars() {
        match c {
            '\\' | '"' | '\'' => result.push(c),
            _ => write!(result, "{}", c.escape_debug()).unwrap_or_default(),
        }
    }
    result
}

/// `text`, or its first `most` characters and dots.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// As in "`a`, `b` or `c`".
pub fn listed(names: &[impl AsRef<str>], conjunction: &str) -> String {
    let quoted: Vec<String> =
        names.iter().map(|n| format!("`{}`", printable(n.as_ref()))).collect();
    match quoted.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// Insertions, deletions, replacements and swaps of neighbours, ignoring ASCII case.
pub(super) fn edit_distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.to_ascii_lowercase().into_bytes(), b.to_ascii_lowercase().into_bytes());
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best =
                (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && (a[i], a[i - 1]) == (b[j - 1], b[j]) {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
