//! Texts of a recursive rule, of which the automaton knows only the beginnings.

use lexgen_codegen::pattern::{Node, Pattern};
use lexgen_codegen::spec::Spec;

/// Deeper than the automaton goes.
const DEEPEST_CALL: usize = 5;
const MOST_TEXTS: usize = 64;
const MOST_NODES: usize = 20_000;

/// Short texts that take different ways through `pattern`, the shortest first. Laziness is ignored.
pub fn derivations(pattern: &Pattern, spec: &Spec, symbols: &[char]) -> Vec<String> {
    let mut deriver = Deriver { spec, symbols, nodes_left: MOST_NODES };
    (0..=DEEPEST_CALL).flat_map(|depth| deriver.texts(pattern, depth)).collect()
}

struct Deriver<'a> {
    spec: &'a Spec,
    symbols: &'a [char],
    nodes_left: usize,
}

impl Deriver<'_> {
    fn texts(&mut self, pattern: &Pattern, depth: usize) -> Vec<String> {
        let Some(left) = self.nodes_left.checked_sub(1) else { return Vec::new() };
        self.nodes_left = left;
        let mut texts = match pattern.node() {
            Node::Chars(set) | Node::Bytes(set) => {
                let readable = self.symbols.iter().copied().find(|&symbol| set.contains(symbol));
                readable.or(set.chars().next()).map(String::from).into_iter().collect()
            }
            Node::Concat(parts) => parts
                .iter()
                .fold(vec![String::new()], |heads, part| joined(&heads, &self.texts(part, depth))),
            Node::Alternation(parts) => {
                parts.iter().flat_map(|part| self.texts(part, depth)).collect()
            }
            // A grammar that can recurse has only `?`, `*` and `+`.
            Node::Repeat { body, min, .. } => {
                self.texts(body, depth).into_iter().chain((*min == 0).then(String::new)).collect()
            }
            Node::Call(_) if depth == 0 => Vec::new(),
            Node::Call(subrule) => self.texts(&self.spec.subrules[subrule.0], depth - 1),
            Node::Start(_) | Node::End(_) | Node::Eof | Node::Ask(_) | Node::Act(_) => {
                vec![String::new()]
            }
        };
        texts.sort_by_key(String::len);
        texts.truncate(MOST_TEXTS);
        texts
    }
}

/// Each head with the first tail, and the first head with each other tail.
fn joined(heads: &[String], tails: &[String]) -> Vec<String> {
    let ([head, ..], [tail, others @ ..]) = (heads, tails) else { return Vec::new() };
    let with_others = others.iter().map(|other| format!("{head}{other}"));
    heads
        .iter()
        .map(|head| format!("{head}{tail}"))
        .chain(with_others)
        .take(4 * MOST_TEXTS)
        .collect()
}
