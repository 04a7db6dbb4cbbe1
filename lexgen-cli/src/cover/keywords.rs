//! Tells the texts that are keywords, or begin one, from the others of their broader rule.

use lexgen_codegen::machine::{ActionId, Keyword};
use lexgen_codegen::pattern::Case;

/// Both lists are sorted.
pub struct Keywords<'a> {
    exact: Vec<&'a str>,
    /// In lowercase.
    folded: Vec<&'a str>,
}

/// Texts with the same one become keywords in the same ways.
#[derive(PartialEq, Eq, Hash)]
pub enum Beginning {
    Exact(String),
    Folded(String),
}

impl<'a> Keywords<'a> {
    pub fn new(all: &'a [Keyword<ActionId>]) -> Self {
        let [exact, folded] = [true, false].map(|is_exact| {
            let own = all.iter().filter(|word| (word.case == Case::Exact) == is_exact);
            let mut texts: Vec<&str> = own.map(|word| &*word.text).collect();
            texts.sort_unstable();
            texts
        });
        Self { exact, folded }
    }

    pub fn contain(&self, text: &str) -> bool {
        self.exact.binary_search(&text).is_ok()
            || self.folded.binary_search(&&*text.to_ascii_lowercase()).is_ok()
    }

    pub fn beginning(&self, text: &str) -> Option<Beginning> {
        let begins = |words: &[&str], text: &str| {
            words
                .get(words.partition_point(|&word| word < text))
                .is_some_and(|word| word.starts_with(text))
        };
        if begins(&self.exact, text) {
            return Some(Beginning::Exact(text.into()));
        }
        Some(text.to_ascii_lowercase())
            .filter(|text| begins(&self.folded, text))
            .map(Beginning::Folded)
    }
}
