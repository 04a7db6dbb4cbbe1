//! What `why` has to know of a pattern before it builds an automaton.

use lexgen_codegen::pattern::{Node, Pattern, Start};
use lexgen_codegen::spec::Unit;

/// False only if no match starts with `symbol`.
pub fn may_start_with(pattern: &Pattern, symbol: char, unit: Unit) -> bool {
    beginning(pattern, symbol, unit) == Beginning::MayRead
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beginning {
    ReadsAnother,
    MayReadNothing,
    MayRead,
}

fn beginning(pattern: &Pattern, symbol: char, unit: Unit) -> Beginning {
    let of = |part| beginning(part, symbol, unit);
    match pattern.node() {
        // In a byte lexer, it may be the first byte of a character.
        Node::Chars(_) if unit == Unit::Byte && !symbol.is_ascii() => Beginning::MayRead,
        Node::Chars(set) | Node::Bytes(set) if !set.contains(symbol) => Beginning::ReadsAnother,
        Node::Chars(_) | Node::Bytes(_) | Node::Call(_) => Beginning::MayRead,
        Node::Concat(parts) => (parts.iter().map(of))
            .find(|&own| own != Beginning::MayReadNothing)
            .unwrap_or(Beginning::MayReadNothing),
        Node::Alternation(parts) => parts.iter().map(of).max().unwrap_or(Beginning::ReadsAnother),
        Node::Repeat { body, min: 0, .. } => of(body).max(Beginning::MayReadNothing),
        Node::Repeat { body, .. } => of(body),
        Node::Start(_) | Node::End(_) | Node::Eof | Node::Ask(_) | Node::Act(_) => {
            Beginning::MayReadNothing
        }
    }
}

/// `pattern` with only those of its tests of the text before that `keeps` chooses.
pub fn with_start_tests(pattern: &Pattern, keeps: &mut impl FnMut(Start) -> bool) -> Pattern {
    let mut all =
        |parts: &[Pattern]| parts.iter().map(|part| with_start_tests(part, keeps)).collect();
    Pattern::new(match pattern.node() {
        Node::Concat(parts) => Node::Concat(all(parts)),
        Node::Alternation(parts) => Node::Alternation(all(parts)),
        &Node::Repeat { ref body, min, max, greed } => {
            Node::Repeat { body: with_start_tests(body, keeps), min, max, greed }
        }
        &Node::Start(test) if !keeps(test) => Node::Concat(Vec::new()),
        _ => return pattern.clone(),
    })
}
