//! Follows a machine's automata by hand, for what the engine does not tell: where and why they stop.

use automata_core::{CharSet, StateId};
use lexgen_codegen::machine::{Machine, When};
use lexgen_codegen::spec::{ModeId, Unit, VariantId};

pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The symbol at the start of `text`, and its length. Bytes are the characters up to U+00FF.
pub fn first_symbol(text: &[u8], unit: Unit) -> Option<(char, usize)> {
    match unit {
        Unit::Byte => Some(((*text.first()?).into(), 1)),
        Unit::Char => {
            let symbol = text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
            Some((symbol, symbol.len_utf8()))
        }
    }
}

/// The text of `symbols`.
pub fn encoded(symbols: impl IntoIterator<Item = char>, unit: Unit) -> Vec<u8> {
    match unit {
        Unit::Byte => symbols.into_iter().filter_map(|symbol| symbol.try_into().ok()).collect(),
        Unit::Char => symbols.into_iter().collect::<String>().into(),
    }
}

/// Which of a mode's entries is for a token that comes after `previous` and the text `before`.
pub fn context(machine: &Machine, previous: Option<VariantId>, before: &[u8]) -> usize {
    let line = match before {
        [] | BYTE_ORDER_MARK => 2,
        [.., b'\n'] => 1,
        _ => 0,
    };
    let contexts = &machine.contexts;
    let previous = previous.map_or(0, |variant| contexts.previous_class(variant));
    (class_behind(machine, before).unwrap_or(0) * contexts.previous_count + previous) * 3 + line
}

/// The class of the previous token in a [`context`].
pub fn previous_class_in(machine: &Machine, context: usize) -> usize {
    context / 3 % machine.contexts.previous_count
}

fn class_behind(machine: &Machine, before: &[u8]) -> Option<usize> {
    let behind = machine.contexts.lookbehind.as_ref()?;
    let offsets = (before.len().saturating_sub(behind.reach)..before.len()).rev();
    let mut symbols = offsets.filter_map(|offset| first_symbol(&before[offset..], machine.unit));
    let state = symbols.try_fold(behind.dfa.start()?, |state, (c, _)| behind.dfa.step(state, c))?;
    Some(behind.dfa.tags(state).first()?.index() / 2)
}

pub fn entry(machine: &Machine, mode: ModeId, context: usize) -> Option<StateId> {
    let entries = machine.dfa.entries();
    entries[mode.0 * (entries.len() / machine.keywords.len()) + context]
}

/// Where an automaton could not go on, and with what it could have.
#[derive(Clone)]
pub struct Stuck {
    pub offset: usize,
    pub expected: CharSet,
}

pub struct Walk {
    pub stuck: Stuck,
    /// The end of the longest match, if all lookahead holds.
    pub hoped_end: Option<usize>,
    /// It came to where a nested or recursive rule goes on outside the automaton.
    pub has_left: bool,
}

/// Reads `text` from `start` on, as far as the automaton can.
pub fn walk(machine: &Machine, entry: Option<StateId>, text: &[u8], start: usize) -> Walk {
    let stuck = Stuck { offset: start, expected: CharSet::empty() };
    let mut walk = Walk { stuck, hoped_end: None, has_left: false };
    let Some(mut state) = entry else { return walk };
    loop {
        let offset = walk.stuck.offset;
        for accept in machine.accepts(state) {
            match accept.when {
                When::Always | When::Ahead(_) if offset == start => {}
                When::Always | When::Ahead(_) => walk.hoped_end = Some(offset),
                When::Nested(_) | When::Recursive { .. } => walk.has_left = true,
            }
        }
        let step = first_symbol(&text[offset..], machine.unit)
            .and_then(|(symbol, length)| Some((machine.dfa.step(state, symbol)?, length)));
        let Some((next, length)) = step else { break };
        (state, walk.stuck.offset) = (next, offset + length);
    }
    let ranges = machine.dfa.alphabet().ranges();
    let onward = ranges.filter(|&(_, class)| machine.dfa.next(state, class).is_some());
    walk.stuck.expected = onward.map(|(range, _)| range).collect();
    walk
}
