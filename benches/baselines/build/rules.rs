//! Reads a file of `grammars/` as data, by giving its `lexers!` another meaning.

pub struct Rules {
    pub skips: &'static [Rule],
    /// The rules of each variant, in the enum's order.
    pub variants: &'static [&'static [Rule]],
}

pub struct Rule {
    pub pattern: &'static str,
    pub is_literal: bool,
    pub ignore_case: bool,
}

macro_rules! lexers {
    (
        $(#[skip $skip:tt])*
        enum Token $(<$lifetime:lifetime>)? {
            $($(#[$attribute:ident $arguments:tt])+ $variant:ident $(($($field:tt)+))?,)+
        }
    ) => {
        pub const RULES: crate::rules::Rules = crate::rules::Rules {
            skips: &[$(rule!(regex $skip)),*],
            variants: &[$(&[$(rule!($attribute $arguments)),+]),+],
        };
    };
}

/// Accepts only the arguments that the translation honours: any other is a compile error.
macro_rules! rule {
    (token($pattern:literal)) => {
        rule!($pattern, is_literal: true, ignore_case: false)
    };
    (token($pattern:literal, ignore(case))) => {
        rule!($pattern, is_literal: true, ignore_case: true)
    };
    (regex($pattern:literal $(, allow_greedy = true)?)) => {
        rule!($pattern, is_literal: false, ignore_case: false)
    };
    ($pattern:literal, $($flags:tt)+) => {
        crate::rules::Rule { pattern: $pattern, $($flags)+ }
    };
}
