//! Scanning sixteen bytes at a time.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[path = "sse2.rs"]
mod native;
#[cfg(any(
    test,
    not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))
))]
mod words;

#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
use words as native;

pub use native::{Block, Mask};

pub(crate) const WIDTH: usize = 16;

impl Block {
    /// The bytes from `pos` on, with zeros for those past the end.
    #[inline(always)]
    pub(crate) fn padded(text: &[u8], pos: usize) -> Self {
        Self::load(text, pos).unwrap_or_else(|| Self::new(tail(text, pos)))
    }
}

#[cold]
#[inline(never)]
fn tail(text: &[u8], pos: usize) -> [u8; WIDTH] {
    let rest = text.get(pos..).unwrap_or_default();
    if let Some(&last) = text.last_chunk::<WIDTH>() {
        let missing = u32::try_from((WIDTH - rest.len()) * 8).unwrap_or(u32::MAX);
        return u128::from_le_bytes(last).checked_shr(missing).unwrap_or(0).to_le_bytes();
    }
    rest.iter().rev().fold(0, |word, &byte| word << 8 | u128::from(byte)).to_le_bytes()
}

/// The first offset from `pos` on whose byte passes `stop`, or the end of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until(text: &[u8], mut pos: usize, stop: impl Fn(Block) -> Mask + Copy) -> usize {
    while let Some(block) = Block::load(text, pos) {
        if let Some(index) = stop(block).first() {
            return pos + index;
        }
        pos += WIDTH;
    }
    skip_in_tail(text, pos, stop)
}

/// The first offset from `pos` on whose byte fails `keep`, or the end of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while(text: &[u8], pos: usize, keep: impl Fn(Block) -> Mask + Copy) -> usize {
    skip_until(text, pos, move |block| !keep(block))
}

#[cold]
#[inline(never)]
fn skip_in_tail(text: &[u8], pos: usize, stop: impl Fn(Block) -> Mask) -> usize {
    let index = stop(Block::new(tail(text, pos))).first().unwrap_or(WIDTH);
    text.len().min(pos + index)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks one implementation on every byte in every lane, among every other byte.
    macro_rules! agrees_with_plain_tests {
        ($name:ident, $block:ty) => {
            #[test]
            fn $name() {
                for (byte, filler) in (0..=255).flat_map(|b| (0..=255).map(move |f| (b, f))) {
                    let mut bytes: [u8; WIDTH] = [filler; WIDTH];
                    bytes[(usize::from(byte) + usize::from(filler)) % WIDTH] = byte;
                    let block = <$block>::load(&bytes, 0).unwrap();
                    let first = |test: &dyn Fn(u8) -> bool| bytes.iter().position(|&b| test(b));
                    assert_eq!(block.is(byte).first(), first(&|b| b == byte));
                    assert_eq!((!block.is(filler)).first(), first(&|b| b != filler));
                    for (low, high) in [(b'0', b'9'), (0, 0x1F), (0x5D, 0xC4), (0x80, 0xFF)] {
                        let mask = block.within(low, high) | block.is(b'_');
                        let test = |b| (low..=high).contains(&b) || b == b'_';
                        assert_eq!(mask.first(), first(&test));
                        assert_eq!((!mask).first(), first(&|b| !test(b)));
                    }
                    let hex = |b: u8| matches!(b, b'a'..=b'f' | b'A'..=b'F');
                    assert_eq!(block.letter(b'a', b'f').first(), first(&hex));
                    let lowercase = u128::from_le_bytes(bytes.map(|b| b.to_ascii_lowercase()));
                    assert_eq!(block.lowercase().bits(), lowercase);
                }
                assert!(<$block>::load(&[0; WIDTH], 1).is_none());
                assert!(<$block>::load(&[0; WIDTH], usize::MAX).is_none());
            }
        };
    }

    agrees_with_plain_tests!(native_blocks_are_right, Block);
    agrees_with_plain_tests!(word_blocks_are_right, words::Block);

    #[test]
    fn runs_end_at_every_offset_and_at_the_end_of_the_text() {
        for length in 0..50 {
            for (start, stop) in (0..=length).flat_map(|s| (s..=length).map(move |e| (s, e))) {
                // Zeros are what the last block is padded with.
                let mut text = std::vec![0; length].into_boxed_slice();
                text[stop..].fill(b'!');
                assert_eq!(skip_while(&text, start, |b| b.is(0)), stop);
                assert_eq!(skip_until(&text, start, |b| b.is(b'!')), stop);
            }
        }
    }
}
