//! The buffer of a stream, for each kind of source.

use core::ops::Deref;
use std::string::String;
use std::vec::Vec;

use crate::text::source::Source;

/// What [`Buffered::append`] did with some bytes.
pub struct Appended {
    pub length: usize,
    /// So many bytes after those are no character, whatever follows.
    pub invalid: Option<usize>,
}

/// A source that can be read piece by piece.
pub trait Buffered: Source + 'static {
    type Buffer: Default + Deref<Target = Self>;

    /// Appends whole characters from `bytes`, until `room` bytes are reached or passed.
    fn append(buffer: &mut Self::Buffer, bytes: &[u8], room: usize) -> Appended;

    fn drop_front(buffer: &mut Self::Buffer, length: usize);
}

impl Buffered for [u8] {
    type Buffer = Vec<u8>;

    fn append(buffer: &mut Vec<u8>, bytes: &[u8], room: usize) -> Appended {
        let length = room.min(bytes.len());
        buffer.extend_from_slice(&bytes[..length]);
        Appended { length, invalid: None }
    }

    fn drop_front(buffer: &mut Vec<u8>, length: usize) {
        buffer.drain(..length);
    }
}

const LONGEST_CHARACTER: usize = 4;

impl Buffered for str {
    type Buffer = String;

    fn append(buffer: &mut String, bytes: &[u8], room: usize) -> Appended {
        // Only the last character can be cut, and it alone is then checked twice.
        let most = room.min(bytes.len()).saturating_sub(1);
        let is_start = |&index: &usize| bytes.get(index).is_some_and(|byte| byte & 0xC0 != 0x80);
        let last = (0..=most).rev().take(LONGEST_CHARACTER).find(is_start).unwrap_or(most);
        let mut length = push_valid(buffer, &bytes[..last]);
        while length < room.min(bytes.len()) {
            let next = &bytes[length..bytes.len().min(length + LONGEST_CHARACTER)];
            let Some(c) = next.utf8_chunks().next().and_then(|part| part.valid().chars().next())
            else {
                let invalid = str::from_utf8(next).err().and_then(|error| error.error_len());
                return Appended { length, invalid };
            };
            buffer.push(c);
            length += c.len_utf8();
        }
        Appended { length, invalid: None }
    }

    fn drop_front(buffer: &mut String, length: usize) {
        buffer.drain(..length);
    }
}

fn push_valid(buffer: &mut String, bytes: &[u8]) -> usize {
    let valid = str::from_utf8(bytes)
        .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |part| part.valid()));
    buffer.push_str(valid);
    valid.len()
}
