//! Shows on a terminal how far long work has got.

use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

/// Shorter work shows nothing.
const FIRST_DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);

/// A line on standard error that is written over, and gone in the end.
pub struct Progress {
    /// When to show it next, unless it is off.
    due: Option<Instant>,
    total: Option<u64>,
    shown_length: usize,
}

impl Progress {
    /// `total` is in bytes, if it is known. It is off where it would come between lines of output.
    pub fn new(total: Option<u64>, prints_to_terminal: bool) -> Self {
        let is_on = stderr().is_terminal() && !prints_to_terminal;
        Self { due: is_on.then(|| Instant::now() + FIRST_DELAY), total, shown_length: 0 }
    }

    pub fn advance_to(&mut self, bytes: u64) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            self.due = Some(Instant::now() + INTERVAL);
            self.show(&line(bytes, self.total));
        }
    }

    /// Makes room for a message.
    pub fn clear(&mut self) {
        if self.shown_length > 0 {
            self.show("");
        }
    }

    fn show(&mut self, line: &str) {
        let width = std::mem::replace(&mut self.shown_length, line.len());
        let _ = write!(stderr(), "\r{line:width$}\r");
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}

fn line(bytes: u64, total: Option<u64>) -> String {
    let megabytes = |bytes: u64| format!("{}.{}", bytes / 1_000_000, bytes / 100_000 % 10);
    // Text that is decoded from UTF-16 can be longer than its file.
    match total.filter(|&total| total >= bytes.max(1)) {
        Some(total) => format!(
            "lexed {} of {} MB ({}%)",
            megabytes(bytes),
            megabytes(total),
            u128::from(bytes) * 100 / u128::from(total)
        ),
        None => format!("lexed {} MB", megabytes(bytes)),
    }
}

#[test]
fn the_line_has_a_share_where_the_total_is_known() {
    assert_eq!(line(12_345_678, Some(50_000_000)), "lexed 12.3 of 50.0 MB (24%)");
    assert_eq!(line(12_345_678, None), "lexed 12.3 MB");
    assert_eq!(line(0, Some(0)), "lexed 0.0 MB");
}
