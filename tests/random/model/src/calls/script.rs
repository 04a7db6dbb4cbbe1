//! What callbacks do. A lexer has it as its extras, so one compiled lexer can run any script.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use super::running::{Bearings, Latest};
use super::{Call, Lex, Notes, Repertoire, run};
use crate::Rng;
use crate::rules::Change;

#[derive(Clone)]
pub struct Script {
    /// The token and the mode depth choose among these, so a callback does the same if it runs twice,
    /// or in a resumed lexer.
    reactions: Rc<[Reaction]>,
    /// So many more callbacks inside each other make their calls. Without a bound, peeking at tokens
    /// that peek takes exponential time.
    levels: usize,
    pub(super) bearings: Bearings,
}

#[derive(Debug)]
struct Reaction {
    calls: Vec<Call>,
    /// After the calls it pops every mode, and once more.
    pops_too_far: bool,
    verdict: Verdict,
}

#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    Emit,
    Skip,
    Fail,
}

impl Script {
    fn new(reactions: Vec<Reaction>, levels: usize) -> Self {
        Self { reactions: reactions.into(), levels, bearings: Bearings::default() }
    }

    /// Every callback makes these calls and yields its token, but those inside it make none.
    pub fn always(calls: Vec<Call>) -> Self {
        Self::new(vec![Reaction { calls, pops_too_far: false, verdict: Verdict::Emit }], 1)
    }

    pub fn idle() -> Self {
        Self::always(Vec::new())
    }

    pub fn random(rng: &mut Rng, repertoire: Repertoire) -> Self {
        let reactions = rng.several((1, 3), |rng| {
            let verdict = rng.pick(&[Verdict::Skip, Verdict::Fail]);
            let verdict = if rng.one_in(4) { verdict } else { Verdict::Emit };
            let pops_too_far = repertoire != Repertoire::Nothing && rng.one_in(12);
            Reaction { calls: repertoire.program(rng, 3), pops_too_far, verdict }
        });
        Self::new(reactions, rng.between(1, 2))
    }

    /// Makes this the default on this thread, for lexers that cannot be given extras.
    pub fn make_default(&self) {
        DEFAULT.set(self.clone());
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.reactions.iter().flat_map(|reaction| &reaction.calls)
    }
}

thread_local! {
    static DEFAULT: RefCell<Script> = RefCell::new(Script::idle());
}

impl Default for Script {
    fn default() -> Self {
        DEFAULT.with_borrow(Clone::clone)
    }
}

/// Between tokens, the bearings have no effect on what callbacks do.
impl PartialEq for Script {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.reactions, &other.reactions) && self.levels == other.levels
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} on {} levels", self.reactions, self.levels)
    }
}

pub fn on_token(lexer: &mut dyn Lex) -> (Verdict, Notes) {
    react(lexer, Latest::Scanned, |_| true)
}

/// It never fails or looks ahead. That would take quadratic time with many skips in a row.
pub fn on_skip(lexer: &mut dyn Lex) -> (Verdict, Notes) {
    let is_allowed = |call: &Call| call.only_steers() || matches!(call, Call::Bump(_));
    (Verdict::Skip, react(lexer, Latest::Scanned, is_allowed).1)
}

pub fn at_end(lexer: &mut dyn Lex) -> (Verdict, Notes) {
    react(lexer, Latest::Nothing, Call::only_steers)
}

fn react(lexer: &mut dyn Lex, latest: Latest, is_allowed: fn(&Call) -> bool) -> (Verdict, Notes) {
    let Script { reactions, levels, bearings } = lexer.script().clone();
    let slice = lexer.slice();
    let choice = slice.len() + slice.last().map_or(0, |&last| last.into()) + lexer.mode_depth();
    let Reaction { calls, pops_too_far, verdict } = &reactions[choice % reactions.len()];
    let mut notes = Vec::new();
    lexer.script().bearings.latest = latest;
    if levels > 0 && calls.iter().all(is_allowed) {
        (lexer.script().levels, lexer.script().bearings.is_in_callback) = (levels - 1, true);
        run(calls, lexer, &mut notes);
        (lexer.script().levels, lexer.script().bearings.is_in_callback) =
            (levels, bearings.is_in_callback);
    }
    if *pops_too_far {
        for _ in 0..=lexer.mode_depth() {
            lexer.change_mode(Change::Pop);
        }
    }
    (*verdict, notes)
}
