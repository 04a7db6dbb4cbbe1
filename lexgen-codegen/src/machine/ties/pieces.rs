//! A text as a nested rule reads it: delimiters, and the characters between them.

use crate::spec::{Delimiters, Unit};

#[derive(Clone, Copy)]
pub(super) enum Piece {
    Open,
    Close,
    Other(char),
}

/// Delimiters in the characters of the automaton, which may stand for bytes.
pub(super) struct Pair {
    pub open: String,
    pub close: String,
}

impl Pair {
    pub fn new(delimiters: &Delimiters, unit: Unit) -> Self {
        let spelled = |bytes: &[u8]| match unit {
            Unit::Char => String::from_utf8_lossy(bytes).into_owned(),
            Unit::Byte => bytes.iter().copied().map(char::from).collect(),
        };
        Self { open: spelled(&delimiters.open), close: spelled(&delimiters.close) }
    }

    pub fn text(&self, piece: Piece) -> String {
        match piece {
            Piece::Open => self.open.clone(),
            Piece::Close => self.close.clone(),
            Piece::Other(c) => c.into(),
        }
    }

    /// The delimiters that would be read in place of `piece`: the longer one goes first.
    pub fn rivals(&self, piece: Piece) -> Vec<&str> {
        match piece {
            Piece::Open if self.close.len() > self.open.len() => vec![&self.close],
            Piece::Close if self.open.len() > self.close.len() => vec![&self.open],
            Piece::Open | Piece::Close => Vec::new(),
            Piece::Other(_) => vec![&self.open, &self.close],
        }
    }

    /// Whether the rule matches all of `text`.
    pub fn matches(&self, text: &str) -> bool {
        let Some(mut rest) = text.strip_prefix(&self.open) else { return false };
        let mut depth = 1;
        while let (1.., Some(c)) = (depth, rest.chars().next()) {
            let comes = |piece, text: &str| {
                rest.starts_with(text) && !self.rivals(piece).iter().any(|r| rest.starts_with(r))
            };
            let (length, change) = if comes(Piece::Open, &self.open) {
                (self.open.len(), 1)
            } else if comes(Piece::Close, &self.close) {
                (self.close.len(), -1)
            } else {
                (c.len_utf8(), 0)
            };
            (rest, depth) = (&rest[length..], depth + change);
        }
        depth == 0 && rest.is_empty()
    }
}
