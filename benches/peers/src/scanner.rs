//! The Rust side of `build/shared.h`.

use interface::Lexeme;

const END: u32 = 256;

#[repr(C)]
pub struct Scanner {
    start: *const u8,
    cursor: *const u8,
}

impl Scanner {
    pub fn new(text: *const u8) -> Self {
        Self { start: text, cursor: text }
    }

    pub fn lexemes(mut self, next: impl Fn(&mut Self) -> u32) -> impl Iterator<Item = Lexeme> {
        let base = self.start.addr();
        std::iter::from_fn(move || {
            let kind = next(&mut self);
            (kind != END).then(|| Lexeme {
                kind,
                start: self.start.addr() - base,
                end: self.cursor.addr() - base,
                field_len: 0,
            })
        })
    }
}
