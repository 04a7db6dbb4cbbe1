//! Compares what a lexer did with what it should have done.

use std::fmt::Debug;

/// The error says what is wrong.
pub type Checked = Result<(), String>;

/// On a difference, shows both lists from there on.
pub fn same<T: Debug + PartialEq>(who: impl Debug, found: &[T], expected: &[T]) -> Checked {
    if found == expected {
        return Ok(());
    }
    let index = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    let shown = |notes: &[T]| format!("{:?}", &notes[index..notes.len().min(index + 4)]);
    let (found, expected) = (shown(found), shown(expected));
    Err(format!("{who:?}, after {index} that agree:\n   found {found}\nexpected {expected}"))
}
