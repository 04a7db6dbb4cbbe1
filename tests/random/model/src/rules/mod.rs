//! Rule sets as data.

mod expr;
mod features;
mod grammar;

pub use expr::{End, Expr, Start};
pub use features::FEATURES;

pub const MODES: [&str; 3] = ["default", "second", "third"];

/// It displays as a token enum.
pub struct RuleSet {
    pub unit: Unit,
    /// In order of priority, highest first.
    pub rules: Vec<Rule>,
    pub has_fallback: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Char,
    Byte,
}

#[derive(Clone)]
pub struct Rule {
    /// A skip has none. Rules may share one, and minimization then merges their ends.
    pub variant: Option<usize>,
    pub body: Expr,
    /// If there is one, the body is a text that opens a nest.
    pub closer: Option<String>,
    pub case: Case,
    /// `and` if true, else `except`.
    pub filters: Vec<(bool, Expr)>,
    /// `followed_by` if true, else `not_followed_by`.
    pub lookahead: Option<(bool, Expr)>,
    pub modes: Vec<&'static str>,
    pub changes: Vec<Change>,
    /// The same for all rules of a variant.
    pub has_callback: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Exact,
    IgnoreAscii,
    IgnoreUnicode,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Push(&'static str),
    Pop,
    Switch(&'static str),
}

impl Rule {
    /// A skip with no options.
    pub fn new(body: Expr) -> Self {
        Self {
            variant: None,
            body,
            closer: None,
            case: Case::Exact,
            filters: Vec::new(),
            lookahead: None,
            modes: vec![MODES[0]],
            changes: Vec::new(),
            has_callback: false,
        }
    }

    pub fn delimiters(&self) -> Option<(&str, &str)> {
        match (&self.body, &self.closer) {
            (Expr::Text(opener), Some(closer)) => Some((opener, closer)),
            _ => None,
        }
    }
}

impl Unit {
    /// Whether a token may end at `offset`.
    pub fn is_boundary(self, text: &[u8], offset: usize) -> bool {
        self == Self::Byte || text.get(offset).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    /// The longest beginning of `text` that a lexer can take, and that has at most `length` bytes.
    pub fn beginning(self, text: &[u8], length: usize) -> &[u8] {
        let end = (0..=length.min(text.len())).rfind(|&end| self.is_boundary(text, end));
        &text[..end.unwrap_or(0)]
    }

    /// The nearest text that a lexer can take.
    pub fn repair(self, text: Vec<u8>) -> Vec<u8> {
        match self {
            Self::Char => String::from_utf8_lossy(&text).into_owned().into(),
            Self::Byte => text,
        }
    }
}
