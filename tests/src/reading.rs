//! Readers that cut and fail as a test wants.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use lexgen::{Lexgen, Stream, Streamable};

/// Answers each read with the next piece or error.
pub struct Script(pub VecDeque<Result<Vec<u8>, ErrorKind>>);

impl Script {
    pub fn of<const N: usize>(steps: [Result<&[u8], ErrorKind>; N]) -> Self {
        Self(steps.into_iter().map(|step| step.map(Vec::from)).collect())
    }

    pub fn in_pieces(text: &[u8], length: usize) -> Self {
        let steps = text.chunks(length).flat_map(|c| [Err(ErrorKind::Interrupted), Ok(c.into())]);
        Self(steps.collect())
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut piece = self.0.pop_front().unwrap_or(Ok(Vec::new()))?;
        let length = piece.as_slice().read(buffer)?;
        if length < piece.len() {
            self.0.push_front(Ok(piece.split_off(length)));
        }
        Ok(length)
    }
}

/// As [`listed`](crate::listed), with the stream's own errors as their messages.
pub fn streamed<T: Streamable>(mut stream: Stream<T, impl Read>) -> String {
    let mut items = Vec::new();
    while let Some(batch) = stream.next_batch().transpose() {
        match batch {
            Ok(mut batch) => {
                while let Some(token) = batch.next() {
                    items.push(format!(
                        "{} {:?}",
                        token.map_or("error", |t| t.name()),
                        batch.span()
                    ));
                }
            }
            Err(error) => items.push(error.to_string()),
        }
    }
    items.join(", ")
}

/// Asserts the tokens of `text`: in memory, with so much after it that `match` code answers, and in streams.
#[track_caller]
pub fn assert_everywhere<T>(text: &str, expected: &str)
where
    T: for<'s> Lexgen<'s, Source = str, Extras: Default> + Streamable<Extras: Default>,
{
    crate::assert_tokens::<T>(text, expected);
    for length in 1..=text.len() {
        let reader = Script::in_pieces(text.as_bytes(), length);
        let stream = Stream::<T, _>::with_extras(reader, Default::default());
        assert_eq!(streamed(stream), expected, "in reads of {length}");
    }
}
