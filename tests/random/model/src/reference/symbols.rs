//! What a lexer reads in one step: a character, or a byte.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::rules::{Boundary, Case, Unit};

pub type Symbol = u32;
/// In ascending order, with both bounds included.
pub type Ranges = Vec<(Symbol, Symbol)>;

pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
pub const LINE_BREAK: Symbol = '\n' as Symbol;

pub fn contains(ranges: &Ranges, symbol: Symbol) -> bool {
    let index = ranges.partition_point(|&(_, high)| high < symbol);
    ranges.get(index).is_some_and(|&(low, _)| low <= symbol)
}

/// The symbol at `offset`, and the offset after it. At the end there is none, and that is one past it.
pub fn symbol_at(unit: Unit, text: &[u8], offset: usize) -> (Option<Symbol>, usize) {
    if offset == text.len() {
        return (None, offset + 1);
    }
    let first = text[offset];
    if first < 0x80 || unit == Unit::Byte {
        return (Some(first.into()), offset + 1);
    }
    let end = offset + first.leading_ones() as usize;
    (str::from_utf8(&text[offset..end]).unwrap().chars().next().map(Symbol::from), end)
}

pub fn last_symbol(unit: Unit, text: &[u8]) -> Option<Symbol> {
    let start = unit.beginning(text, text.len().checked_sub(1)?).len();
    symbol_at(unit, text, start).0
}

/// What `boundary` takes for a part of a word.
pub fn word_symbols(boundary: Boundary) -> Ranges {
    class_members(if boundary.is_unicode { r"\w" } else { "[a-zA-Z0-9_]" }, Case::Exact).ranges
}

/// What comes before a token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Context {
    InsideLine,
    LineStart,
    TextStart,
}

impl Context {
    pub const ALL: [Self; 3] = [Self::InsideLine, Self::LineStart, Self::TextStart];

    pub fn after(text: &[u8]) -> Self {
        match text {
            [] | BYTE_ORDER_MARK => Self::TextStart,
            [.., b'\n'] => Self::LineStart,
            _ => Self::InsideLine,
        }
    }
}

pub struct Members {
    pub ranges: Ranges,
    /// Else they are characters.
    pub are_bytes: bool,
}

impl Members {
    pub fn has(&self, c: char) -> bool {
        (c.is_ascii() || !self.are_bytes) && contains(&self.ranges, c.into())
    }

    fn of(class: &ClassUnicode) -> Self {
        let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
        Self { ranges: ranges.collect(), are_bytes: false }
    }
}

pub fn letter_members(letter: char, case: Case) -> Members {
    Members::of(&folded(ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]), case))
}

pub fn class_members(pattern: &str, case: Case) -> Members {
    // Letters are folded before the class is negated.
    let positive = pattern.strip_prefix("[^").map(|rest| format!("[{rest}"));
    let mut parser = ParserBuilder::new().utf8(false).build();
    let hir = parser.parse(positive.as_deref().unwrap_or(pattern)).unwrap();
    let class = match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(letter) => {
            let letters = str::from_utf8(&letter.0).unwrap().chars();
            ClassUnicode::new(letters.map(|c| ClassUnicodeRange::new(c, c)))
        }
        // Each of these has both cases of a letter, or neither.
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            return Members { ranges: ranges.collect(), are_bytes: true };
        }
        _ => panic!("`{pattern}` is no class"),
    };
    // A dot has every letter already, and folding it takes long.
    let mut class = if pattern.contains('.') { class } else { folded(class, case) };
    if positive.is_some() {
        class.negate();
    }
    Members::of(&class)
}

fn folded(mut class: ClassUnicode, case: Case) -> ClassUnicode {
    match case {
        Case::Exact => {}
        Case::IgnoreUnicode => class.case_fold_simple(),
        Case::IgnoreAscii => {
            let members = Members::of(&class);
            for pair in ('A'..='Z').zip('a'..='z').map(<[char; 2]>::from) {
                if pair.iter().any(|&c| members.has(c)) {
                    class.union(&ClassUnicode::new(pair.map(|c| ClassUnicodeRange::new(c, c))));
                }
            }
        }
    }
    class
}
