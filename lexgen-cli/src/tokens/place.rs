//! Where the input has got to. Lines and columns count as `lexgen::LineIndex` does.

pub const EXCERPT_BYTES: usize = 60;

pub struct Place {
    pub offset: u64,
    pub line: u64,
    pub column: u64,
    is_after_return: bool,
    /// The line so far, or at least its last `EXCERPT_BYTES`.
    recent: Vec<u8>,
}

impl Place {
    pub const START: Self =
        Self { offset: 0, line: 1, column: 1, is_after_return: false, recent: Vec::new() };

    /// Moves on to `offset` in the input, of which `text` is the part from `origin` on.
    pub fn move_to(&mut self, offset: u64, (text, origin): (&[u8], u64)) {
        let local = |offset: u64| {
            usize::try_from(offset.saturating_sub(origin)).unwrap_or(usize::MAX).min(text.len())
        };
        let Some(passed @ [first, ..]) = text.get(local(self.offset)..local(offset)) else {
            return;
        };
        let mut rest = passed;
        if let Some(last) = passed.iter().rposition(|byte| matches!(byte, b'\r' | b'\n')) {
            let first_breaks = *first == b'\r' || *first == b'\n' && !self.is_after_return;
            self.line += u64::from(first_breaks) + later_breaks(&passed[..=last]);
            (self.column, rest) = (1, &passed[last + 1..]);
            self.recent.clear();
        }
        self.column += rest.iter().map(|byte| u64::from(byte & 0xC0 != 0x80)).sum::<u64>();
        if self.recent.len() > 4 * EXCERPT_BYTES {
            self.recent.drain(..self.recent.len() - EXCERPT_BYTES);
        }
        self.recent.extend_from_slice(&rest[rest.len().saturating_sub(EXCERPT_BYTES)..]);
        (self.offset, self.is_after_return) = (offset, passed.ends_with(b"\r"));
    }

    /// The end of the line so far, from the start of a character.
    pub fn excerpt(&self) -> &[u8] {
        let last = &self.recent[self.recent.len().saturating_sub(EXCERPT_BYTES)..];
        &last[last.iter().take_while(|&byte| byte & 0xC0 == 0x80).count()..]
    }
}

/// The line breaks that start after the first byte. Counting in bytes makes a vector loop of it.
#[allow(clippy::needless_bitwise_bool)]
fn later_breaks(text: &[u8]) -> u64 {
    let count = |(before, own): (&[u8], &[u8])| {
        let breaks = before
            .iter()
            .zip(own)
            .map(|(&before, &own)| u8::from((own == b'\r') | (own == b'\n') & (before != b'\r')));
        u64::from(breaks.sum::<u8>())
    };
    text.chunks(240).zip(text[1..].chunks(240)).map(count).sum()
}
