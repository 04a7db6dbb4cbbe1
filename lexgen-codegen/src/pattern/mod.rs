//! Patterns: regular expressions with what a lexer adds to them.

mod boundaries;
mod class;
mod flags;
mod groups;
mod parser;
mod predicates;
mod scope;
mod syntax;
mod translate;
mod unit;

use std::rc::Rc;

use automata_core::{CharSet, Greed};
pub use class::{Case, set_of_class};
pub use groups::Group;
pub(crate) use parser::Parser;
pub use parser::Subpattern;
pub use predicates::{Guarded, guarded};
pub use syntax::Text;
pub(crate) use translate::USE_BYTES;
pub use unit::Unit;

use crate::ids::index_type;

index_type! {
/// An index into [`Spec::subrules`](crate::spec::Spec::subrules).
SubruleId
}
index_type! {
    /// A predicate of a .g4 grammar.
    PredicateId
}
index_type! {
    /// An action of a .g4 grammar.
    HookActionId
}

/// A tree whose clones share their nodes, so that a subpattern costs the same however often it is
/// used. Its measures are therefore kept in the nodes: walking it could take exponential time.
#[derive(Clone)]
pub struct Pattern(Rc<Measured>);

struct Measured {
    node: Node,
    size: usize,
    depth: usize,
    shortest_length: usize,
    /// In bytes, if it has a bound.
    longest_length: Option<usize>,
    features: Features,
    /// The name of the group that this node is.
    name: Option<Rc<str>>,
    groups: Vec<Group>,
}

pub enum Node {
    Chars(CharSet),
    /// Raw bytes, of which some are not ASCII. Only in byte lexers.
    Bytes(CharSet),
    Concat(Vec<Pattern>),
    Alternation(Vec<Pattern>),
    Repeat {
        body: Pattern,
        min: u32,
        max: Option<u32>,
        greed: Greed,
    },
    Start(Start),
    End(End),
    /// ANTLR's `EOF`. It is like `\z`, but may stand anywhere.
    Eof,
    Call(SubruleId),
    /// A path goes on here only if the predicate holds.
    Ask(PredicateId),
    /// The action runs if the winner's path has come by here.
    Act(HookActionId),
}

/// A test of what comes before a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Line,
    Text,
    Word(Boundary),
}

/// A test at the end of a match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    Line,
    Text,
    Word(Boundary),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Boundary {
    pub unicode: bool,
    /// `holds[a][b]`, where `a` and `b` say whether word characters come before and after.
    pub holds: [[bool; 2]; 2],
}

/// What a pattern uses beyond plain regular expressions.
#[derive(Clone, Copy, Default)]
#[allow(clippy::struct_excessive_bools)] // They are independent of each other.
pub(crate) struct Features {
    pub lazy: bool,
    pub start_test: bool,
    /// Among those is a boundary of ASCII words, or of Unicode's.
    pub start_boundary: [bool; 2],
    pub end_test: bool,
    pub recursive: bool,
    pub asks: bool,
}

impl Features {
    /// Whether some matches take a program.
    pub fn leaves(self) -> bool {
        self.recursive || self.asks
    }
}

impl Pattern {
    /// Every walk of a pattern is recursive, so this bounds the stack.
    pub const MAX_DEPTH: usize = 250;

    pub fn new(node: Node) -> Self {
        Self::named(node, None)
    }

    fn named(node: Node, name: Option<Rc<str>>) -> Self {
        let parts = match &node {
            Node::Concat(parts) | Node::Alternation(parts) => parts,
            Node::Repeat { body, .. } => std::slice::from_ref(body),
            _ => &[],
        };
        let mut features = Features {
            lazy: matches!(node, Node::Repeat { greed: Greed::Lazy, .. }),
            start_test: matches!(node, Node::Start(_)),
            start_boundary: [false, true].map(
                |unicode| matches!(node, Node::Start(Start::Word(test)) if test.unicode == unicode),
            ),
            end_test: matches!(node, Node::End(_) | Node::Eof),
            recursive: matches!(node, Node::Call(_)),
            asks: matches!(node, Node::Ask(_)),
        };
        let (mut size, mut depth) = (1_usize, 1);
        for Self(part) in parts {
            size = size.saturating_add(part.size);
            depth = depth.max(part.depth + 1);
            features.lazy |= part.features.lazy;
            features.start_test |= part.features.start_test;
            features.start_boundary[0] |= part.features.start_boundary[0];
            features.start_boundary[1] |= part.features.start_boundary[1];
            features.end_test |= part.features.end_test;
            features.recursive |= part.features.recursive;
            features.asks |= part.features.asks;
        }
        let lengths = parts.iter().map(Self::shortest_length);
        let shortest_length = match &node {
            Node::Chars(_) | Node::Bytes(_) => 1,
            Node::Alternation(_) => lengths.min().unwrap_or(0),
            Node::Repeat { body, min, .. } => body.shortest_length().saturating_mul(*min as usize),
            _ => lengths.fold(0, usize::saturating_add),
        };
        let shortest_length = shortest_length.min(usize::MAX / 2);
        let (longest_length, groups) =
            (longest_length(&node), groups::of(&node, parts, name.as_ref()));
        Self(Rc::new(Measured {
            node,
            size,
            depth,
            shortest_length,
            longest_length,
            features,
            name,
            groups,
        }))
    }

    pub fn chars(set: impl Into<CharSet>) -> Self {
        Self::new(Node::Chars(set.into()))
    }

    pub fn concat(parts: Vec<Self>) -> Self {
        Self::list(parts, Node::Concat)
    }

    /// Neighbouring sets become one. Grammars spell Unicode classes as hundreds of ranges, and each
    /// would be a class of the alphabet and a position in every state.
    pub fn alternation(parts: &[Self]) -> Self {
        let are_sets = |a: &Self, b: &Self| a.set().is_some() && b.set().is_some();
        let joined = |group: &[Self]| match group {
            [only] => only.clone(),
            _ => Self::chars(
                group.iter().filter_map(Self::set).flat_map(CharSet::ranges).collect::<CharSet>(),
            ),
        };
        Self::list(parts.chunk_by(are_sets).map(joined).collect(), Node::Alternation)
    }

    fn set(&self) -> Option<&CharSet> {
        if let Node::Chars(set) = self.node() { Some(set) } else { None }
    }

    fn list(parts: Vec<Self>, node: fn(Vec<Self>) -> Node) -> Self {
        if let [only] = &parts[..] { only.clone() } else { Self::new(node(parts)) }
    }

    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The number of nodes, with shared ones counted each time.
    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// The number of characters and classes along the shortest path.
    pub(crate) fn shortest_length(&self) -> usize {
        self.0.shortest_length
    }

    pub(crate) fn longest_length(&self) -> Option<usize> {
        self.0.longest_length
    }

    /// Whether the last thing in the pattern is a lazy quantifier.
    pub(crate) fn ends_lazily(&self) -> bool {
        match self.node() {
            Node::Concat(parts) => parts.last().is_some_and(Self::ends_lazily),
            node => matches!(node, Node::Repeat { greed: Greed::Lazy, .. }),
        }
    }

    pub(crate) fn features(&self) -> Features {
        self.0.features
    }
}

fn longest_length(node: &Node) -> Option<usize> {
    match node {
        Node::Chars(set) => Some(set.ranges().last().map_or(0, |range| range.end().len_utf8())),
        Node::Bytes(_) => Some(1),
        Node::Concat(parts) => parts
            .iter()
            .try_fold(0, |sum: usize, part| Some(sum.saturating_add(part.longest_length()?))),
        Node::Alternation(parts) => {
            parts.iter().try_fold(0, |most: usize, part| Some(most.max(part.longest_length()?)))
        }
        Node::Repeat { body, max, .. } => match body.longest_length()? {
            0 => Some(0),
            length => max.map(|max| length.saturating_mul(max as usize)),
        },
        Node::Start(_) | Node::End(_) | Node::Eof | Node::Ask(_) | Node::Act(_) => Some(0),
        Node::Call(_) => None,
    }
}
