//! How long lexing goes on, for the exit status alone, once nobody reads the tokens.

use std::time::Duration;
use std::{process, thread};

const MOST_BYTES: u64 = 16 << 20;
const LONGEST_WAIT: Duration = Duration::from_secs(1);

pub struct Unread {
    /// Whether the input is a pipe or a terminal, where a read can wait for ever.
    may_wait: bool,
    last_offset: Option<u64>,
}

impl Unread {
    pub fn new(may_wait: bool) -> Self {
        Self { may_wait, last_offset: None }
    }

    /// Whether to read on from `offset`. There has been no error so far.
    pub fn goes_on(&mut self, offset: u64) -> bool {
        let give_up = || {
            thread::sleep(LONGEST_WAIT);
            process::exit(0)
        };
        if self.last_offset.is_none()
            && self.may_wait
            && thread::Builder::new().spawn(give_up).is_err()
        {
            return false;
        }
        offset < *self.last_offset.get_or_insert(offset + MOST_BYTES)
    }
}
