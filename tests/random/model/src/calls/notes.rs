//! What a lexer is seen to do, in a form that can be compared.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use crate::rules::Kind;

/// The text of each group that is present.
pub type Groups = BTreeMap<&'static str, Vec<u8>>;

/// A token or an error, whatever the token type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// The number of its variant, and what its callback saw.
    Token(usize, Notes),
    Fields(usize, Groups),
    Returned(Notes),
    /// With the text that it holds.
    Emitted(Vec<u8>),
    Fallback,
    Unmatched,
    Unclosed,
    NothingToPop,
    /// By a callback.
    Refused,
    /// No token, but the mode depth and the slice, which were asked for.
    Seen(usize, Vec<u8>),
}

/// What a call returned, and the lexer's state after it.
#[derive(Clone, PartialEq, Eq)]
pub struct Note {
    pub item: Option<Item>,
    pub span: Range<usize>,
    pub mode: &'static str,
    /// If they were asked for.
    pub groups: Groups,
}

pub type Notes = Vec<Note>;

impl Item {
    /// `None` for an error.
    pub fn kind(&self) -> Option<Kind> {
        match self {
            Self::Token(variant, _) | Self::Fields(variant, _) => Some(Kind::Variant(*variant)),
            Self::Returned(_) => Some(Kind::Returned),
            Self::Emitted(_) => Some(Kind::Emitted),
            Self::Fallback => Some(Kind::Fallback),
            _ => None,
        }
    }

    /// Whether its callback made calls.
    pub fn has_notes(&self) -> bool {
        matches!(self, Self::Token(_, notes) | Self::Returned(notes) if !notes.is_empty())
    }
}

impl Note {
    /// With spans that count from `bytes` earlier.
    #[must_use]
    pub fn shifted(mut self, bytes: usize) -> Self {
        self.span = self.span.start + bytes..self.span.end + bytes;
        if let Some(Item::Token(_, notes) | Item::Returned(notes)) = &mut self.item {
            *notes = notes.drain(..).map(|note| note.shifted(bytes)).collect();
        }
        self
    }
}

impl fmt::Debug for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.item {
            Some(item) => write!(f, "{item:?}")?,
            None => f.write_str("_")?,
        }
        write!(f, " at {:?} in {}", self.span, self.mode)?;
        self.groups
            .iter()
            .try_for_each(|(name, text)| write!(f, " {name}=\"{}\"", text.escape_ascii()))
    }
}
