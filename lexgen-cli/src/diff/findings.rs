//! The differences that both real lexers have shown, one for each kind.

use std::cell::OnceCell;

use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::machine::compile;
use lexgen_codegen::spec::{Unit, VariantId};

use super::model::Label;
use super::names::Name;
use super::run::{Item, run};
use super::side::Side;
use crate::interpreter::Interpreter;

/// The search ends at so many kinds.
pub const MOST_KINDS: usize = 20;

/// How the first tokens that are not the same differ.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Name,
    Span,
    Channel,
    Error,
    /// The other side skips that text.
    Missing,
}

pub struct Difference {
    pub sort: Sort,
    pub input: Vec<u8>,
    /// All that each side yields.
    pub items: [Vec<Item>; 2],
    /// Of the first item that differs.
    pub index: usize,
    /// What each side has there.
    pub labels: [Option<Label>; 2],
    pub depends_on_code: bool,
}

impl Difference {
    pub fn is_of_one_kind(&self, other: &Self) -> bool {
        (self.sort, self.labels) == (other.sort, other.labels)
    }
}

pub struct Findings<'a> {
    sides: &'a [Side; 2],
    names: &'a [Vec<Name>; 2],
    /// Lexers that are the same need none.
    interpreters: OnceCell<[&'static Interpreter; 2]>,
    pub differences: Vec<Difference>,
}

impl<'a> Findings<'a> {
    pub fn new(sides: &'a [Side; 2], names: &'a [Vec<Name>; 2]) -> Self {
        Self { sides, names, interpreters: OnceCell::new(), differences: Vec::new() }
    }

    pub fn is_full(&self) -> bool {
        self.differences.iter().filter(|own| !own.depends_on_code).count() >= MOST_KINDS
    }

    /// Whether the lexers differ on `input`.
    pub fn try_input(&mut self, input: &[u8]) -> bool {
        self.difference_on(input).map(|difference| self.add(difference)).is_some()
    }

    pub fn add(&mut self, difference: Difference) {
        let cost = |own: &Difference| (own.depends_on_code, length(&own.input, self.sides));
        let is_spare = difference.depends_on_code && self.differences.len() >= MOST_KINDS;
        match self.differences.iter_mut().find(|known| known.is_of_one_kind(&difference)) {
            Some(known) if cost(&difference) < cost(known) => *known = difference,
            None if !is_spare => self.differences.push(difference),
            _ => {}
        }
    }

    pub fn difference_on(&self, input: &[u8]) -> Option<Difference> {
        if self.sides.iter().any(|side| side.machine.unit == Unit::Char) {
            str::from_utf8(input).ok()?;
        }
        let interpreters = self.interpreters.get_or_init(|| self.sides.each_ref().map(interpreter));
        let items =
            [0, 1].map(|side| run(interpreters[side], self.sides[side].machine.unit, input));
        let at = |index: usize| {
            [0, 1].map(|side| {
                items[side]
                    .get(index)
                    .map(|item: &Item| (self.label(side, item), item.span.clone()))
            })
        };
        let index =
            (0..items[0].len().max(items[1].len())).find(|&index| at(index)[0] != at(index)[1])?;
        let mut labels = at(index).map(|own| own.map(|(label, _)| label));
        let sort = match at(index) {
            [Some((_, old)), Some((_, new))]
                if old.start != new.start
                    && old.end != new.end
                    && (old.end <= new.start || new.end <= old.start) =>
            {
                labels[usize::from(old.start < new.start)] = None;
                Sort::Missing
            }
            [Some((Label::Error(_), _)), Some(_)] | [Some(_), Some((Label::Error(_), _))] => {
                Sort::Error
            }
            [Some((_, old)), Some((_, new))] if old != new => Sort::Span,
            [
                Some((Label::Token { name: old, .. }, _)),
                Some((Label::Token { name: new, .. }, _)),
            ] => {
                if old == new {
                    Sort::Channel
                } else {
                    Sort::Name
                }
            }
            _ => Sort::Missing,
        };
        let depends_on_code = (self.sides.iter().zip(&items))
            .any(|(side, items)| side.code.has_a_say(&side.grammar.spec, input, items, index));
        Some(Difference { sort, input: input.into(), items, index, labels, depends_on_code })
    }

    fn label(&self, side: usize, item: &Item) -> Label {
        let token = |variant: VariantId| Label::Token {
            name: self.names[side][variant.0],
            channel: item.channel,
        };
        item.token.map_or_else(Label::Error, token)
    }
}

/// In characters, unless a lexer reads bytes.
pub fn length(input: &[u8], sides: &[Side; 2]) -> usize {
    let reads_bytes = sides.iter().any(|side| side.machine.unit == Unit::Byte);
    if reads_bytes { input.len() } else { String::from_utf8_lossy(input).chars().count() }
}

/// An interpreter takes a machine for itself.
fn interpreter(side: &Side) -> &'static Interpreter {
    let machine = compile(&side.grammar.spec, &mut Diagnostics::default());
    Interpreter::new(machine.expect("it has been compiled before"), &side.grammar)
}
