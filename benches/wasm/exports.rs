//! What `run.mjs` calls, in either module.

#[path = "../grammars/c.rs"]
mod c;
#[path = "../grammars/javascript.rs"]
mod javascript;
#[path = "../grammars/json.rs"]
mod json;
#[path = "../grammars/python.rs"]
mod python;
#[path = "../grammars/rust.rs"]
mod rust;
#[path = "../grammars/sql.rs"]
mod sql;

use std::cell::RefCell;
use std::hint::black_box;

use interface::{Buffer, Checksum, Filler};

/// In the order of `GRAMMARS` in `run.mjs`.
const FILLERS: [&[Filler]; 6] = [
    fillers!(c),
    fillers!(rust),
    fillers!(json),
    fillers!(sql),
    fillers!(python),
    fillers!(javascript),
];

thread_local! {
    static BYTES: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static TEXT: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Where the script is to write the next text.
#[unsafe(no_mangle)]
extern "C" fn make_room(length: usize) -> *mut u8 {
    BYTES.set(vec![0; length]);
    BYTES.with_borrow_mut(Vec::as_mut_ptr)
}

/// Checks what the script has written, which is no part of lexing.
#[unsafe(no_mangle)]
extern "C" fn accept_text() {
    TEXT.set(String::from_utf8(BYTES.take()).expect("the script writes UTF-8"));
}

#[unsafe(no_mangle)]
extern "C" fn fill(grammar: usize, way: usize) {
    black_box(buffer(grammar, way));
}

#[unsafe(no_mangle)]
extern "C" fn checksum(grammar: usize, way: usize) -> u64 {
    Checksum::from_iter(buffer(grammar, way).lexemes()).0
}

fn buffer(grammar: usize, way: usize) -> Box<dyn Buffer> {
    TEXT.with_borrow(|text| (FILLERS[grammar][way].fill)(text))
}
