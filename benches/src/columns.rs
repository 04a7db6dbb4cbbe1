//! What the tables have in common.

/// The first two columns.
pub fn labels(grammar: &str, input: &str) -> String {
    format!("{grammar:10} {input:38}")
}

/// A speed, and its ratio to another.
pub fn compared(speed: f64, reference: f64) -> String {
    format!("{speed:.0} {:.2}x", speed / reference)
}

pub fn print_no_input(grammar: &str) {
    println!("{}", labels(grammar, "no default input: name a file on the command line"));
}
