//! Writes rows of tab-separated values. Formatting them the usual way would take most of the command's time.

#![allow(clippy::inline_always)]

use std::io::{self, Write};

use lexgen_codegen::diagnostic::printable;

const BUFFER: usize = 1 << 16;
/// Copies have a fixed length, which takes no call.
const PADDED: usize = 32;
/// Beside its name, a row writes less than this.
const MOST_AFTER_NAME: usize = 4 * PADDED;

/// A short text, and the length that counts of it.
#[derive(Clone, Copy)]
struct Padded([u8; PADDED], usize);

impl Padded {
    fn new(text: &str) -> Option<Self> {
        let mut bytes = [0; PADDED];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        Some(Self(bytes, text.len()))
    }
}

pub struct Rows {
    buffer: Vec<u8>,
    length: usize,
    /// By the number that `row` is given.
    names: Vec<Result<Padded, String>>,
    /// An offset's last four digits change with each token, and the others seldom: their value, and their text
    /// after a tab.
    high: (u64, Padded),
    low: Vec<[u8; 4]>,
}

impl Rows {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        // A literal may hold a raw tab.
        let names: Vec<_> = names
            .map(|name| if name.starts_with('\'') { printable(name) } else { name.into() })
            .collect();
        let longest = names.iter().map(String::len).max().unwrap_or(0);
        let digits = |number: u16| {
            [1000, 100, 10, 1].map(|unit| b"0123456789"[usize::from(number / unit % 10)])
        };
        Self {
            buffer: vec![0; BUFFER + longest + MOST_AFTER_NAME],
            length: 0,
            names: names.into_iter().map(|name| Padded::new(&name).ok_or(name)).collect(),
            high: (u64::MAX, Padded([0; PADDED], 0)),
            low: (0..10_000).map(digits).collect(),
        }
    }

    #[inline]
    pub fn row(
        &mut self,
        name: usize,
        [start, end]: [u64; 2],
        channel: u32,
        out: &mut impl Write,
    ) -> io::Result<()> {
        match &self.names[name] {
            &Ok(padded) => self.put(padded),
            Err(long) => self.put_slowly(&long.clone()),
        }
        self.offset(start);
        self.offset(end);
        match b"0123456789".get(channel as usize) {
            Some(&digit) => self.put_exactly([b'\t', digit, b'\n']),
            None => self.put_slowly(&format!("\t{channel}\n")),
        }
        if self.length >= BUFFER { self.flush(out) } else { Ok(()) }
    }

    pub fn flush(&mut self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(&self.buffer[..std::mem::take(&mut self.length)])
    }

    #[inline(always)]
    fn offset(&mut self, offset: u64) {
        let high = offset / 10_000;
        if high == 0 {
            return self.put_slowly(&format!("\t{offset}"));
        } else if high != self.high.0 {
            self.high = (high, Padded::new(&format!("\t{high}")).expect("a number is short"));
        }
        self.put(self.high.1);
        self.put_exactly(self.low[(offset % 10_000) as usize]);
    }

    #[inline(always)]
    fn put(&mut self, Padded(bytes, length): Padded) {
        self.put_exactly(bytes);
        self.length = self.length - PADDED + length;
    }

    #[inline(always)]
    fn put_exactly<const N: usize>(&mut self, bytes: [u8; N]) {
        self.buffer[self.length..][..N].copy_from_slice(&bytes);
        self.length += N;
    }

    #[cold]
    fn put_slowly(&mut self, text: &str) {
        self.buffer[self.length..][..text.len()].copy_from_slice(text.as_bytes());
        self.length += text.len();
    }
}

#[test]
fn rows_are_those_that_formatting_gives() {
    let long = "N".repeat(BUFFER);
    let (names, mut out, mut expected) = (["A", &long[..PADDED], &long], Vec::new(), Vec::new());
    let mut rows = Rows::new(names.into_iter());
    for (index, start) in
        [0, 9, 9_999, 10_000, 10_007, 99_999, 1 << 32, u64::MAX - 1].into_iter().enumerate()
    {
        for channel in [0, 9, 10, u32::MAX] {
            rows.row(index % 3, [start, start + 1], channel, &mut out).unwrap();
            writeln!(expected, "{}\t{start}\t{}\t{channel}", names[index % 3], start + 1).unwrap();
        }
    }
    rows.flush(&mut out).unwrap();
    assert!(out == expected);
}
