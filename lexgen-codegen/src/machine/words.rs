//! Recognizes patterns that are just lists of ASCII words, however they were written.

use automata_core::CharSet;

use crate::pattern::{Case, Node, Pattern};

/// A word, and the ways of folding case under which it means what its pattern did.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Word {
    /// In lowercase, unless the case is exact.
    pub text: String,
    /// Indexed by [`Case`]. A word with no `k` or `s` folds alike in ASCII and in Unicode.
    fits: [bool; 3],
}

pub(super) const CASES: [Case; 3] = [Case::Exact, Case::IgnoreAscii, Case::IgnoreUnicode];

/// Beyond this, optional and alternative parts multiply into what is better left a pattern.
const MOST_WORDS_PER_NODE: usize = 4;
/// The words that share a part each get a copy of it.
const LONGEST_WORD_OF_SEVERAL: usize = 64;
const LARGEST_PATTERN: usize = 200_000;

impl Word {
    pub fn cases(&self) -> impl Iterator<Item = Case> {
        CASES.into_iter().filter(|&case| self.fits[case as usize])
    }

    fn empty() -> Self {
        Self { text: String::new(), fits: [true; 3] }
    }

    fn of_class(set: &CharSet) -> Option<Self> {
        let mut ranges = set.ranges().map(std::ops::RangeInclusive::into_inner);
        let (c, fits) = match [ranges.next()?, ranges.next().unwrap_or_default()] {
            [(c, last), ('\0', _)] if c == last && c.is_ascii() => {
                (c, [true, !c.is_ascii_alphabetic(), !c.is_ascii_alphabetic()])
            }
            [(upper @ 'A'..='Z', _), _] => {
                let fits = |case: Case| case.variants(upper) == *set;
                (upper.to_ascii_lowercase(), [false, fits(CASES[1]), fits(CASES[2])])
            }
            _ => return None,
        };
        fits.contains(&true).then(|| Self { text: c.into(), fits })
    }

    fn append(&mut self, other: &Self) -> Option<()> {
        self.text.push_str(&other.text);
        self.fits = [0, 1, 2].map(|case| self.fits[case] && other.fits[case]);
        self.fits.contains(&true).then_some(())
    }
}

/// The words that `pattern` matches, if it is such a list.
pub(super) fn words(pattern: &Pattern) -> Option<Vec<Word>> {
    if pattern.size() > LARGEST_PATTERN || pattern.features().lazy {
        return None;
    }
    match pattern.node() {
        Node::Chars(set) => Some(vec![Word::of_class(set)?]),
        Node::Alternation(parts) => {
            Some(parts.iter().map(words).collect::<Option<Vec<_>>>()?.concat())
        }
        Node::Repeat { body, min: 0, max: Some(1), .. } => {
            Some([words(body)?, vec![Word::empty()]].concat())
        }
        Node::Concat(parts) => parts.iter().try_fold(vec![Word::empty()], |mut heads, part| {
            let tails = words(part)?;
            let count = heads.len();
            let longest = |words: &[Word]| words.iter().map(|word| word.text.len()).max();
            let letters = longest(&heads)? + longest(&tails)?;
            if count * tails.len() > MOST_WORDS_PER_NODE * pattern.size()
                || count * tails.len() > 1 && letters > LONGEST_WORD_OF_SEVERAL
            {
                return None;
            }
            for _ in 1..tails.len() {
                heads.extend_from_within(..count);
            }
            for (index, head) in heads.iter_mut().enumerate() {
                head.append(tails.get(index / count)?)?;
            }
            Some(heads)
        }),
        _ => None,
    }
}
