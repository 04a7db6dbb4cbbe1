//! Sets of characters from regex-syntax's tables, and case folding.

use std::sync::LazyLock;

use automata_core::CharSet;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// Which characters count as the same letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Case {
    Exact,
    /// `A` to `Z` go with `a` to `z`, and nothing else.
    IgnoreAscii,
    /// Unicode's simple case folding.
    IgnoreUnicode,
}

/// No other character has another case.
static CASED: LazyLock<CharSet> = LazyLock::new(|| {
    let class = regex_syntax::parse(r"\p{Changes_When_Casemapped}");
    class.map_or(CharSet::all(), |hir| set_of_class(&hir))
});

impl Case {
    /// `set` with the other cases of its members.
    pub fn close(self, set: CharSet) -> CharSet {
        match self {
            Self::Exact => set,
            Self::IgnoreAscii => {
                let letters = ('a'..='z').map(|c| [c, c.to_ascii_uppercase()]);
                let pairs = letters.filter(|pair| pair.iter().any(|&c| set.contains(c)));
                set.union(&pairs.flatten().collect())
            }
            // Folding visits every member, and a range can have a million.
            Self::IgnoreUnicode if set.len() > 1000 => {
                set.union(&folded(&set.intersection(&CASED)))
            }
            Self::IgnoreUnicode => folded(&set),
        }
    }

    /// `c` and its other cases.
    pub fn variants(self, c: char) -> CharSet {
        // A grammar may have thousands of keywords, and the general way is slow in a macro.
        let folds_beyond_ascii = self == Self::IgnoreUnicode && matches!(c, 'k' | 'K' | 's' | 'S');
        if self == Self::Exact || c.is_ascii() && !c.is_ascii_alphabetic() {
            c.into()
        } else if c.is_ascii() && !folds_beyond_ascii {
            [c.to_ascii_uppercase(), c.to_ascii_lowercase()].into_iter().collect()
        } else {
            self.close(c.into())
        }
    }
}

fn folded(set: &CharSet) -> CharSet {
    let ranges = set.ranges().map(|r| ClassUnicodeRange::new(*r.start(), *r.end()));
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();
    class.iter().map(|range| range.start()..=range.end()).collect()
}

/// The members of a translated class. One with a single member has become a literal.
pub fn set_of_class(hir: &Hir) -> CharSet {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|r| r.start()..=r.end()).collect()
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().map(|r| char::from(r.start())..=char::from(r.end())).collect()
        }
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().collect(),
        _ => CharSet::empty(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_adds_nothing_to_the_characters_that_it_passes_over() {
        assert_eq!(folded(&CASED), *CASED);
        assert_eq!(folded(&CASED.complement()), CASED.complement());
        assert!(CASED.len() < 5000);
    }
}
