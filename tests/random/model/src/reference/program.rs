//! One pattern as a program whose paths run side by side, in their order of preference.

use regex_syntax::utf8::Utf8Sequences;

use super::symbols::{
    Context, LINE_BREAK, Members, Ranges, Symbol, class_members, contains, last_symbol,
    letter_members, word_symbols,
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
    /// After a leading word boundary, whether the next symbol must be part of a word or must not.
    needs_word: Option<bool>,
}

/// What the anchors at the start of a pattern see.
#[derive(Clone, Copy)]
pub struct Past {
    pub context: Context,
    pub is_after_word: bool,
}

impl Past {
    pub const PLAIN: Self = Self { context: Context::InsideLine, is_after_word: false };
    pub const ALL: [Self; 4] = [
        Self::PLAIN,
        Self { context: Context::LineStart, ..Self::PLAIN },
        Self { context: Context::TextStart, ..Self::PLAIN },
        Self { is_after_word: true, ..Self::PLAIN },
    ];

    /// Into [`Self::ALL`].
    pub fn index(self) -> usize {
        if self.is_after_word { 3 } else { self.context as usize }
    }
}

/// The paths of one step, in order, and the forks that they came by.
#[derive(Default)]
struct Reached {
    paths: Vec<Path>,
    forks: Vec<Path>,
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
    /// For a leading word boundary.
    word: Ranges,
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
        let word = match expr.start() {
            Some(Start::Word(boundary)) => word_symbols(boundary),
            _ => Vec::new(),
        };
        let mut program = Self { instructions, entry: 0, unit, heeds_laziness, word };
        program.entry = program.compile(expr, case, 0);
        program
    }

    pub fn sets(&self) -> impl Iterator<Item = &Ranges> {
        let read = self.instructions.iter().filter_map(|instruction| match instruction {
            Instruction::Read(ranges, _) => Some(ranges),
            _ => None,
        });
        read.chain([&self.word])
    }

    pub fn past(&self, before: &[u8]) -> Past {
        let is_after_word = !self.word.is_empty()
            && last_symbol(self.unit, before).is_some_and(|last| contains(&self.word, last));
        Past { context: Context::after(before), is_after_word }
    }

    pub fn start(&self, past: Past) -> Vec<Path> {
        let mut reached = Reached::default();
        let path = Path { place: self.entry, went_through_lazy: false, needs_word: None };
        self.follow(path, past, &mut reached);
        reached.paths
    }

    /// Once a path matches, the later paths that went through a lazy quantifier end.
    pub fn step(&self, paths: &[Path], symbol: Symbol) -> Vec<Path> {
        let (mut next, mut has_matched) = (Reached::default(), false);
        for &path in paths {
            match &self.instructions[path.place] {
                _ if has_matched && path.went_through_lazy => {}
                _ if path.needs_word.is_some_and(|is| is != contains(&self.word, symbol)) => {}
                Instruction::Read(ranges, place) if contains(ranges, symbol) => {
                    self.follow(
                        Path { place: *place, needs_word: None, ..path },
                        Past::PLAIN,
                        &mut next,
                    );
                }
                Instruction::Match(None) => has_matched = true,
                Instruction::Match(Some(End::Line)) => has_matched |= symbol == LINE_BREAK,
                _ => {}
            }
        }
        next.paths
    }

    pub fn matches(&self, paths: &[Path]) -> Matches {
        let of_path = |path: &Path| match self.instructions[path.place] {
            Instruction::Match(None) => Matches::Yes,
            Instruction::Match(Some(_)) => Matches::AtEnd,
            _ => Matches::No,
        };
        paths.iter().map(of_path).max().unwrap_or(Matches::No)
    }

    fn follow(&self, path: Path, past: Past, reached: &mut Reached) {
        match self.instructions[path.place] {
            // A repeat of what may be empty leads back to its fork.
            Instruction::Fork(ref places) if !reached.forks.contains(&path) => {
                reached.forks.push(path);
                for &place in places {
                    self.follow(Path { place, ..path }, past, reached);
                }
            }
            Instruction::PassLazy(place) => {
                self.follow(Path { place, went_through_lazy: true, ..path }, past, reached);
            }
            Instruction::Anchor(anchor, place) => {
                let needs_word = match (anchor, past.context) {
                    (Start::Word(boundary), _) => Some(boundary.is_wanted != past.is_after_word),
                    (_, Context::TextStart) | (Start::Line, Context::LineStart) => None,
                    _ => return,
                };
                self.follow(Path { place, needs_word, ..path }, past, reached);
            }
            Instruction::Read(..) | Instruction::Match(_) if !reached.paths.contains(&path) => {
                reached.paths.push(path);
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
            Expr::Repeat { body, min, max: None, is_lazy } if body.may_be_empty() => {
                // As in the `regex` crate, a turn that matches nothing leads out of the loop.
                let again = self.add(Instruction::Fork(Vec::new()));
                let choice = self.passing_lazy(*is_lazy, again);
                let turn = self.compile(body, case, choice);
                self.instructions[again] = fork(*is_lazy, turn, next);
                let first = self.add(fork(*is_lazy, turn, next));
                let start = if *min == 0 { self.passing_lazy(*is_lazy, first) } else { turn };
                (1..*min).fold(start, |next, _| self.compile(body, case, next))
            }
            Expr::Repeat { body, min, max, is_lazy } => {
                let turns = max.map(|max| max - min);
                let rest = self.optional_turns(body, case, (turns, *is_lazy), next);
                (0..*min).fold(rest, |next, _| self.compile(body, case, next))
            }
            Expr::IgnoreCase(body) => self.compile(body, Case::IgnoreUnicode, next),
            Expr::Group(_, body) => self.compile(body, case, next),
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
            let choice = self.add(Instruction::Fork(Vec::new()));
            let turn = self.compile(body, case, if turns.is_some() { first } else { choice });
            self.instructions[choice] = fork(is_lazy, turn, exit);
            first = choice;
        }
        self.passing_lazy(is_lazy, first)
    }

    fn passing_lazy(&mut self, is_lazy: bool, next: Place) -> Place {
        if is_lazy && self.heeds_laziness { self.add(Instruction::PassLazy(next)) } else { next }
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

fn fork(is_lazy: bool, turn: Place, exit: Place) -> Instruction {
    Instruction::Fork(if is_lazy { vec![exit, turn] } else { vec![turn, exit] })
}
