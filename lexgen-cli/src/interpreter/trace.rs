//! Runs the engine so that every match shows, with its rule: skips and `more` too.

use std::ops::Range;

use lexgen::__private::v2 as rt;
use lexgen::{Error, Lexer, Lexgen, Reason};
use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::machine::{ActionId, Machine, compile};
use lexgen_codegen::spec::{CallbackId, ModeChange, ModeId, RuleId, Spec, VariantId, Yield};

use super::tables::{Rule, leak, previous_class, walker};
use super::walker::Walker;
use super::{mode_number, steer};

/// The machine of `spec`, with no two rules merged.
///
/// Rules with equal actions share their states. The command runs no callback, so each rule gets its
/// own number in that place.
pub fn compile_apart(spec: &mut Spec, diagnostics: &mut Diagnostics) -> Option<&'static Machine> {
    for (number, rule) in spec.rules.iter_mut().enumerate() {
        rule.action.callback = Some(CallbackId(number));
    }
    compile(spec, diagnostics).map(leak)
}

pub struct Tracer {
    pub machine: &'static Machine,
    walker: Walker,
}

impl Tracer {
    /// `machine` is from [`compile_apart`].
    pub fn new(spec: &Spec, machine: &'static Machine) -> &'static Self {
        leak(Self { machine, walker: walker(spec, machine) })
    }

    /// None for the fallback.
    pub fn rule_of(&self, action: ActionId) -> Option<RuleId> {
        self.machine.actions[action.0].callback.map(|number| RuleId(number.0))
    }

    /// `text` has to be UTF-8 unless this is a byte lexer.
    pub fn trace<'t>(&'static self, text: &'t [u8]) -> Trace<'t> {
        let situation = Situation::in_mode(ModeId(0));
        Trace { lexer: Lexer::with_extras(text, self), situation }
    }
}

/// One match, or one error.
#[derive(Clone)]
pub struct Step {
    /// The only error that has one is a `pop` with nothing pushed.
    pub action: Option<ActionId>,
    pub effect: Result<Yield, Reason>,
    pub span: Range<usize>,
    /// It is before the span where `more` has collected text.
    pub token_start: usize,
    pub channel: u32,
}

impl Step {
    /// Whether `lexgen tokens` prints something for it.
    pub fn is_item(&self) -> bool {
        matches!(self.effect, Ok(Yield::Token(_)) | Err(_))
    }
}

/// What the steps so far have left behind.
#[derive(Clone)]
pub struct Situation {
    /// The current one is the last.
    pub modes: Vec<ModeId>,
    pub previous: Option<VariantId>,
    /// The latest match that changed the modes.
    pub mode_change: Option<Step>,
}

impl Situation {
    /// Before any text, with `mode` pushed unless it is the first.
    pub fn in_mode(mode: ModeId) -> Self {
        let mut modes = vec![ModeId(0), mode];
        modes.dedup();
        Self { modes, previous: None, mode_change: None }
    }

    pub fn mode(&self) -> ModeId {
        self.modes[self.modes.len() - 1]
    }

    /// The engine keeps its stack to itself, so this follows along.
    fn note(&mut self, step: &Step, machine: &Machine) {
        match step.effect {
            Ok(yields) => self.previous = yields.variant().or(self.previous),
            Err(_) => self.previous = None,
        }
        for &change in step.action.iter().flat_map(|id| &machine.actions[id.0].mode_changes) {
            let top = self.modes.len() - 1;
            match change {
                ModeChange::Push(mode) => self.modes.push(mode),
                ModeChange::Pop if top == 0 => break,
                ModeChange::Pop => self.modes.truncate(top),
                ModeChange::Switch(mode) => self.modes[top] = mode,
            }
            self.mode_change = Some(step.clone());
        }
    }
}

pub struct Trace<'t> {
    lexer: Lexer<'t, Match>,
    pub situation: Situation,
}

impl<'t> Trace<'t> {
    /// Starts in `mode`, as if code had pushed it.
    pub fn entering(mut self, mode: ModeId) -> Self {
        if mode != self.situation.mode() {
            self.situation = Situation::in_mode(mode);
            rt::memory(&mut self.lexer).push(mode_number(mode)).expect("the stack has no bound");
        }
        self
    }

    /// Starts after text that only lookbehind sees.
    pub fn passing(mut self, bytes: usize) -> Self {
        self.lexer.bump(bytes);
        self
    }

    /// Stops before the step that holds `offset`, or that ends the input before it.
    pub fn seek(&mut self, offset: usize) {
        loop {
            let before = self.lexer.clone();
            match step(&mut self.lexer) {
                Some(step) if step.span.end <= offset && step.effect != Ok(Yield::End) => {
                    self.situation.note(&step, self.lexer.extras.machine);
                }
                _ => return self.lexer = before,
            }
        }
    }

    /// The step that would come next in `mode`, once `bytes` are passed over.
    pub fn peek_in(&self, mode: ModeId, bytes: usize) -> Option<Step> {
        let mut lexer = self.lexer.clone();
        rt::memory(&mut lexer).switch(mode_number(mode));
        lexer.bump(bytes);
        step(&mut lexer)
    }

    /// A group of the latest match.
    pub fn group(&self, name: &str) -> Option<&'t [u8]> {
        self.lexer.group(name)
    }
}

impl Iterator for Trace<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let step = step(&mut self.lexer)?;
        self.situation.note(&step, self.lexer.extras.machine);
        Some(step)
    }
}

#[inline]
fn step(lexer: &mut Lexer<Match>) -> Option<Step> {
    let earliest = lexer.span().end;
    let (action, effect, Range { start, end }) = match lexer.next()? {
        Ok(Match { action, effect, span, .. }) => (Some(action), effect, span),
        Err(error) => (None, Err(error.reason()), lexer.span()),
    };
    let (span, channel) = (start.max(earliest)..end, lexer.channel());
    Some(Step { action, effect, span, token_start: start, channel })
}

/// The token of a lexer that yields every match.
struct Match {
    action: ActionId,
    effect: Result<Yield, Reason>,
    span: Range<usize>,
    class_as_previous: Option<rt::PreviousClass>,
}

impl<'s> Lexgen<'s> for Match {
    type Extras = &'static Tracer;
    type Source = [u8];
    type Error = Error;
    type LexerState = rt::InContext<rt::Commands<true>>;
    type DoomedStates = Vec<u64>;
    type Borrowing<'a> = Self;

    fn lexgen_watcher(tracer: &Self::Extras) -> &'static dyn rt::Watcher {
        &tracer.walker.tables
    }

    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Error>> {
        rt::run(lexer, &lexer.extras.walker, &rt::Errors::<Error>::of_type().maker())
    }

    fn name(&self) -> &'static str {
        "match"
    }
}

impl<'s> rt::Act<'s, Rule> for Match {
    fn class_as_previous(token: &Self) -> Option<rt::PreviousClass> {
        token.class_as_previous
    }

    fn act_on_rule(rule: Rule, lexer: &mut Lexer<'s, Self>) -> rt::Outcome<'s, Self> {
        let (machine, span) = (lexer.extras.machine, lexer.span());
        let action = &machine.actions[rule.action.0];
        let effect = steer(action, rt::memory(lexer)).map(|()| action.yields);
        let mut class_as_previous = None;
        match effect {
            Ok(Yield::Token(variant)) => class_as_previous = Some(previous_class(machine, variant)),
            Ok(Yield::Skip) => {}
            Ok(Yield::More) => rt::memory(lexer).more(),
            Ok(Yield::End) => drop(rt::end_input(lexer)),
            Err(_) => class_as_previous = Some(0),
        }
        Ok(Self { action: rule.action, effect, span, class_as_previous })
    }
}
