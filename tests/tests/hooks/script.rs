//! The lexer of `Scripted.g4`, with hooks that each test chooses.

use lexgen::{Lexer, Span};

#[forbid(warnings, unused, rust_2018_idioms, clippy::all, clippy::nursery, clippy::pedantic)]
mod generated {
    lexgen::include_lexer!("Scripted");
}
pub use generated::{Hooks, Lex, Token};

/// Both take the name in the grammar's code.
type Predicate = fn(&mut State, &mut Lex, &str) -> bool;
type Action = fn(&mut State, &mut Lex, &str);

#[derive(Clone)]
pub struct Script {
    pub holds: Predicate,
    pub act: Action,
    pub on_token: fn(&mut State, &mut Lex, Token),
    pub on_yield: fn(&mut State, Token, Span, u32),
    pub on_end: fn(&mut State, &mut Lex),
    pub state: State,
}

#[derive(Clone, Default, PartialEq)]
pub struct State {
    pub notes: Vec<String>,
    pub count: usize,
    pub kept: Option<(Token, Span)>,
}

impl State {
    pub fn note(&mut self, note: impl std::fmt::Debug) {
        self.notes.push(format!("{note:?}").replace('"', ""));
    }

    /// As in `word<ab> 1:2`, with the line and column.
    pub fn note_view(&mut self, lex: &Lex, name: &str) {
        self.note(format_args!("{name}<{}> {}:{}", lex.text(), lex.line(), lex.column()));
    }
}

impl Default for Script {
    fn default() -> Self {
        Self {
            holds: |_, _, _| true,
            act: |_, _, _| {},
            on_token: |_, _, _| {},
            on_yield: |_, _, _, _| {},
            on_end: |_, _| {},
            state: State::default(),
        }
    }
}

impl PartialEq for Script {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state
    }
}

impl Hooks for Script {
    fn holds(&mut self, lex: &mut Lex<'_>, name: &str) -> bool {
        (self.holds)(&mut self.state, lex, name)
    }

    fn act(&mut self, lex: &mut Lex<'_>, name: &str) {
        (self.act)(&mut self.state, lex, name);
    }

    fn on_token(&mut self, lex: &mut Lex<'_>, token: Token) {
        (self.on_token)(&mut self.state, lex, token);
    }

    fn on_yield(&mut self, token: Token, span: Span, channel: u32) {
        (self.on_yield)(&mut self.state, token, span, channel);
    }

    fn on_end(&mut self, lex: &mut Lex<'_>) {
        (self.on_end)(&mut self.state, lex);
    }
}

pub fn asking(holds: Predicate) -> Script {
    Script { holds, ..Script::default() }
}

pub fn acting(act: Action) -> Script {
    Script { act, ..Script::default() }
}

impl Script {
    pub fn lexer<'s>(&self, text: &'s str) -> Lexer<'s, Token> {
        Lexer::with_extras(text, self.clone())
    }

    /// The tokens as [`shown`], and the notes.
    pub fn run_in(&self, mode: &str, text: &str) -> (String, Vec<String>) {
        let mut lexer = self.lexer(text);
        lexer.switch_mode(mode);
        (shown(&mut lexer), lexer.extras.state.notes)
    }

    pub fn tokens(&self, text: &str) -> String {
        self.run_in("DEFAULT_MODE", text).0
    }

    pub fn notes(&self, text: &str) -> Vec<String> {
        self.run_in("DEFAULT_MODE", text).1
    }
}

/// As in `WORD<ab> NOTE<#>@2 Unmatched<?>`, where `@` gives a channel.
pub fn shown(lexer: &mut Lexer<Token>) -> String {
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next() {
        let name =
            token.map_or_else(|error| format!("{:?}", error.reason()), |own| own.name().into());
        let channel = Some(lexer.channel()).filter(|&own| own > 0).map(|own| format!("@{own}"));
        tokens.push(format!("{name}<{}>{}", lexer.slice(), channel.unwrap_or_default()));
    }
    tokens.join(" ")
}
