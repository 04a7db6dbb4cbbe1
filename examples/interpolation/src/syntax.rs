//! One enum for the lexer's tokens and the tree's nodes.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexgen(skip r"\s+")]
pub enum Kind {
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    Plus,
    #[token("\"", push = "string")]
    #[token("\"", mode = "string", pop)]
    Quote,
    #[regex(r#"[^"\\$]+|\$"#, mode = "string")]
    Text,
    #[regex(r#"\\["\\$nt]"#, mode = "string")]
    Escape,
    // The modes are a stack, so the code in a string can hold another string.
    #[token("${", mode = "string", push = "default")]
    Open,
    #[token("}", pop)]
    Close,

    // `lossless` gives these to the text that the lexer skips or refuses.
    Blank,
    Invalid,

    Root,
    Expression,
    String,
    Interpolation,
}

impl Kind {
    /// In the order of their numbers, which is how rowan stores them.
    const ALL: [Self; Self::Interpolation as usize + 1] = [
        Self::Name,
        Self::Number,
        Self::Plus,
        Self::Quote,
        Self::Text,
        Self::Escape,
        Self::Open,
        Self::Close,
        Self::Blank,
        Self::Invalid,
        Self::Root,
        Self::Expression,
        Self::String,
        Self::Interpolation,
    ];
}

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}

impl rowan::Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> rowan::SyntaxKind {
        kind.into()
    }
}

pub type Node = rowan::SyntaxNode<Kind>;

#[test]
fn kinds_are_listed_in_order() {
    for (number, kind) in Kind::ALL.into_iter().enumerate() {
        assert_eq!(kind as usize, number);
    }
}
