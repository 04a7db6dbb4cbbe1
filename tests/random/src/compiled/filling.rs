//! Fills a buffer of tokens, whatever the token type.

use lexgen::{Lexer, Span, Tokens};
use lexgen_random_model::calls::{Item, Script};

use super::token::{Generated, Text, item};

#[derive(Clone, Copy, Debug)]
pub enum Filling {
    /// The iterator gives so many items, and a buffer the rest.
    After(usize),
    Parallel,
}

pub fn filled<'s, T: Generated<'s>>(
    text: &'s [u8],
    filling: Filling,
    script: &Script,
) -> Vec<(Item, Span)> {
    let (text, mut items, mut tokens) = (T::Text::of(text), Vec::new(), Tokens::<T, _>::new());
    match filling {
        Filling::After(count) => {
            let mut lexer = Lexer::<T>::with_extras(text, script.clone());
            while items.len() < count
                && let Some(lexed) = lexer.next()
            {
                items.push((item(lexed), lexer.span()));
            }
            tokens.fill(&mut lexer).unwrap();
            assert!(lexer.next().is_none(), "the lexer is at its end");
        }
        Filling::Parallel => {
            script.make_default();
            tokens.par_fill(text).unwrap();
        }
    }
    for (lexed, span) in &tokens {
        items.push((item(lexed.cloned().map_err(Clone::clone)), span));
    }
    items
}
