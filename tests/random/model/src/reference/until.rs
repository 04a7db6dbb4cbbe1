//! Tokens that run on to a closing text.

use crate::calls::Groups;
use crate::rules::Closing;

/// The end of the first place from `offset` on where the closing text stands.
pub fn end(parts: &[Closing], groups: &Groups, text: &[u8], offset: usize) -> Option<usize> {
    let mut closing = Vec::new();
    for part in parts {
        match part {
            Closing::Letter(letter) => closing.extend(letter.to_string().bytes()),
            Closing::Group(name) => closing.extend(groups.get(name).into_iter().flatten()),
        }
    }
    let start = (offset..=text.len()).find(|&start| text[start..].starts_with(&closing))?;
    Some(start + closing.len())
}
