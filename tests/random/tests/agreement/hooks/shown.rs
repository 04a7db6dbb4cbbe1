//! Shows a generated lexer to a script.

use std::fmt::Debug;

use lexgen::{HookLexer, Span};
use lexgen_random_model::hooks::{Fact, MADE_TOKENS, Step, View};

use super::compiled::Hooked;

/// With the offset of the lexer's source in the input.
pub struct Shown<'a, 'b, T>(pub &'a mut HookLexer<'b, T>, pub usize);

impl<T: Hooked> View for Shown<'_, '_, T> {
    fn fact(&self, fact: Fact) -> String {
        let Self(lex, origin) = self;
        let value: &dyn Debug = match fact {
            Fact::Text => &lex.text(),
            Fact::Span => &(origin + lex.span().start..origin + lex.span().end),
            Fact::Line => &lex.line(),
            Fact::Column => &lex.column(),
            Fact::StartLine => &lex.start_line(),
            Fact::StartColumn => &lex.start_column(),
            Fact::Look(offset) => &lex.look(offset),
            Fact::Previous => &lex.previous().map(|token| token.name()),
            Fact::Channel => &lex.channel(),
            Fact::Mode => &(lex.mode(), lex.mode_depth()),
            Fact::ModeStack => &lex.mode_stack().collect::<Vec<_>>(),
        };
        format!("{value:?}")
    }

    fn place(&self) -> Span {
        let end = self.1 + self.0.span().end;
        end - self.0.text().len()..end
    }

    fn take(&mut self, step: &Step) {
        let lex = &mut *self.0;
        let token = |name| T::from_number(number(name)).unwrap();
        match *step {
            Step::SetToken(name) => lex.set_token(token(name)),
            Step::Skip => lex.skip(),
            Step::More => lex.more(),
            Step::Fail => lex.fail("no"),
            Step::SetChannel(channel) => lex.set_channel(channel),
            Step::Push(mode) => lex.push_mode(mode),
            Step::Pop => lex.pop_mode(),
            Step::Switch(mode) => lex.switch_mode(mode),
            Step::Bump => lex.bump(lex.look(1).map_or(0, char::len_utf8)),
            Step::Shorten => lex.shorten(lex.text().chars().last().map_or(0, char::len_utf8)),
            Step::Emit { token: name, channel, is_empty } => {
                let Span { start, end } = lex.span();
                lex.emit_on(channel, token(name), if is_empty { end } else { start }..end);
            }
            Step::EmitPresent => lex.emit_present(),
        }
    }
}

fn number(made: &str) -> u32 {
    (1..).zip(MADE_TOKENS).find(|&(_, name)| name == made).unwrap().0
}
