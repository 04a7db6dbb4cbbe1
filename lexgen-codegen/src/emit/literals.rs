//! Numbers as a person would write them.

use proc_macro2::Literal;

pub(super) fn number(value: usize) -> Literal {
    grouped(&value.to_string(), 3, "")
}

/// A literal with `_` between its digits where it is long, as clippy asks.
pub(super) fn grouped(digits: &str, group: usize, prefix: &str) -> Literal {
    let mut text = prefix.to_owned();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && digits.len() > 5 && (digits.len() - index).is_multiple_of(group) {
            text.push('_');
        }
        text.push(digit);
    }
    text.parse().expect("digits are a literal")
}
