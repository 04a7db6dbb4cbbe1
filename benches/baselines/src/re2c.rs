//! Calls the C scanners that the build script makes.

use std::marker::PhantomData;

use crate::{Lexeme, Text};

/// `END` in `build/scanner.re` has the same value.
const END: u32 = 256;

/// The `Engine` for the two functions of one scanner.
macro_rules! engine {
    ($plain_loop:ident, $next:ident, $kinds:expr) => {{
        use crate::re2c::{Scanner, lexemes};

        // SAFETY: these are the signatures in `build/scanner.re`. The functions never move past a
        // NUL, and a `Scanner` borrows a text that ends in one.
        unsafe extern "C" {
            safe fn $plain_loop(scanner: &Scanner) -> u64;
            safe fn $next(scanner: &mut Scanner) -> u32;
        }

        crate::Engine {
            name: "re2c",
            kinds: $kinds,
            plain_loop: |text| crate::Checksum($plain_loop(&Scanner::new(text))),
            behind_call: |text| lexemes(text, |scanner| $next(scanner)).collect(),
            tokens: |text| lexemes(text, |scanner| $next(scanner)).collect(),
        }
    }};
}

pub(crate) use engine;

#[repr(C)]
pub struct Scanner<'t> {
    start: *const u8,
    cursor: *const u8,
    text: PhantomData<&'t Text>,
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t Text) -> Self {
        let start = text.with_nul().as_ptr();
        Self { start, cursor: start, text: PhantomData }
    }
}

pub fn lexemes(text: &Text, next: impl Fn(&mut Scanner) -> u32) -> impl Iterator<Item = Lexeme> {
    let mut scanner = Scanner::new(text);
    let base = scanner.start.addr();
    std::iter::from_fn(move || {
        let kind = next(&mut scanner);
        (kind != END).then(|| Lexeme {
            kind,
            start: scanner.start.addr() - base,
            end: scanner.cursor.addr() - base,
            field_len: 0,
        })
    })
}
