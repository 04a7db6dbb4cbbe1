//! Runs a generated lexer as a stream.

use std::cell::Cell;
use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

use lexgen::{Error, Stream, StreamError, Streamable, Unborrowed};
use lexgen_random_model::calls::{Item, Note, Notes, Script};

use super::adapter::{Generated, item};
use crate::comparison::{Checked, same};

/// How a stream gets its text.
#[derive(Clone, Copy, Debug)]
pub struct Feed<'a> {
    /// The lengths of the reads, over and over. None is zero.
    pub reads: &'a [usize],
    pub read_ahead: Option<usize>,
}

#[derive(Default)]
pub struct Streamed {
    pub tokens: Notes,
    /// For each token, how many bytes had been read when it came.
    pub came_at: Vec<usize>,
    pub error: Option<StreamError>,
}

impl Streamed {
    /// Whether it gave these tokens and no error.
    pub fn gives(&self, who: impl Debug, expected: &[Note]) -> Checked {
        match &self.error {
            Some(error) => Err(format!("{who:?}: {error}")),
            None => same(who, &self.tokens, expected),
        }
    }
}

pub fn by_items<T>(text: &[u8], feed: Feed, script: &Script) -> Streamed
where
    T: Generated + Unborrowed<Error = Error> + Streamable<Extras = Script>,
{
    record(text, feed, &mut |reader, add| {
        let mut stream = open::<T>(reader, feed, script.clone());
        while let Some(lexed) = stream.next() {
            add(item(lexed?), stream.span(), stream.mode());
        }
        Ok(())
    })
}

pub fn by_batches<T>(text: &[u8], feed: Feed, script: &Script) -> Streamed
where
    T: Generated + for<'a> Streamable<Token<'a> = T, Extras = Script>,
{
    record(text, feed, &mut |reader, add| {
        let mut stream = open::<T>(reader, feed, script.clone());
        while let Some(mut batch) = stream.next_batch()? {
            while let Some(lexed) = batch.next() {
                add(item(lexed), batch.span(), batch.mode());
            }
        }
        Ok(())
    })
}

fn open<'a, T: Streamable>(
    reader: Reader<'a>,
    feed: Feed,
    extras: T::Extras,
) -> Stream<T, Reader<'a>> {
    let stream = Stream::with_extras(reader, extras);
    match feed.read_ahead {
        Some(bytes) => stream.read_ahead(bytes),
        None => stream,
    }
}

type Add<'a> = &'a mut dyn FnMut(Item, Range<u64>, &'static str);

fn record(
    text: &[u8],
    feed: Feed,
    lex: &mut dyn FnMut(Reader, Add) -> Result<(), StreamError>,
) -> Streamed {
    let (mut streamed, given) = (Streamed::default(), Cell::new(0));
    let reader = Reader { text, lengths: feed.reads, count: 0, given: &given };
    let result = lex(reader, &mut |item, span, mode| {
        let span = span.start.try_into().unwrap()..span.end.try_into().unwrap();
        streamed.tokens.push(Note(Some(item), span, mode));
        streamed.came_at.push(given.get());
    });
    Streamed { error: result.err(), ..streamed }
}

struct Reader<'a> {
    text: &'a [u8],
    lengths: &'a [usize],
    count: usize,
    given: &'a Cell<usize>,
}

impl Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = self.lengths[self.count % self.lengths.len()].min(buffer.len());
        let length = self.text.read(&mut buffer[..most])?;
        self.count += 1;
        self.given.set(self.given.get() + length);
        Ok(length)
    }
}
