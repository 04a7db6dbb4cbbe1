//! The generated lexer of each rule set. Clippy reads their code too, which keeps it free of warnings.

use std::io::{self, Read};
use std::ops::Range;

use lexgen::{Lexer, Lexgen, Streamable};

use crate::reference::Token;

/// How a lexer gets its text.
#[derive(Clone, Copy)]
pub enum Feed<'a> {
    Whole,
    /// As the beginning of a longer text.
    Partial,
    /// As a stream, in reads of these lengths, over and over. None is zero.
    Reads(&'a [usize]),
}

pub type Run = fn(&[u8], Feed) -> Vec<Token>;

lexgen::include_lexer!("random");

fn lex_text<T>(text: &[u8], feed: Feed) -> Vec<Token>
where
    T: for<'s> Lexgen<'s, Source = str, Extras = ()> + Streamable<Extras = ()>,
{
    lex::<T>(&Box::<str>::from(str::from_utf8(text).unwrap()), text, feed)
}

fn lex_bytes<T>(text: &[u8], feed: Feed) -> Vec<Token>
where
    T: for<'s> Lexgen<'s, Source = [u8], Extras = ()> + Streamable<Extras = ()>,
{
    lex::<T>(&Box::<[u8]>::from(text), text, feed)
}

/// `source` is an allocation of exactly its size, so that valgrind sees any read past its end.
fn lex<'s, T: Lexgen<'s, Extras = ()> + Streamable<Extras = ()>>(
    source: &'s <T as Lexgen<'s>>::Source,
    text: &[u8],
    feed: Feed,
) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut lexer = match feed {
        Feed::Whole => Lexer::<T>::new(source),
        Feed::Partial => Lexer::new_partial(source),
        Feed::Reads(lengths) => {
            let mut stream = T::stream(Reads { text, lengths, count: 0 });
            while let Some(mut batch) = stream.next_batch().unwrap() {
                while let Some(found) = batch.next() {
                    let span = batch.span();
                    let span = span.start.try_into().unwrap()..span.end.try_into().unwrap();
                    tokens.push(token(if let Ok(t) = found { Some(t.name()) } else { None }, span));
                }
            }
            return tokens;
        }
    };
    while let Some(found) = lexer.next() {
        tokens.push(token(if let Ok(t) = found { Some(t.name()) } else { None }, lexer.span()));
    }
    tokens
}

fn token(name: Option<&str>, span: Range<usize>) -> Token {
    (name.map(String::from), span)
}

struct Reads<'a> {
    text: &'a [u8],
    lengths: &'a [usize],
    count: usize,
}

impl Read for Reads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.lengths[self.count % self.lengths.len()].min(buffer.len());
        self.count += 1;
        self.text.read(&mut buffer[..length])
    }
}
