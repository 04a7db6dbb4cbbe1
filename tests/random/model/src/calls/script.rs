//! What callbacks do. A lexer has it as its extras, so one compiled lexer can run any script.

use std::rc::Rc;

use super::{Call, Lex, Notes, Repertoire, run};
use crate::Rng;

#[derive(Clone, Debug)]
pub struct Script {
    /// The end of a token chooses among these, so a callback that runs twice does the same.
    reactions: Rc<[Reaction]>,
    /// So many more callbacks inside each other make their calls. Without a bound, peeking at tokens
    /// that peek takes exponential time.
    levels: usize,
}

#[derive(Debug)]
pub struct Reaction(pub Vec<Call>, pub Verdict);

#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    Emit,
    Skip,
    Fail,
}

impl Script {
    pub fn new(reactions: Vec<Reaction>, levels: usize) -> Self {
        Self { reactions: reactions.into(), levels }
    }

    /// Every callback makes these calls and yields its token, but those inside it make none.
    pub fn always(calls: Vec<Call>) -> Self {
        Self::new(vec![Reaction(calls, Verdict::Emit)], 1)
    }

    pub fn idle() -> Self {
        Self::always(Vec::new())
    }

    pub fn random(rng: &mut Rng, repertoire: Repertoire) -> Self {
        let reactions = rng.several((1, 3), |rng| {
            let verdict = rng.pick(&[Verdict::Skip, Verdict::Fail]);
            let verdict = if rng.one_in(4) { verdict } else { Verdict::Emit };
            Reaction(repertoire.program(rng, 2), verdict)
        });
        Self::new(reactions, rng.between(1, 2))
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.reactions.iter().flat_map(|Reaction(calls, _)| calls)
    }
}

pub fn on_token(lexer: &mut dyn Lex) -> (Verdict, Notes) {
    react(lexer, |_| true)
}

/// It only bumps. Looking ahead from each of many skips in a row would take quadratic time.
pub fn on_skip(lexer: &mut dyn Lex) {
    react(lexer, |call| matches!(call, Call::Bump(_)));
}

fn react(lexer: &mut dyn Lex, is_allowed: fn(&Call) -> bool) -> (Verdict, Notes) {
    let Script { reactions, levels } = lexer.script().clone();
    let Reaction(calls, verdict) = &reactions[lexer.span().end % reactions.len()];
    let mut notes = Vec::new();
    if levels > 0 && calls.iter().all(is_allowed) {
        lexer.script().levels = levels - 1;
        run(calls, lexer, &mut notes);
        lexer.script().levels = levels;
    }
    (*verdict, notes)
}
