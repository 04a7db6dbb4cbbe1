//! Runs a real lexer on an input.

use std::ops::Range;

use lexgen::{Lexer, Reason, Source};
use lexgen_codegen::spec::{Unit, VariantId};

use crate::interpreter::{Interpreter, Token};

pub struct Item {
    pub token: Result<VariantId, Reason>,
    pub span: Range<usize>,
    /// That of an error is 0.
    pub channel: u32,
}

/// A lexer of characters is given only UTF-8.
pub fn run(interpreter: &'static Interpreter, unit: Unit, input: &[u8]) -> Vec<Item> {
    match unit {
        Unit::Char => items(interpreter, &*String::from_utf8_lossy(input)),
        Unit::Byte => items(interpreter, input),
    }
}

fn items<S: Source + ?Sized>(interpreter: &'static Interpreter, input: &S) -> Vec<Item> {
    let (mut lexer, mut items) = (Lexer::<Token<S>>::with_extras(input, interpreter), Vec::new());
    while let Some(token) = lexer.next() {
        let token = token.map(|token| token.0.variant).map_err(|error| error.reason());
        items.push(Item {
            token,
            span: lexer.span(),
            channel: token.map_or(0, |_| lexer.channel()),
        });
    }
    items
}
