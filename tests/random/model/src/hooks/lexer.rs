//! The reference lexer: ANTLR's loop, with the manual's errors and made tokens.

use std::mem::take;
use std::ops::Range;

use super::grammar::{Command, Grammar};
use super::paths::{Match, attempt};
use super::script::Script;
use super::standpoint::{Standpoint, State, Verdict};
use super::view::Lexed;

/// A lexer that tries more often at one place may be going in a circle, which has no meaning in ANTLR.
const MOST_ATTEMPTS_AT_A_PLACE: usize = 8;
const BYTE_ORDER_MARK: char = '\u{FEFF}';

pub struct Expected {
    pub tokens: Vec<Lexed>,
    pub seen: Vec<String>,
    /// No two matches have begun at one place.
    pub always_gets_on: bool,
    /// What has happened, for a count.
    pub events: Vec<&'static str>,
}

/// `None` if the lexer goes in a circle, or has too many paths.
///
/// The manual leaves open how much text a false predicate adds to an error. So `error_ends` has the
/// lexer's own choices, and each is taken if it is one that the manual allows.
pub fn expected(
    grammar: &Grammar,
    input: &str,
    script: &Script,
    error_ends: &mut dyn Iterator<Item = usize>,
) -> Option<Expected> {
    let (script, state) = (script.clone(), State::default());
    let mut lexer =
        Lexer { grammar, input, script, state, pos: 0, tokens: Vec::new(), events: Vec::new() };
    let (mut attempts, mut is_joined) = (vec![0; input.len() + 1], false);
    while lexer.pos < input.len() || is_joined || input.is_empty() && attempts[0] == 0 {
        attempts[lexer.pos] += 1;
        if attempts[lexer.pos] > MOST_ATTEMPTS_AT_A_PLACE {
            return None;
        } else if !is_joined {
            (lexer.state.token_start, lexer.state.channel) = (lexer.pos, 0);
        }
        is_joined = lexer.match_once(is_joined, error_ends)?;
    }
    lexer.end();
    let Lexer { tokens, script: Script { seen, .. }, events, .. } = lexer;
    Some(Expected { tokens, seen, always_gets_on: attempts.iter().all(|&count| count < 2), events })
}

struct Lexer<'a> {
    grammar: &'a Grammar,
    input: &'a str,
    script: Script,
    state: State,
    pos: usize,
    tokens: Vec<Lexed>,
    events: Vec<&'static str>,
}

impl Lexer<'_> {
    /// Whether the next match is joined to this one.
    fn match_once(
        &mut self,
        is_joined: bool,
        error_ends: &mut dyn Iterator<Item = usize>,
    ) -> Option<bool> {
        let (grammar, mode, place @ (input, start)) =
            (self.grammar, self.state.mode, (self.input, self.pos));
        let found = attempt(grammar, mode, place, &mut |number, is_negated, pos| {
            let view =
                Standpoint { input, state: &mut self.state, text: start..pos, rule_end: None };
            self.script.holds(number, &view) != is_negated
        })?;
        if let Some(best) = found.best {
            self.act(&best);
        } else if start == 0 && input.starts_with(BYTE_ORDER_MARK) {
            self.pos = BYTE_ORDER_MARK.len_utf8();
            return Some(is_joined);
        } else if let Some(first) = input[start..].chars().next() {
            let least = found.stuck_at.max(start + first.len_utf8());
            let most = least.max(attempt(grammar, mode, place, &mut |_, _, _| true)?.stuck_at);
            self.pos = error_ends.next().map_or(least, |end| end.clamp(least, most));
            self.state.failure = Some("Unmatched");
        } else {
            return Some(false);
        }
        if let (None, Some(Verdict::Token(name))) = (self.state.failure, &self.state.verdict) {
            let (name, text) = (name.clone(), self.state.token_start..self.pos);
            self.pos = self.call(text, None, |script, view| script.on_token(&name, view));
        }
        Some(self.conclude())
    }

    fn act(&mut self, &Match { rule, end, ref actions, has_read_eof }: &Match) {
        let start = std::mem::replace(&mut self.pos, end);
        self.events
            .extend((has_read_eof || start == end).then_some("matches of EOF and empty ones"));
        self.state.verdict = Some(Verdict::Token(format!("R{rule}")));
        for &(number, pos) in actions {
            let rule_end = (pos != end).then_some(end);
            let moved = self.call(start..pos, rule_end, |script, view| script.act(number, view));
            self.pos = rule_end.unwrap_or(moved);
            self.events.push(if pos == end { "last actions" } else { "inner actions" });
        }
        self.events.extend((self.pos != end).then_some("moved ends"));
        let state = &mut self.state;
        for &command in &self.grammar.rules[rule].commands {
            match command {
                Command::Skip => state.verdict = Some(Verdict::Skip),
                Command::More => state.verdict = Some(Verdict::More),
                Command::Type(name) => state.verdict = Some(Verdict::Token(name.into())),
                Command::Channel(channel) => state.channel = channel,
                Command::Push(mode) => state.push(mode),
                Command::Pop => state.pop(),
                Command::Switch(mode) => state.mode = mode,
            }
        }
    }

    /// What `more` has collected is dropped, and `on_end` has no token to change.
    fn end(&mut self) {
        (self.state.token_start, self.state.channel) = (self.pos, 0);
        self.call(self.pos..self.pos, None, |script, view| script.on_end(view));
        self.state.verdict = None;
        self.conclude();
    }

    /// Returns where the hook has moved to.
    fn call(
        &mut self,
        text: Range<usize>,
        rule_end: Option<usize>,
        hook: impl FnOnce(&mut Script, &mut Standpoint),
    ) -> usize {
        let mut view = Standpoint { input: self.input, state: &mut self.state, text, rule_end };
        hook(&mut self.script, &mut view);
        view.text.end
    }

    /// Gives out what has come of a match. True if that is `more`.
    fn conclude(&mut self) -> bool {
        let (span, state) = (self.state.token_start..self.pos, &mut self.state);
        let (mut made, mut is_joined) = (take(&mut state.made), false);
        self.events.extend(made.iter().flatten().map(|_| "made tokens"));
        match (state.failure.take(), state.verdict.take()) {
            (Some(reason), _) => made.insert(0, Some((Err(reason.into()), span))),
            (_, Some(Verdict::Token(name))) => {
                let own = Some((Ok((name, state.channel)), span));
                made.insert(made.iter().position(Option::is_none).unwrap_or(0), own);
            }
            (_, verdict) => is_joined = matches!(verdict, Some(Verdict::More)),
        }
        self.events.extend(is_joined.then_some("joined matches"));
        for (token, span) in made.into_iter().flatten() {
            if let Ok((name, channel)) = &token {
                self.script.on_yield(name, span.clone(), *channel);
                state.previous = (*channel == 0).then(|| name.clone()).or(state.previous.take());
            }
            self.events.push(if token.is_ok() { "tokens" } else { "errors" });
            self.tokens.push((token, span));
        }
        is_joined
    }
}
