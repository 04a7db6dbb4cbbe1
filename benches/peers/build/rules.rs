//! Reads a file of `grammars/` as data, by giving its `lexers!` another meaning.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir};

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

impl Rules {
    /// Each pattern with its kind, or none for a skip. Literals come first, since in re2c and flex
    /// the earlier rule wins a tie, and a keyword must win against a name.
    pub fn by_priority(&self) -> Vec<(Hir, Option<usize>)> {
        let mut rules: Vec<_> = self.skips.iter().map(|rule| (rule, None)).collect();
        for (kind, variant) in self.variants.iter().enumerate() {
            rules.extend(variant.iter().map(|rule| (rule, Some(kind))));
        }
        rules.sort_by_key(|(rule, _)| !rule.is_literal);
        rules.into_iter().map(|(rule, kind)| (rule.parse(), kind)).collect()
    }
}

impl Rule {
    fn parse(&self) -> Hir {
        let regex = if self.is_literal {
            regex_syntax::escape(self.pattern)
        } else {
            self.pattern.to_owned()
        };
        ParserBuilder::new()
            .case_insensitive(self.ignore_case)
            .build()
            .parse(&regex)
            .unwrap_or_else(|error| panic!("{error}"))
    }
}

/// No rule may run over the NUL that ends the text.
pub fn without_nul(class: &ClassUnicode) -> ClassUnicode {
    let mut class = class.clone();
    class.difference(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\0')]));
    class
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
