//! Regular expressions, which display in the syntax of the `regex` crate.

use std::{fmt, slice};

#[derive(Clone)]
pub enum Expr {
    Text(String),
    /// A pattern for one character, or one byte.
    Class(&'static str),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        min: usize,
        max: Option<usize>,
        is_lazy: bool,
    },
    IgnoreCase(Box<Expr>),
    Group(&'static str, Box<Expr>),
    /// Only first in a branch, and of one kind in a pattern.
    Start(Start),
    /// Only last in a branch, and of one kind in a pattern.
    End(End),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Text,
    Line,
    Word(Boundary),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Text,
    Line,
    Word(Boundary),
}

/// `\b` or `\B`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Boundary {
    pub is_wanted: bool,
    pub is_unicode: bool,
}

impl Expr {
    #[must_use]
    pub fn repeat(self, min: usize, max: Option<usize>) -> Self {
        Self::Repeat { body: Box::new(self), min, max, is_lazy: false }
    }

    #[must_use]
    pub fn then(self, next: Self) -> Self {
        Self::Sequence(vec![self, next])
    }

    /// The first answer of `test` for this expression or a part of it.
    pub fn find<T>(&self, test: &impl Fn(&Self) -> Option<T>) -> Option<T> {
        test(self).or_else(|| match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().find_map(|p| p.find(test)),
            Self::Repeat { body, .. } | Self::IgnoreCase(body) | Self::Group(_, body) => {
                body.find(test)
            }
            Self::Text(_) | Self::Class(_) | Self::Start(_) | Self::End(_) => None,
        })
    }

    pub fn has(&self, test: impl Fn(&Self) -> bool) -> bool {
        self.find(&|part| test(part).then_some(())).is_some()
    }

    pub fn is_lazy(&self) -> bool {
        self.has(|part| matches!(part, Self::Repeat { is_lazy: true, .. }))
    }

    pub fn start(&self) -> Option<Start> {
        self.find(&|part| if let Self::Start(start) = part { Some(*start) } else { None })
    }

    pub fn end(&self) -> Option<End> {
        self.find(&|part| if let Self::End(end) = part { Some(*end) } else { None })
    }

    pub fn may_be_empty(&self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::Class(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::may_be_empty),
            Self::Choice(parts) => parts.iter().any(Self::may_be_empty),
            Self::Repeat { body, min, .. } => *min == 0 || body.may_be_empty(),
            Self::IgnoreCase(body) | Self::Group(_, body) => body.may_be_empty(),
            Self::Start(_) | Self::End(_) => true,
        }
    }

    /// The most characters that it matches, if there is a bound.
    pub fn longest(&self) -> Option<usize> {
        match self {
            Self::Text(text) => Some(text.chars().count()),
            Self::Class(_) => Some(1),
            Self::Sequence(parts) => parts.iter().map(Self::longest).sum(),
            Self::Choice(parts) => parts.iter().try_fold(0, |most, p| Some(p.longest()?.max(most))),
            Self::Repeat { body, max, .. } => Some(body.longest()? * (*max)?),
            Self::IgnoreCase(body) | Self::Group(_, body) => body.longest(),
            Self::Start(_) | Self::End(_) => Some(0),
        }
    }

    /// The name of each group, and whether every match has it.
    pub fn groups(&self) -> Vec<(&'static str, bool)> {
        let (parts, are_sure) = match self {
            Self::Sequence(parts) => (&parts[..], true),
            Self::Choice(parts) => (&parts[..], false),
            Self::Repeat { body, min, .. } => (slice::from_ref(&**body), *min > 0),
            Self::IgnoreCase(body) => return body.groups(),
            Self::Group(name, body) => return [vec![(*name, true)], body.groups()].concat(),
            Self::Text(_) | Self::Class(_) | Self::Start(_) | Self::End(_) => return Vec::new(),
        };
        let groups = parts.iter().flat_map(Self::groups);
        groups.map(|(name, is_sure)| (name, is_sure && are_sure)).collect()
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(&regex_syntax::escape(text)),
            Self::Class(class) => f.write_str(class),
            Self::Sequence(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Self::Choice(parts) => {
                let parts: Vec<String> = parts.iter().map(Self::to_string).collect();
                write!(f, "({})", parts.join("|"))
            }
            Self::Repeat { body, min, max, is_lazy } => {
                match **body {
                    Self::Class(_) | Self::Choice(_) | Self::Group(..) => write!(f, "{body}")?,
                    _ => write!(f, "({body})")?,
                }
                match (min, max) {
                    (0, None) => f.write_str("*"),
                    (1, None) => f.write_str("+"),
                    (0, Some(1)) => f.write_str("?"),
                    (_, None) => write!(f, "{{{min},}}"),
                    (_, Some(max)) => write!(f, "{{{min},{max}}}"),
                }?;
                f.write_str(if *is_lazy { "?" } else { "" })
            }
            Self::IgnoreCase(body) => write!(f, "(?i:{body})"),
            Self::Group(name, body) => write!(f, "(?<{name}>{body})"),
            Self::Start(Start::Text) => f.write_str("^"),
            Self::Start(Start::Line) => f.write_str("(?m:^)"),
            Self::End(End::Text) => f.write_str("$"),
            Self::End(End::Line) => f.write_str("(?m:$)"),
            Self::Start(Start::Word(boundary)) | Self::End(End::Word(boundary)) => {
                let test = if boundary.is_wanted { r"\b" } else { r"\B" };
                if boundary.is_unicode { f.write_str(test) } else { write!(f, "(?-u:{test})") }
            }
        }
    }
}
