//! The pieces that inputs are made of: one for each set of characters that neither lexer tells apart.
//!
//! Beside a lexer of bytes, one of characters gets the input byte by byte too, through a UTF-8 decoder.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use lexgen_codegen::machine::Machine;
use lexgen_codegen::spec::Unit;

use super::{BYTE_ORDER_MARK, table, units};
use lexgen_codegen::machine::Numbering;

/// A set of characters or bytes, as one lexer reads it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(pub usize);

/// The part of a character that has been read. The default is none.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Partial(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Letter {
    /// A character, or a byte.
    pub value: char,
    /// For each lexer; none inside a character.
    pub symbols: [Option<Symbol>; 2],
    pub leaves: Partial,
}

pub struct Alphabet {
    pub unit: Unit,
    /// For each lexer, a member of each symbol.
    pub symbols: [Rc<[char]>; 2],
    /// By [`Partial`].
    letters: Vec<Vec<Letter>>,
}

impl Alphabet {
    pub fn new(machines: [&Machine; 2]) -> Self {
        if machines[0].unit == machines[1].unit {
            let symbols: Rc<[char]> = Partition::new(&machines).members.into();
            let letter = |(index, &value)| Letter {
                value,
                symbols: [Some(Symbol(index)); 2],
                leaves: Partial::default(),
            };
            let letters = vec![symbols.iter().enumerate().map(letter).collect()];
            return Self { unit: machines[0].unit, symbols: [symbols.clone(), symbols], letters };
        }
        let partitions = machines.map(|machine| Partition::new(&[machine]));
        let symbols = partitions.each_ref().map(|own| own.members.as_slice().into());
        let text_side = usize::from(machines[1].unit == Unit::Char);
        let decoder = Decoder {
            partitions,
            text_side,
            states: Numbering::default(),
            uniform: HashMap::new(),
        };
        Self { unit: Unit::Byte, symbols, letters: decoder.letters() }
    }

    /// Those that read best come first.
    pub fn after(&self, partial: Partial) -> &[Letter] {
        &self.letters[partial.0]
    }

    pub fn spell(&self, letter: char, text: &mut Vec<u8>) {
        match u8::try_from(letter) {
            Ok(byte) if self.unit == Unit::Byte => text.push(byte),
            _ => text.extend(letter.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
}

struct Partition {
    /// The first code point of each interval, with its symbol.
    intervals: Vec<(u32, Symbol)>,
    members: Vec<char>,
}

impl Partition {
    /// The machines have one unit.
    fn new(machines: &[&Machine]) -> Self {
        let unit = machines[0].unit;
        let alphabets: Vec<_> = (machines.iter())
            .flat_map(|own| {
                [
                    Some(&own.dfa),
                    own.lookahead.as_ref(),
                    own.contexts.lookbehind.as_ref().map(|behind| &behind.dfa),
                ]
            })
            .flatten()
            .map(automata_core::Dfa::alphabet)
            .collect();
        let mut singles: BTreeSet<char> =
            machines.iter().flat_map(|own| table::keyword_symbols(own)).collect();
        singles.extend(units(BYTE_ORDER_MARK, unit).into_iter().chain(['\n']));
        // Each ASCII character is tried as a member, since those read best.
        let mut starts: BTreeSet<char> = ('\0'..='\u{80}').collect();
        starts.extend(singles.iter().flat_map(|&single| (single..).take(2)));
        starts
            .extend(alphabets.iter().flat_map(|own| own.ranges()).map(|(range, _)| *range.start()));
        let all = unit.all();
        let mut starts: Vec<char> =
            starts.into_iter().filter(|&start| all.contains(start)).collect();
        starts.sort_by_key(|&start| awkwardness(start));

        let (mut signatures, mut members, mut intervals) =
            (Numbering::default(), Vec::new(), Vec::new());
        for start in starts {
            let classes: Vec<_> = alphabets.iter().map(|own| own.class_of(start)).collect();
            let number = signatures.number((classes, singles.get(&start)));
            if number == members.len() {
                members.push(start);
            }
            intervals.push((start.into(), Symbol(number)));
        }
        intervals.sort_by_key(|&(start, _)| start);
        Self { intervals, members }
    }

    fn symbol(&self, point: u32) -> Symbol {
        self.intervals[self.interval(point)].1
    }

    fn interval(&self, point: u32) -> usize {
        self.intervals.partition_point(|&(start, _)| start <= point) - 1
    }
}

fn awkwardness(c: char) -> u8 {
    match c {
        'a'..='z' => 0,
        '0'..='9' | 'A'..='Z' => 1,
        ' '..='~' => 2,
        '\n' | '\t' => 3,
        _ if c.is_alphanumeric() => 4,
        _ => 5,
    }
}

/// Builds the smallest automaton that reads UTF-8 and gives the symbols of a partition.
struct Decoder {
    partitions: [Partition; 2],
    text_side: usize,
    /// All but the first, which is between characters.
    states: Numbering<Vec<Letter>>,
    /// By the bytes to come, the states in which the symbol is known already.
    uniform: HashMap<(u32, Symbol), Partial>,
}

impl Decoder {
    /// For each length: the first bytes, how many follow, and the least code point.
    const FORMS: [(std::ops::Range<u8>, u32, u32); 4] =
        [(0..0x80, 0, 0), (0xC0..0xE0, 1, 0x80), (0xE0..0xF0, 2, 0x800), (0xF0..0xF8, 3, 0x1_0000)];

    fn letters(mut self) -> Vec<Vec<Letter>> {
        let mut first = Vec::new();
        for (leads, following, least) in Self::FORMS {
            for (bits, byte) in (0..).zip(leads) {
                first.extend(self.letter(byte, bits, following, least));
            }
        }
        first.sort_by_key(|letter| awkwardness(letter.value));
        [&[distinct(first)], self.states.items()].concat()
    }

    /// `bits` are those of the code point up to and with `byte`. `None` if no character begins so.
    fn letter(&mut self, byte: u8, bits: u32, following: u32, least: u32) -> Option<Letter> {
        let (low, high) = (bits << (6 * following), ((bits + 1) << (6 * following)) - 1);
        let is_valid = |point: u32| point >= least && char::from_u32(point).is_some();
        if !is_valid(low) && !is_valid(high) {
            return None;
        }
        let (text, bytes) =
            (&self.partitions[self.text_side], &self.partitions[1 - self.text_side]);
        let symbol = text.symbol(low);
        let is_uniform =
            is_valid(low) && is_valid(high) && text.interval(low) == text.interval(high);
        let symbols = [Some(bytes.symbol(byte.into())); 2];
        let mut letter = Letter { value: byte.into(), symbols, leaves: Partial::default() };
        letter.symbols[self.text_side] = (following == 0).then_some(symbol);
        if following == 0 {
            return Some(letter);
        }
        if is_uniform && let Some(&leaves) = self.uniform.get(&(following, symbol)) {
            return Some(Letter { leaves, ..letter });
        }
        let next =
            |more: u8| self.letter(0x80 | more, bits << 6 | u32::from(more), following - 1, least);
        let letters = distinct((0..64).filter_map(next).collect());
        letter.leaves = Partial(1 + self.states.number(letters));
        if is_uniform {
            self.uniform.insert((following, symbol), letter.leaves);
        }
        Some(letter)
    }
}

/// Of the letters that have one effect, keeps the first.
fn distinct(mut letters: Vec<Letter>) -> Vec<Letter> {
    let mut effects = HashSet::new();
    letters.retain(|letter| effects.insert((letter.symbols, letter.leaves)));
    letters
}
