//! Rule sets as data.

mod expr;
mod features;
mod grammar;
mod variants;
mod when;

use std::iter;

pub use expr::{Boundary, End, Expr, Start};
pub use features::FEATURES;
pub use variants::{Kind, Shape};
pub use when::When;

pub const MODES: [&str; 3] = ["default", "second", "third"];
pub const EVERY_MODE: &str = "*";
pub const GROUPS: [&str; 3] = ["x", "y", "z"];

/// It displays as a token enum.
pub struct RuleSet {
    pub unit: Unit,
    /// In order of priority, highest first.
    pub rules: Vec<Rule>,
    pub has_fallback: bool,
    pub has_at_end: bool,
    /// The first so many of [`MODES`].
    pub modes: Vec<Mode>,
}

#[derive(Clone, Copy)]
pub struct Mode {
    pub name: &'static str,
    pub is_declared: bool,
    pub extends: Option<&'static str>,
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
    /// `preceded_by` if true, else `not_preceded_by`.
    pub lookbehind: Option<(bool, Expr)>,
    /// `after` if true, else `not_after`.
    pub after: Option<(bool, Vec<Kind>)>,
    pub when: Option<When>,
    pub until: Option<Vec<Closing>>,
    pub modes: Vec<&'static str>,
    pub changes: Vec<Change>,
    /// The same for all rules of a variant.
    pub shape: Shape,
    /// It has the priority of the next rule, and the manual says why it wins their ties.
    pub shares_priority: bool,
}

/// A part of the text of an `until`.
#[derive(Clone, Copy)]
pub enum Closing {
    Letter(char),
    Group(&'static str),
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

impl RuleSet {
    /// Whether `mode` has the rule, as its own or from an ancestor.
    pub fn is_in(&self, rule: &Rule, mode: &'static str) -> bool {
        let parent = |name: &&str| self.modes.iter().find(|mode| mode.name == *name)?.extends;
        rule.modes == [EVERY_MODE]
            || iter::successors(Some(mode), parent).any(|mode| rule.modes.contains(&mode))
    }
}

impl Mode {
    /// One that only the rules name.
    pub fn undeclared(name: &'static str) -> Self {
        Self { name, is_declared: false, extends: None }
    }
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
            lookbehind: None,
            after: None,
            when: None,
            until: None,
            modes: vec![MODES[0]],
            changes: Vec::new(),
            shape: Shape::Bare,
            shares_priority: false,
        }
    }

    pub fn has_callback(&self) -> bool {
        matches!(self.shape, Shape::Notes | Shape::Returning)
    }

    /// Whether it has a guard other than lookahead.
    pub fn has_context_guard(&self) -> bool {
        self.after.is_some() || self.lookbehind.is_some() || self.when.is_some()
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
