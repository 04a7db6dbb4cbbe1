//! Runs a generated lexer as a stream.

// A few seeds may all take one way.
#![allow(dead_code)]

use std::cell::Cell;
use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

use lexgen::{Error, Stream, StreamError, Streamable, Unborrowed};
use lexgen_random_model::calls::{Groups, Item, Note, Notes, Script};

use super::token::{Generated, Text, groups, item};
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
    T: Unborrowed<Error = Error> + Streamable<Extras = Script, Source: Text> + Generated<'static>,
{
    record(text, feed, &mut |reader, add| {
        let mut stream = open::<T>(reader, feed, script.clone());
        while let Some(lexed) = stream.next() {
            let (item, groups) = (
                item(lexed?),
                groups(&|name| stream.group(name).map(<T as Streamable>::Source::bytes)),
            );
            add(
                item,
                stream.span(),
                <T as Streamable>::Source::bytes(stream.slice()),
                stream.mode(),
                groups,
            );
        }
        Ok(())
    })
}

pub fn by_batches<T>(text: &[u8], feed: Feed, script: &Script) -> Streamed
where
    T: Streamable<Extras = Script, Source: Text>,
    for<'a> T::Token<'a>: Generated<'a, Text = T::Source>,
{
    record(text, feed, &mut |reader, add| {
        let mut stream = open::<T>(reader, feed, script.clone());
        // Some batches are dropped while tokens wait in them.
        let mut limits = [usize::MAX, 1, usize::MAX, 2].into_iter().cycle().skip(text.len() % 4);
        while let Some(mut batch) = stream.next_batch()? {
            for _ in 0..limits.next().unwrap() {
                let Some(lexed) = batch.next() else { break };
                let groups = groups(&|name| batch.group(name).map(T::Source::bytes));
                add(
                    item(lexed),
                    batch.span(),
                    T::Source::bytes(batch.slice()),
                    batch.mode(),
                    groups,
                );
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

type Add<'a> = &'a mut dyn FnMut(Item, Range<u64>, &[u8], &'static str, Groups);

fn record(
    text: &[u8],
    feed: Feed,
    lex: &mut dyn FnMut(Reader, Add) -> Result<(), StreamError>,
) -> Streamed {
    let (mut streamed, given) = (Streamed::default(), Cell::new(0));
    let reader = Reader { text, lengths: feed.reads, count: 0, given: &given };
    let result = lex(reader, &mut |item, span, slice, mode, groups| {
        let span = span.start.try_into().unwrap()..span.end.try_into().unwrap();
        // Only `Place::AllSoFar` reaches back into text that the stream has dropped.
        let may_be_dropped = span.start == 0;
        assert!(
            *slice == text[span.clone()] || may_be_dropped && slice.is_empty(),
            "the slice of {span:?}"
        );
        streamed.tokens.push(Note { item: Some(item), span, mode, groups });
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
