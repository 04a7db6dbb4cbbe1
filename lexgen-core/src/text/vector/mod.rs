//! Scanning sixteen bytes at a time.

// Only what the target always has is used, so nothing is detected at run time.
#[cfg_attr(feature = "forbid_unsafe", path = "words.rs")]
#[cfg_attr(
    not(feature = "forbid_unsafe"),
    cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "sse2.rs"),
    cfg_attr(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        path = "neon.rs"
    ),
    cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "simd128.rs"),
    cfg_attr(
        not(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
            all(target_arch = "wasm32", target_feature = "simd128"),
        )),
        path = "words.rs"
    )
)]
mod native;
mod width;
// So that it is tested on every target.
#[cfg(test)]
#[allow(clippy::duplicate_mod, dead_code)]
mod words;

#[cfg(feature = "std")]
pub(crate) use native::Bounds;
pub use native::{Block, Mask};
pub(crate) use width::WIDTH;

/// Marks its caller's branch as unlikely.
#[cold]
#[inline(always)]
pub(crate) fn unlikely() {}

impl Block {
    /// The bytes from `pos` on, which is before the end. Those past the end are zero.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation)]
    pub(crate) fn padded(text: &[u8], pos: usize) -> Self {
        Self::load(text, pos).unwrap_or_else(|| {
            unlikely();
            let missing = WIDTH - (text.len() - pos);
            Self::new(
                u128::from_le_bytes(last_block(text))
                    .wrapping_shr(missing as u32 * 8)
                    .to_le_bytes(),
            )
        })
    }
}

/// The last sixteen bytes, with zeros before a shorter text.
///
/// The inlined scanner only gets longer texts. So it makes no call, and saves no registers for one.
#[inline(always)]
fn last_block(text: &[u8]) -> [u8; WIDTH] {
    text.last_chunk().copied().unwrap_or_else(|| short_block(text))
}

#[inline(never)]
fn short_block(text: &[u8]) -> [u8; WIDTH] {
    text.iter().fold(0, |bits, &byte| bits >> 8 | u128::from(byte) << 120).to_le_bytes()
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
    unlikely();
    pos + stop(Block::new(last_block(text))).distance_from(WIDTH - (text.len() - pos))
}

/// The first offset from `pos` on where the two bytes stand. Near the end, the first is enough.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn skip_to_pair(text: &[u8], mut pos: usize, [first, second]: [u8; 2]) -> usize {
    // Two slices of one length, so that there is one bound to test.
    while let Some(((_, firsts), (_, seconds))) = text.split_last().zip(text.split_first())
        && let Some(block) = Block::load(firsts, pos)
        && let Some(next) = Block::load(seconds, pos)
    {
        if let Some(index) = (!(!block.is(first) | !next.is(second))).first() {
            return pos + index;
        }
        pos += WIDTH;
    }
    unlikely();
    skip_until(text, pos, |block| block.is(first))
}

/// The first offset from `pos` on whose byte fails `keep`, or the end of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while(text: &[u8], pos: usize, keep: impl Fn(Block) -> Mask + Copy) -> usize {
    skip_until(text, pos, move |block| !keep(block))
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
                        #[cfg(feature = "std")]
                        assert_eq!(mask.to_bits(), bytes.iter().rfold(0, |bits, &b| bits << 1 | u16::from(test(b))));
                        let from = usize::from(filler) % (WIDTH + 1);
                        let failing = bytes[from..].iter().take_while(|&&b| !test(b));
                        assert_eq!(mask.distance_from(from), failing.count());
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
                // Zeros are what a short text is padded with.
                let mut text = std::vec![0; length].into_boxed_slice();
                text[stop..].fill(b'!');
                assert_eq!(skip_while(&text, start, |b| b.is(0)), stop);
                assert_eq!(skip_until(&text, start, |b| b.is(b'!')), stop);
                assert_eq!(skip_to_pair(&text, start, *b"!!"), stop);
                // It may stop at a lone first byte only in the last block.
                let passed = skip_to_pair(&text, start, *b"!?");
                assert!(passed >= stop && passed + WIDTH >= length);
            }
        }
    }
}
