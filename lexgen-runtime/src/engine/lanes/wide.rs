//! What the first byte of a character beyond ASCII tells of its class.

use alloc::vec::Vec;

use crate::automaton::classes::Trie;

/// The classes of the characters whose UTF-8 starts with `lead`.
pub(super) fn classes_after(lead: u8, Trie { top, middle, leaves }: &Trie) -> Vec<usize> {
    let codes = match usize::from(lead) {
        lead @ 0xC2..0xE0 => (lead & 0x1F) << 6..((lead & 0x1F) + 1) << 6,
        0xE0 => 0x800..0x1000,
        // The surrogates are no characters.
        0xED => 0xD000..0xD800,
        lead @ 0xE1..0xF0 => (lead & 0x0F) << 12..((lead & 0x0F) + 1) << 12,
        lead @ 0xF0..0xF5 => {
            ((lead & 7) << 18).max(0x1_0000)..(((lead & 7) + 1) << 18).min(0x11_0000)
        }
        _ => return Vec::new(),
    };
    if middle.len() == 0 {
        return [top.get(0)].into();
    }
    let (mut classes, mut latest) = (Vec::new(), None);
    for code in codes.step_by(32) {
        let leaf = middle.get(top.get((code >> 10).min(top.len() - 1)) << 5 | (code >> 5) & 31);
        if latest.replace(leaf) != Some(leaf) {
            for class in (0..32).map(|index| leaves.get(leaf << 5 | index)) {
                classes.extend((!classes.contains(&class)).then_some(class));
            }
        }
    }
    classes
}
