//! The code of a .g4 grammar, as Rust methods. Predicates are guards, and made tokens go through the queue.

#![allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]

pub(crate) mod actions;
pub(crate) mod hook_lexer;
pub(crate) mod predicates;

use core::cell::Cell;
use core::marker::PhantomData;

use hook_lexer::HookLexer;
use predicates::FirstPredicate;

use super::numbered::AntlrToken;
use super::{Lexer, Lexgen};
use crate::engine::hooked::Hooked;
use crate::text::source::Span;

/// How generated code reaches the user's `impl Hooks`. The pieces of code go by their numbers.
pub trait CallHooks<'s>: Lexgen<'s, Source = str, LexerState = Hooked> + AntlrToken {
    fn predicate(number: usize, hooks: &mut Self::Extras, lex: &mut HookLexer<'_, Self>) -> bool;

    fn action(number: usize, hooks: &mut Self::Extras, lex: &mut HookLexer<'_, Self>);

    fn on_token(hooks: &mut Self::Extras, token: Self, lex: &mut HookLexer<'_, Self>);

    fn on_yield(hooks: &mut Self::Extras, token: Self, span: Span, channel: u32);

    fn on_end(hooks: &mut Self::Extras, lex: &mut HookLexer<'_, Self>);
}

/// The predicates that are guards.
pub trait Guards<Rule> {
    const FIRST: &'static [FirstPredicate] = &[];

    /// Those at the end of the rule.
    fn last(_: Rule) -> &'static [usize] {
        &[]
    }
}

/// Where a hook stands, in the lexer's source.
#[derive(Clone, Copy)]
struct Standpoint {
    token_start: usize,
    /// After `more`, this is where the latest piece starts.
    text_start: usize,
    pos: usize,
    /// An action inside a rule sees the line of the rule's end.
    line_at: Option<usize>,
}

impl Standpoint {
    #[inline(always)]
    fn at(token_start: usize, Span { start, end }: Span) -> Self {
        Self { token_start, text_start: start, pos: end, line_at: None }
    }
}

/// Runs a hook. Returns where it has moved to, and its result unless it has run short of text.
#[inline(always)]
fn call<'s, Token: CallHooks<'s>, T>(
    lexer: &mut Lexer<'s, Token>,
    at: Standpoint,
    hook: impl FnOnce(&mut Token::Extras, &mut HookLexer<'_, Token>) -> T,
) -> (usize, Option<T>) {
    let (source, window) = (lexer.engine.source, lexer.engine.window());
    let (memory, is_short) = (&mut lexer.engine.cursor.memory, Cell::new(false));
    let mode_names = Token::MODE_NAMES;
    let mut lex =
        HookLexer { source, window, memory, at, mode_names, is_short, token: PhantomData };
    let result = hook(&mut lexer.extras, &mut lex);
    let (pos, is_short) = (lex.at.pos, lex.is_short.get());
    if is_short {
        lexer.shortage.note_alone();
    }
    (pos, (!is_short).then_some(result))
}
