//! Each lexer, run over one text.

use lexgen::Lexgen;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_span::SourceType;
use ra_ap_rustc_lexer::FrontmatterAllowed;
use ruff_python_ast::token::TokenKind;

#[path = "../../../examples/highlight/src/token.rs"]
mod highlight;

/// What a lexer found. The sum keeps the compiler from dropping any kind or span.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub tokens: usize,
    pub errors: usize,
    sum: usize,
}

impl Tally {
    #[inline]
    fn add(&mut self, kind: usize, start: usize, end: usize) {
        self.tokens += 1;
        self.sum = self.sum.rotate_left(1).wrapping_add(kind ^ start).wrapping_add(end);
    }
}

pub fn python(text: &str) -> Tally {
    let mut tally = Tally::default();
    for (token, span) in python::Token::lexer(text).spanned() {
        match token {
            Ok(token) => tally.add(token as usize, span.start, span.end),
            Err(_) => tally.errors += 1,
        }
    }
    tally
}

/// It finds spans too, but shows them only to its own crate.
pub fn ruff(text: &str) -> Tally {
    let mut tally = Tally::default();
    let mut lexer = ruff_python_parser::lexer::lex(text, ruff_python_parser::Mode::Module);
    loop {
        match lexer.next_token() {
            TokenKind::EndOfFile => return tally,
            TokenKind::Unknown => tally.errors += 1,
            kind => tally.add(kind as usize, 0, 0),
        }
    }
}

/// Whitespace is what lies between the spans. For rustc it is a token.
pub fn rust(text: &str) -> Tally {
    let mut tally = Tally::default();
    for (token, span) in highlight::Token::lexer(text).spanned() {
        tally.add(token.unwrap_or(highlight::Token::Invalid) as usize, span.start, span.end);
    }
    tally
}

/// With whitespace as tokens, and the text of each.
pub fn rust_lossless(text: &str) -> Tally {
    let (mut tally, mut start) = (Tally::default(), 0);
    for (token, slice) in highlight::tokens(text) {
        tally.add(token as usize, start, start + slice.len());
        start += slice.len();
    }
    tally
}

pub fn rustc(text: &str) -> Tally {
    let (mut tally, mut start) = (Tally::default(), 0);
    for token in ra_ap_rustc_lexer::tokenize(text, FrontmatterAllowed::No) {
        let mut kind = Kind(0);
        std::hash::Hash::hash(&std::mem::discriminant(&token.kind), &mut kind);
        tally.add(kind.0, start, start + token.len as usize);
        start += token.len as usize;
    }
    tally
}

/// A discriminant gives its number only to a hasher.
struct Kind(usize);

impl std::hash::Hasher for Kind {
    fn finish(&self) -> u64 {
        self.0 as u64
    }

    fn write(&mut self, _: &[u8]) {
        unreachable!("a discriminant is an `isize`");
    }

    fn write_isize(&mut self, number: isize) {
        self.0 = number.cast_unsigned();
    }
}

pub fn javascript(text: &str) -> Tally {
    let mut tally = Tally::default();
    for (token, span) in javascript::Token::lexer(text).spanned() {
        match token {
            Ok(token) => tally.add(token as usize, span.start, span.end),
            Err(_) => tally.errors += 1,
        }
    }
    tally
}

pub fn oxc(text: &str, allocator: &mut Allocator) -> Tally {
    allocator.reset();
    let mut tally = Tally::default();
    let (source_type, config) = (SourceType::mjs(), NoTokensLexerConfig);
    let mut lexer =
        oxc_parser::lexer::Lexer::new_for_benchmarks(allocator, text, source_type, config);
    let mut token = lexer.first_token();
    while token.kind() != oxc_parser::lexer::Kind::Eof {
        tally.add(token.kind() as usize, token.start() as usize, token.end() as usize);
        token = lexer.next_token_for_benchmarks();
    }
    tally.errors = lexer.errors().len();
    tally
}

/// The text with plain strings of the same length in place of patterns and the texts of templates,
/// which oxc's lexer reads only when its parser says so.
pub fn text_for_oxc(text: &str) -> String {
    use javascript::Token;

    let mut bytes = text.as_bytes().to_vec();
    for (token, span) in Token::lexer(text).spanned() {
        match (token, &mut bytes[span]) {
            (Ok(Token::Pattern | Token::TemplateText), [first, middle @ .., last]) => {
                middle.fill(b'a');
                (*first, *last) = (b'"', b'"');
            }
            (Ok(Token::TemplateText | Token::Backtick | Token::DollarBrace), [first, ..]) => {
                *first = b' ';
            }
            _ => {}
        }
    }
    String::from_utf8(bytes).expect("whole characters were replaced")
}
