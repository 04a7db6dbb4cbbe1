//! One pattern as a program whose paths run side by side, in their order of preference.

use regex_syntax::utf8::Utf8Sequences;

use super::symbols::{
    Context, LINE_BREAK, Members, Ranges, Symbol, class_members, contains, letter_members,
};
use crate::rules::{Case, End, Expr, Start, Unit};

/// An index into the instructions.
type Place = usize;

enum Instruction {
    Read(Ranges, Place),
    /// The preferred way comes first.
    Fork(Vec<Place>),
    PassLazy(Place),
    Anchor(Start, Place),
    Match(Option<End>),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    place: Place,
    went_through_lazy: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Matches {
    No,
    /// If the test at the pattern's end holds.
    AtEnd,
    Yes,
}

pub struct Program {
    instructions: Vec<Instruction>,
    entry: Place,
    unit: Unit,
    heeds_laziness: bool,
}

impl Program {
    /// The pattern of a rule.
    pub fn lazy(expr: &Expr, case: Case, unit: Unit) -> Self {
        Self::new(expr, case, unit, true)
    }

    /// The pattern of an option, which is a plain language whether lazy or not.
    pub fn plain(expr: &Expr, case: Case, unit: Unit) -> Self {
        Self::new(expr, case, unit, false)
    }

    fn new(expr: &Expr, case: Case, unit: Unit, heeds_laziness: bool) -> Self {
        let instructions = vec![Instruction::Match(None)];
        let mut program = Self { instructions, entry: 0, unit, heeds_laziness };
        program.entry = program.compile(expr, case, 0);
        program
    }

    pub fn sets(&self) -> impl Iterator<Item = &Ranges> {
        self.instructions.iter().filter_map(|instruction| match instruction {
            Instruction::Read(ranges, _) => Some(ranges),
            _ => None,
        })
    }

    pub fn start(&self, context: Context) -> Vec<Path> {
        let mut paths = Vec::new();
        self.follow(Path { place: self.entry, went_through_lazy: false }, context, &mut paths);
        paths
    }

    /// Once a path matches, the later paths that went through a lazy quantifier end.
    pub fn step(&self, paths: &[Path], symbol: Symbol) -> Vec<Path> {
        let (mut next, mut has_matched) = (Vec::new(), false);
        for &path in paths {
            match &self.instructions[path.place] {
                _ if has_matched && path.went_through_lazy => {}
                Instruction::Read(ranges, place) if contains(ranges, symbol) => {
                    self.follow(Path { place: *place, ..path }, Context::InsideLine, &mut next);
                }
                Instruction::Match(None) => has_matched = true,
                Instruction::Match(Some(End::Line)) => has_matched |= symbol == LINE_BREAK,
                _ => {}
            }
        }
        next
    }

    pub fn matches(&self, paths: &[Path]) -> Matches {
        let of_path = |path: &Path| match self.instructions[path.place] {
            Instruction::Match(None) => Matches::Yes,
            Instruction::Match(Some(_)) => Matches::AtEnd,
            _ => Matches::No,
        };
        paths.iter().map(of_path).max().unwrap_or(Matches::No)
    }

    /// This ends because nothing that may be empty is ever repeated.
    fn follow(&self, path: Path, context: Context, paths: &mut Vec<Path>) {
        match self.instructions[path.place] {
            Instruction::Fork(ref places) => {
                for &place in places {
                    self.follow(Path { place, ..path }, context, paths);
                }
            }
            Instruction::PassLazy(place) => {
                self.follow(Path { place, went_through_lazy: true }, context, paths);
            }
            Instruction::Anchor(anchor, place) if context.allows(anchor) => {
                self.follow(Path { place, ..path }, context, paths);
            }
            Instruction::Read(..) | Instruction::Match(_) if !paths.contains(&path) => {
                paths.push(path);
            }
            _ => {}
        }
    }

    fn add(&mut self, instruction: Instruction) -> Place {
        self.instructions.push(instruction);
        self.instructions.len() - 1
    }

    /// Adds what matches `expr` and goes on at `next`, and returns where that begins.
    fn compile(&mut self, expr: &Expr, case: Case, next: Place) -> Place {
        match expr {
            Expr::Text(text) => {
                text.chars().rfold(next, |next, c| self.read(letter_members(c, case), next))
            }
            Expr::Class(class) => self.read(class_members(class, case), next),
            Expr::Sequence(parts) => {
                parts.iter().rfold(next, |next, part| self.compile(part, case, next))
            }
            Expr::Choice(parts) => {
                let ways = parts.iter().map(|part| self.compile(part, case, next)).collect();
                self.add(Instruction::Fork(ways))
            }
            Expr::Repeat { body, min, max, is_lazy } => {
                let turns = max.map(|max| max - min);
                let rest = self.optional_turns(body, case, (turns, *is_lazy), next);
                (0..*min).fold(rest, |next, _| self.compile(body, case, next))
            }
            Expr::IgnoreCase(body) => self.compile(body, Case::IgnoreUnicode, next),
            Expr::Start(anchor) => self.add(Instruction::Anchor(*anchor, next)),
            Expr::End(end) => self.add(Instruction::Match(Some(*end))),
        }
    }

    fn optional_turns(
        &mut self,
        body: &Expr,
        case: Case,
        (turns, is_lazy): (Option<usize>, bool),
        exit: Place,
    ) -> Place {
        let mut first = exit;
        for _ in 0..turns.unwrap_or(1) {
            let fork = self.add(Instruction::Fork(Vec::new()));
            let turn = self.compile(body, case, if turns.is_some() { first } else { fork });
            let ways = if is_lazy { vec![exit, turn] } else { vec![turn, exit] };
            self.instructions[fork] = Instruction::Fork(ways);
            first = fork;
        }
        if is_lazy && self.heeds_laziness { self.add(Instruction::PassLazy(first)) } else { first }
    }

    /// A byte lexer reads a character as its UTF-8.
    fn read(&mut self, members: Members, next: Place) -> Place {
        if self.unit == Unit::Char || members.are_bytes {
            return self.add(Instruction::Read(members.ranges, next));
        }
        let mut ways = Vec::new();
        for (low, high) in members.ranges {
            for bytes in Utf8Sequences::new(low.try_into().unwrap(), high.try_into().unwrap()) {
                ways.push(bytes.as_slice().iter().rfold(next, |next, byte| {
                    self.add(Instruction::Read(vec![(byte.start.into(), byte.end.into())], next))
                }));
            }
        }
        self.add(Instruction::Fork(ways))
    }
}
