//! The reference lexer as a hook sees it. Every fact is worked out from the whole input.

use std::ops::Range;

use super::grammar::MODES;
use super::view::{Fact, Lexed, Step, View};

#[derive(Default)]
pub struct State {
    pub mode: usize,
    pub stack: Vec<usize>,
    pub previous: Option<String>,
    pub token_start: usize,
    pub channel: u32,
    /// These three are about the present match. In `made`, `None` is the place of its own token.
    pub verdict: Option<Verdict>,
    pub failure: Option<&'static str>,
    pub made: Vec<Option<Lexed>>,
}

pub enum Verdict {
    Token(String),
    Skip,
    More,
}

impl State {
    pub fn push(&mut self, mode: usize) {
        self.stack.push(std::mem::replace(&mut self.mode, mode));
    }

    pub fn pop(&mut self) {
        match self.stack.pop() {
            Some(mode) => self.mode = mode,
            None => self.failure = Some("ModeStackEmpty"),
        }
    }
}

pub struct Standpoint<'a> {
    pub input: &'a str,
    pub state: &'a mut State,
    pub text: Range<usize>,
    /// For an action inside a rule, where that ends.
    pub rule_end: Option<usize>,
}

impl View for Standpoint<'_> {
    fn fact(&self, fact: Fact) -> String {
        let (input, state, pos) = (self.input, &*self.state, self.text.end);
        let line = |offset: usize| input[..offset].split('\n').count();
        let column =
            |offset: usize| input[..offset].chars().rev().take_while(|&c| c != '\n').count();
        let passed = |offset: i32| offset.unsigned_abs() as usize - 1;
        let value: &dyn std::fmt::Debug = match fact {
            Fact::Text => &&input[self.text.clone()],
            Fact::Span => &(state.token_start..pos),
            Fact::Line => &line(self.rule_end.unwrap_or(pos)),
            Fact::Column => &column(self.rule_end.unwrap_or(pos)),
            Fact::StartLine => &line(state.token_start),
            Fact::StartColumn => &column(state.token_start),
            Fact::Look(offset @ ..0) => &input[..pos].chars().rev().nth(passed(offset)),
            Fact::Look(offset) => &input[pos..].chars().nth(passed(offset)),
            Fact::Previous => &state.previous,
            Fact::Channel => &state.channel,
            Fact::Mode => &(MODES[state.mode], state.stack.len()),
            Fact::ModeStack => &state.stack.iter().rev().map(|&own| MODES[own]).collect::<Vec<_>>(),
        };
        format!("{value:?}")
    }

    fn place(&self) -> Range<usize> {
        self.text.clone()
    }

    fn take(&mut self, step: &Step) {
        let (state, pos) = (&mut *self.state, self.text.end);
        let number = |mode: &str| MODES.iter().position(|&own| own == mode).unwrap();
        let length = |c: Option<char>| c.map_or(0, char::len_utf8);
        match *step {
            Step::SetToken(token) => state.verdict = Some(Verdict::Token(token.into())),
            Step::Skip => state.verdict = Some(Verdict::Skip),
            Step::More => state.verdict = Some(Verdict::More),
            Step::Fail => state.failure = Some("Message(\"no\")"),
            Step::SetChannel(channel) => state.channel = channel,
            Step::Push(mode) => state.push(number(mode)),
            Step::Pop => state.pop(),
            Step::Switch(mode) => state.mode = number(mode),
            Step::Bump => self.text.end += length(self.input[pos..].chars().next()),
            Step::Shorten => self.text.end -= length(self.input[self.text.clone()].chars().last()),
            Step::Emit { token, channel, is_empty } => {
                let start = if is_empty { pos } else { state.token_start };
                state.made.push(Some((Ok((token.into(), channel)), start..pos)));
            }
            Step::EmitPresent => state.made.push(None),
        }
    }
}
