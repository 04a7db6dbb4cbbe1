//! A lexer grammar with code, and how it is written.

use std::fmt;

use super::view::MADE_TOKENS;

pub const MODES: [&str; 3] = ["DEFAULT_MODE", "SECOND", "THIRD"];

pub struct Grammar {
    /// In the order of their modes. Each is named after its index.
    pub rules: Vec<Rule>,
    pub mode_count: usize,
}

pub struct Rule {
    pub is_fragment: bool,
    pub mode: usize,
    pub body: Element,
    pub commands: Vec<Command>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Element {
    Literal(&'static str),
    Set(&'static str),
    /// Any character but these.
    Except(&'static str),
    Eof,
    Use(usize),
    Sequence(Vec<Element>),
    Choice(Vec<Element>),
    /// The sign is `?`, `*` or `+`.
    Repeat {
        body: Box<Element>,
        sign: char,
        is_lazy: bool,
    },
    Predicate {
        number: usize,
        is_negated: bool,
    },
    Action(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Skip,
    More,
    Type(&'static str),
    Channel(u32),
    Push(usize),
    Pop,
    Switch(usize),
}

impl Element {
    /// Whether `test` holds for this or a part of it. Used rules are no parts.
    pub fn has(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Sequence(parts) | Self::Choice(parts) => {
                    parts.iter().any(|own| own.has(test))
                }
                Self::Repeat { body, .. } => body.has(test),
                _ => false,
            }
    }
}

impl Grammar {
    pub fn has_predicates(&self) -> bool {
        let is_predicate = |element: &Element| matches!(element, Element::Predicate { .. });
        self.rules.iter().any(|rule| rule.body.has(&is_predicate))
    }

    /// Those of fragments never run, and get no method.
    pub fn has_actions(&self) -> bool {
        let is_action = |element: &Element| matches!(element, Element::Action(_));
        self.rules.iter().any(|rule| !rule.is_fragment && rule.body.has(&is_action))
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "lexer grammar Random;\ntokens {{ {} }}", MADE_TOKENS.join(", "))?;
        let mut mode = 0;
        for (index, rule) in self.rules.iter().enumerate() {
            if std::mem::replace(&mut mode, rule.mode) != rule.mode {
                writeln!(f, "mode {};", MODES[mode])?;
            }
            let fragment = if rule.is_fragment { "fragment " } else { "" };
            let arrow = if rule.commands.is_empty() { "" } else { " -> " };
            let body = match &rule.body {
                Element::Choice(parts) if rule.commands.is_empty() => joined(parts, " | "),
                body => body.to_string(),
            };
            writeln!(f, "{fragment}R{index} : {body}{arrow}{} ;", joined(&rule.commands, ", "))?;
        }
        Ok(())
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => write!(f, "'{}'", text.escape_debug()),
            Self::Set(members) => write!(f, "[{}]", members.escape_debug()),
            Self::Except("") => write!(f, "."),
            Self::Except(members) => write!(f, "~[{}]", members.escape_debug()),
            Self::Eof => write!(f, "EOF"),
            Self::Use(rule) => write!(f, "R{rule}"),
            Self::Sequence(parts) => write!(f, "{}", joined(parts, " ")),
            Self::Choice(parts) => write!(f, "({})", joined(parts, " | ")),
            Self::Repeat { body, sign, is_lazy } => {
                write!(f, "({body}){sign}{}", if *is_lazy { "?" } else { "" })
            }
            Self::Predicate { number, is_negated } => {
                write!(f, "{{{}holds({number})}}?", if *is_negated { "!" } else { "" })
            }
            Self::Action(number) => write!(f, "{{act({number});}}"),
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Skip => write!(f, "skip"),
            Self::More => write!(f, "more"),
            Self::Type(name) => write!(f, "type({name})"),
            Self::Channel(number) => write!(f, "channel({number})"),
            Self::Push(mode) => write!(f, "pushMode({})", MODES[mode]),
            Self::Pop => write!(f, "popMode"),
            Self::Switch(mode) => write!(f, "mode({})", MODES[mode]),
        }
    }
}

fn joined(parts: &[impl ToString], between: &str) -> String {
    parts.iter().map(ToString::to_string).collect::<Vec<_>>().join(between)
}
