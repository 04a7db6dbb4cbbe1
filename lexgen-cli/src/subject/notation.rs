//! Texts, sets and rules as the two commands write them.

use std::io::{self, Write};

use automata_core::CharSet;
use lexgen_codegen::diagnostic::printable;
use lexgen_codegen::spec::Unit;
use serde_json::{Value, json};

use super::lines::{Position, starts_character};
use super::{Subject, WrittenId};
use crate::interpreter::reading::encoded;
use crate::terminal::{Quoted, safe_json};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// For people
    Text,
    /// One object with all the facts
    Json,
}

pub fn quoted(text: &[u8]) -> String {
    Quoted(text).to_string()
}

/// The same, but only the two ends of a long text.
pub fn quoted_briefly(text: &[u8]) -> String {
    const EACH_END: usize = 20;
    if text.len() <= 3 * EACH_END {
        return quoted(text);
    }
    let (head, tail) = (boundary_near(text, EACH_END), boundary_near(text, text.len() - EACH_END));
    format!("{}...{}", quoted(&text[..head]), quoted(&text[tail..]))
}

/// The start of the character that holds `offset`, if the text is UTF-8 there.
pub fn boundary_near(text: &[u8], offset: usize) -> usize {
    let is_boundary = |&own: &usize| text.get(own).is_none_or(|&byte| starts_character(byte));
    (offset.saturating_sub(3)..=offset).rfind(is_boundary).unwrap_or(offset)
}

pub fn named(name: &str) -> String {
    format!("`{}`", printable(name))
}

pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As a regex.
pub fn class(set: &CharSet, unit: Unit) -> String {
    let spelled = |c: char| match unit {
        Unit::Byte if !c.is_ascii() => format!("\\x{:02X}", u32::from(c)),
        _ => c.into(),
    };
    set.to_string().chars().map(spelled).collect()
}

/// The same for people: one character is quoted, and many ranges are cut short.
pub fn class_briefly(set: &CharSet, unit: Unit) -> String {
    const MOST_RANGES: usize = 16;
    let (others, count) = (unit.all().difference(set), |set: &CharSet| set.ranges().len());
    let listed = |set: &CharSet| {
        let shown: CharSet = set.ranges().take(MOST_RANGES).collect();
        match (set.len(), set.len() - shown.len()) {
            (1, _) => quoted(&encoded(set.chars(), unit)),
            (_, 0) => class(set, unit),
            (_, more) => format!("{} or {}", class(&shown, unit), counted(more, "other")),
        }
    };
    if others.is_empty() {
        "anything".into()
    } else if others.len() < set.len() && count(&others) <= MOST_RANGES {
        format!("anything but {}", listed(&others))
    } else {
        listed(set)
    }
}

pub fn json_text(text: &[u8]) -> Value {
    String::from_utf8_lossy(text).into()
}

/// What tells a rule from all others.
pub fn json_rule(rule: WrittenId, subject: &Subject) -> Value {
    let Position { line, column } = subject.position_of(rule);
    let (name, file) = (&subject[rule].name, &subject.file_of(rule).name);
    json!({ "name": name, "file": file, "line": line, "column": column })
}

/// An object with the keys of both.
pub fn merged(mut object: Value, more: Value) -> Value {
    if let (Value::Object(object), Value::Object(more)) = (&mut object, more) {
        object.extend(more);
    }
    object
}

pub fn write_json(value: &Value, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}", safe_json(&format!("{value:#}")))
}
