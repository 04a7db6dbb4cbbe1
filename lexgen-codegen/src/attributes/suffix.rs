//! Rust lets any literal in an attribute have a suffix, as in `"select"i`. None of ours means anything.

use proc_macro2::Literal;
use syn::{Error, Lit, Result};

const INTEGER_TYPES: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// Refuses a suffix, unless it is the type of a whole number.
pub(super) fn check(literal: &Literal) -> Result<()> {
    let parsed = Lit::new(literal.clone());
    let suffix = parsed.suffix();
    let advice = match parsed {
        _ if suffix.is_empty() => return Ok(()),
        Lit::Int(_) if INTEGER_TYPES.contains(&suffix) => return Ok(()),
        Lit::Str(_) | Lit::ByteStr(_) if suffix.contains(['i', 'I']) => {
            "for letters to match in any case, give the rule `ignore(case)`"
        }
        _ => "remove it",
    };
    Err(Error::new(literal.span(), format!("unknown suffix `{suffix}` on a literal; {advice}")))
}
