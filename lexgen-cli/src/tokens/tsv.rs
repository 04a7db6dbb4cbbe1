//! Writes rows of tab-separated values. Formatting them the usual way would take most of the command's time.

use std::io::{self, Write};

use lexgen_codegen::diagnostic::printable;

const BUFFER: usize = 1 << 16;
/// Copies have a fixed length, which takes no call.
const PADDED: usize = 32;
/// A copy fits at any offset that a byte can hold, so none takes a test of bounds.
const WINDOW: usize = 256 + PADDED;
/// An offset's last four digits change with each token, and the others seldom.
const LOW: usize = 10_000;

/// A short text, and the length that counts of it.
struct Padded([u8; PADDED], u8);

impl Padded {
    fn new(text: &str) -> Option<Self> {
        let mut bytes = [0; PADDED];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        Some(Self(bytes, text.len().try_into().ok()?))
    }
}

pub struct Rows {
    buffer: Vec<u8>,
    length: usize,
    /// By the number that `row` is given.
    names: Vec<(String, Option<Padded>)>,
    /// A recent offset that ends in four zeros.
    base: u64,
    /// A tab, and its other digits.
    high: Padded,
    low: Box<[[u8; 4]; LOW]>,
}

impl Rows {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        // A literal may hold a raw tab.
        let names =
            names.map(|name| if name.starts_with('\'') { printable(name) } else { name.into() });
        let digits = |number| [1000, 100, 10, 1].map(|unit| b"0123456789"[number / unit % 10]);
        let (base, high) = split(0);
        Self {
            buffer: vec![0; BUFFER + WINDOW],
            length: 0,
            names: names.map(|name| (name.clone(), Padded::new(&name))).collect(),
            base,
            high,
            low: Box::new(std::array::from_fn(digits)),
        }
    }

    #[inline]
    pub fn row(
        &mut self,
        name: usize,
        span: [u64; 2],
        channel: u32,
        out: &mut impl Write,
    ) -> io::Result<()> {
        match self.usual_row(name, span, channel) {
            Some(()) => Ok(()),
            None => self.any_row(name, span, channel, out),
        }
    }

    /// `None` if it has written nothing.
    #[inline]
    fn usual_row(&mut self, name: usize, [start, end]: [u64; 2], channel: u32) -> Option<()> {
        let low = |offset: u64| self.low.get(usize::try_from(offset.checked_sub(self.base)?).ok()?);
        let (Padded(name, name_length), lows) =
            (self.names[name].1.as_ref()?, [low(start)?, low(end)?]);
        let channel = *b"0123456789".get(channel as usize)?;
        let window = self.buffer.get_mut(self.length..)?.first_chunk_mut::<WINDOW>()?;
        let mut at = 0;
        let mut put = |bytes: &[u8], length: u8| {
            window[usize::from(at)..][..bytes.len()].copy_from_slice(bytes);
            at = length.wrapping_add(at);
        };
        put(name, *name_length);
        for low in lows {
            put(&self.high.0, self.high.1);
            put(low, 4);
        }
        put(&[b'\t', channel, b'\n'], 3);
        self.length += usize::from(at);
        Some(())
    }

    #[cold]
    fn any_row(
        &mut self,
        name: usize,
        [start, end]: [u64; 2],
        channel: u32,
        out: &mut impl Write,
    ) -> io::Result<()> {
        (self.base, self.high) = split(end);
        let row = format!("{}\t{start}\t{end}\t{channel}\n", self.names[name].0);
        if self.length + row.len() > BUFFER {
            self.flush(out)?;
            return out.write_all(row.as_bytes());
        }
        self.buffer[self.length..][..row.len()].copy_from_slice(row.as_bytes());
        self.length += row.len();
        Ok(())
    }

    pub fn flush(&mut self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(&self.buffer[..std::mem::take(&mut self.length)])
    }
}

/// The `base` and `high` for that offset, or for the first that has five digits.
fn split(offset: u64) -> (u64, Padded) {
    let high = (offset / LOW as u64).max(1);
    (high * LOW as u64, Padded::new(&format!("\t{high}")).expect("a number is short"))
}

#[test]
fn rows_are_those_that_formatting_gives() {
    let long = "N".repeat(BUFFER);
    let (names, mut out, mut expected) = (["A", &long[..PADDED], &long], Vec::new(), Vec::new());
    let mut rows = Rows::new(names.into_iter());
    for (index, start) in
        [0, 9, 9_999, 10_000, 10_007, 99_999, 1 << 32, u64::MAX - 1].into_iter().enumerate()
    {
        for channel in [0, 9, 10, u32::MAX].repeat(if index % 3 == 2 { 1 } else { 1000 }) {
            rows.row(index % 3, [start, start + 1], channel, &mut out).unwrap();
            writeln!(expected, "{}\t{start}\t{}\t{channel}", names[index % 3], start + 1).unwrap();
        }
    }
    rows.flush(&mut out).unwrap();
    assert!(out == expected);
}
