//! Draws a grammar. Its few characters make rules overlap, so that predicates decide between them.

use super::grammar::Element::{Action, Choice, Eof, Except, Literal, Sequence, Set, Use};
use super::grammar::{Command, Element, Grammar, MODES, Rule};
use super::script::{ACTIONS, PREDICATES};
use super::view::MADE_TOKENS;
use crate::Rng;

const LITERALS: [&str; 12] = ["a", "a", "b", "b", "c", "ab", "ba", "abc", "\n", "é", "Ａ", "("];
const SETS: [&str; 5] = ["ab", "abc", "bc", "aé", "c\n"];
const KEYWORDS: [&str; 6] = ["ab", "ba", "abc", "cab", "bb", "acca"];

pub fn grammar(seed: u64) -> Grammar {
    let mut rng = Rng::new(seed);
    let (mode_count, code_odds) = (rng.between(1, MODES.len()), rng.pick(&[3, 5, 10]));
    let predicate_count = rng.pick(&[2, 2, 3, PREDICATES]);
    let mut drawer = Drawer {
        rng,
        mode_count,
        code_odds,
        predicate_count,
        rules: Vec::new(),
        usable: Vec::new(),
    };
    for _ in 0..drawer.rng.below(3) {
        let body = if drawer.rng.one_in(4) { drawer.nest() } else { drawer.reading(1) };
        drawer.usable.push(drawer.rules.len());
        drawer.rules.push(Rule { is_fragment: true, mode: 0, body, commands: Vec::new() });
    }
    for mode in 0..mode_count {
        drawer.add_mode(mode);
    }
    Grammar { rules: drawer.rules, mode_count }
}

struct Drawer {
    rng: Rng,
    mode_count: usize,
    /// One in so many places inside a rule has code.
    code_odds: usize,
    /// With two and their negations, all that stand first can be guards.
    predicate_count: usize,
    rules: Vec<Rule>,
    /// The rules that read at least one character, and no `EOF`.
    usable: Vec<usize>,
}

impl Drawer {
    fn add_mode(&mut self, mode: usize) {
        let has_words = self.rng.one_in(3);
        for keyword in self.rng.choose(&KEYWORDS, if has_words { 4 } else { 0 }) {
            let body = self.with_code_at_ends(Literal(keyword), 5);
            self.add(mode, body, Vec::new());
        }
        let first_odds = self.rng.pick(&[1, 3, 3, 6]);
        for _ in 0..self.rng.between(3, 6) {
            let (body, commands) = (self.token_body(first_odds), self.commands());
            if !body.has(&|element| *element == Eof) && self.rng.one_in(3) {
                self.usable.push(self.rules.len());
            }
            self.add(mode, body, commands);
        }
        if has_words {
            let body = self.with_code_at_ends(repeat(Set("abc"), '+', false), 5);
            self.add(mode, body, Vec::new());
        }
        if mode > 0 && self.rng.one_in(3) {
            let rest = self.rng.pick(&[Sequence(Vec::new()), repeat(Set("c"), '*', false), Eof]);
            let body = Sequence(vec![self.predicate(), rest]);
            self.add(mode, body, vec![Command::Switch(0)]);
        }
        if self.rng.one_in(8) {
            let action = Action(self.rng.below(ACTIONS));
            let body = Sequence(vec![repeat(Set("b"), '?', false), self.predicate(), action]);
            self.add(mode, body, Vec::new());
        }
        if !self.rng.one_in(4) {
            let commands = self.commands();
            self.add(mode, Except(""), commands);
        }
    }

    fn add(&mut self, mode: usize, body: Element, commands: Vec<Command>) {
        self.rules.push(Rule { is_fragment: false, mode, body, commands });
    }

    fn token_body(&mut self, first_odds: usize) -> Element {
        let alternative = |this: &mut Self| {
            let inside = match this.rng.below(12) {
                0 => this.nest(),
                1 => Sequence(vec![this.reading(1), Choice(vec![this.atom(), Eof])]),
                2 => Sequence(vec![this.atom(), repeat(Except(""), '*', true), this.atom()]),
                // Longer than the automaton follows a path after its predicate.
                3 => Sequence(vec![this.atom(), this.predicate(), Literal("abababababc")]),
                4 | 5 => this.atom(),
                _ => this.reading(2),
            };
            this.with_code_at_ends(inside, first_odds)
        };
        let first = alternative(self);
        if self.rng.one_in(4) { Choice(vec![first, alternative(self)]) } else { first }
    }

    fn with_code_at_ends(&mut self, inside: Element, first_odds: usize) -> Element {
        let mut parts = Vec::new();
        if self.rng.one_in(first_odds) {
            parts.extend((0..self.rng.pick(&[1, 1, 1, 2])).map(|_| self.predicate()));
        }
        parts.push(inside);
        while self.rng.below(5) < 2 {
            parts.push(self.code());
        }
        Sequence(parts)
    }

    /// The body of the next rule, which calls itself.
    fn nest(&mut self) -> Element {
        let inside = Choice(vec![Use(self.rules.len()), self.reading(0)]);
        let inside = repeat(inside, self.rng.pick(&['*', '?']), self.rng.one_in(3));
        self.sprinkled(vec![Literal("("), inside, Literal(")")])
    }

    /// It reads at least one character.
    fn reading(&mut self, depth: usize) -> Element {
        let parts = match self.rng.below(if depth == 0 { 1 } else { 6 }) {
            0 => vec![self.atom()],
            1 => vec![Choice(vec![self.reading(depth - 1), self.reading(depth - 1)])],
            2 => vec![self.repetition("+", depth)],
            3 => vec![self.reading(depth - 1), self.repetition("?*+", depth)],
            4 => vec![self.repetition("?*", depth), self.reading(depth - 1)],
            _ => vec![self.reading(depth - 1), self.reading(depth - 1)],
        };
        self.sprinkled(parts)
    }

    fn repetition(&mut self, signs: &str, depth: usize) -> Element {
        let sign = self.rng.pick(signs.as_bytes()).into();
        repeat(self.reading(depth - 1), sign, self.rng.one_in(5))
    }

    fn sprinkled(&mut self, parts: Vec<Element>) -> Element {
        let mut all = Vec::new();
        all.extend(self.rng.one_in(2 * self.code_odds).then(|| self.code()));
        for part in parts {
            all.push(part);
            all.extend(self.rng.one_in(2 * self.code_odds).then(|| self.code()));
        }
        Sequence(all)
    }

    fn atom(&mut self) -> Element {
        match self.rng.below(10) {
            0 | 1 if !self.usable.is_empty() => Use(self.rng.pick(&self.usable)),
            2..=4 => Set(self.rng.pick(&SETS)),
            5 => Except(self.rng.pick(&SETS)),
            _ => Literal(self.rng.pick(&LITERALS)),
        }
    }

    fn code(&mut self) -> Element {
        if self.rng.one_in(2) { self.predicate() } else { Action(self.rng.below(ACTIONS)) }
    }

    fn predicate(&mut self) -> Element {
        let (meaning, is_negated) = (self.rng.below(self.predicate_count), self.rng.one_in(4));
        // To the lexer a negation is another predicate, and a count of its questions must tell them apart.
        Element::Predicate { number: meaning + usize::from(is_negated) * PREDICATES, is_negated }
    }

    fn commands(&mut self) -> Vec<Command> {
        let (rng, mode_count) = (&mut self.rng, self.mode_count);
        let mode = rng.below(mode_count);
        let moves = [Command::Push(mode), Command::Push(mode), Command::Pop, Command::Switch(mode)];
        let verdicts = [Command::Skip, Command::More, Command::Type(rng.pick(&MADE_TOKENS))];
        let mut commands = Vec::new();
        commands.extend(rng.one_in(4).then(|| rng.pick(&verdicts)));
        commands.extend(rng.one_in(6).then(|| Command::Channel(rng.pick(&[0, 1, 5]))));
        commands.extend(rng.one_in(if mode_count > 1 { 3 } else { 12 }).then(|| rng.pick(&moves)));
        commands
    }
}

fn repeat(body: Element, sign: char, is_lazy: bool) -> Element {
    Element::Repeat { body: Box::new(body), sign, is_lazy }
}
