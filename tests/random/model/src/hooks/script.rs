//! The hooks of every random grammar. A script says what each number in the grammar's code means.

use std::ops::Range;
use std::rc::Rc;

use super::grammar::MODES;
use super::view::{Fact, MADE_TOKENS, Step, View};
use crate::Rng;

/// More than can be guards at the start of rules.
pub(super) const PREDICATES: usize = 6;
pub(super) const ACTIONS: usize = 5;

/// Not all ways to run a lexer allow all of these together.
#[derive(Clone, Copy, Debug)]
pub struct Powers {
    pub predicates_read_ahead: bool,
    pub actions_read_ahead: bool,
    /// What actions have seen changes what later hooks do.
    pub remembers: bool,
}

#[derive(Clone)]
pub struct Script {
    pub plan: Rc<Plan>,
    /// What every hook but the predicates has seen, since those may be asked any number of times.
    pub seen: Vec<String>,
    /// Each question to a predicate, with the place of its text.
    pub asked: Vec<(usize, usize, usize)>,
    /// Where the lexer's source starts in the input.
    pub origin: usize,
    memory: u64,
}

#[derive(Debug)]
pub struct Plan {
    pub powers: Powers,
    predicates: Vec<Condition>,
    actions: Vec<Routine>,
    on_token: Routine,
    on_end: Routine,
}

/// It holds for about `eighths` in eight of the values that its facts can have.
#[derive(Debug)]
struct Condition {
    facts: Vec<Fact>,
    eighths: usize,
    salt: u64,
}

/// It notes its facts before and after its steps, which it takes if the condition holds.
#[derive(Debug)]
struct Routine {
    condition: Condition,
    steps: Vec<Step>,
}

impl Script {
    /// Hooks that read ahead need no more bytes than this.
    pub const READ_AHEAD: usize = 20;

    pub fn draw(powers: Powers, mode_count: usize, rng: &mut Rng) -> Self {
        let routine = |rng: &mut Rng, eighths: &[usize]| Routine {
            condition: condition(powers.actions_read_ahead, eighths, rng),
            steps: rng.several((0, 3), |rng| step(powers.actions_read_ahead, mode_count, rng)),
        };
        let predicate = |rng: &mut Rng| condition(powers.predicates_read_ahead, &[2, 4, 6, 8], rng);
        let plan = Plan {
            powers,
            predicates: (0..PREDICATES).map(|_| predicate(rng)).collect(),
            actions: (0..ACTIONS).map(|_| routine(rng, &[0, 4, 8])).collect(),
            on_token: routine(rng, &[0, 1, 3]),
            on_end: routine(rng, &[8]),
        };
        Self { plan: Rc::new(plan), seen: Vec::new(), asked: Vec::new(), origin: 0, memory: 0 }
    }

    pub fn holds(&mut self, number: usize, view: &dyn View) -> bool {
        let Range { start, end } = view.place();
        self.asked.push((start, end, number));
        self.plan.predicates[number % PREDICATES].holds(view, self.memory)
    }

    pub fn act(&mut self, number: usize, view: &mut dyn View) {
        self.run(&format!("act({number})"), &self.plan.clone().actions[number], view);
    }

    pub fn on_token(&mut self, token: &str, view: &mut dyn View) {
        self.run(&format!("on_token({token})"), &self.plan.clone().on_token, view);
    }

    pub fn on_end(&mut self, view: &mut dyn View) {
        self.run("on_end", &self.plan.clone().on_end, view);
    }

    pub fn on_yield(&mut self, token: &str, span: Range<usize>, channel: u32) {
        self.note(format!("on_yield({token}, {span:?}, {channel})"));
    }

    fn run(&mut self, name: &str, Routine { condition, steps }: &Routine, view: &mut dyn View) {
        self.note(format!("{name} at {:?} sees {}", view.place(), condition.values(view)));
        if condition.holds(view, self.memory) {
            for step in steps {
                view.take(step);
            }
            self.note(format!("after {steps:?} it sees {}", condition.values(view)));
        }
    }

    fn note(&mut self, line: String) {
        if self.plan.powers.remembers {
            self.memory = hash(&line, self.memory);
        }
        self.seen.push(line);
    }
}

impl Condition {
    fn values(&self, view: &dyn View) -> String {
        self.facts
            .iter()
            .map(|&fact| format!("{fact:?} {}, ", view.fact(fact)))
            .collect::<Vec<_>>()
            .concat()
    }

    fn holds(&self, view: &dyn View, memory: u64) -> bool {
        Rng::new(hash(&self.values(view), self.salt ^ memory)).below(8) < self.eighths
    }
}

/// FNV-1a, which is the same in every version of Rust.
fn hash(text: &str, start: u64) -> u64 {
    text.bytes().fold(start, |sum, byte| (sum ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3))
}

fn condition(reads_ahead: bool, eighths: &[usize], rng: &mut Rng) -> Condition {
    use Fact::{
        Channel, Column, Line, Look, Mode, ModeStack, Previous, Span, StartColumn, StartLine, Text,
    };
    let mut facts = vec![Text, Span, Line, Column, StartLine, StartColumn, Previous, Channel];
    facts.extend([Mode, ModeStack, Look(-1), Look(-3), Look(-60)]);
    facts.extend([Look(1), Look(1), Look(2)].into_iter().filter(|_| reads_ahead));
    let facts = rng.several((1, 3), |rng| rng.pick(&facts));
    Condition { facts, eighths: rng.pick(eighths), salt: rng.below(1 << 30) as u64 }
}

fn step(reads_ahead: bool, mode_count: usize, rng: &mut Rng) -> Step {
    let (token, mode) = (rng.pick(&MADE_TOKENS), rng.pick(&MODES[..mode_count]));
    let channel = rng.pick(&[0, 0, 1, 7]);
    match rng.below(14) {
        0 => Step::SetToken(token),
        1 => Step::Skip,
        2 => Step::More,
        3 => Step::Fail,
        4 => Step::SetChannel(channel),
        5 => Step::Push(mode),
        6 => Step::Pop,
        7 => Step::Switch(mode),
        8 => Step::Shorten,
        9 => Step::EmitPresent,
        10 | 11 if reads_ahead => Step::Bump,
        _ => Step::Emit { token, channel, is_empty: rng.one_in(2) },
    }
}
