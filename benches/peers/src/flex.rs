//! Calls the scanners of `build/scanner.l`.

use std::sync::Mutex;

use interface::Text;

use crate::scanner::Scanner;

/// The `Engine` for one grammar.
macro_rules! engine {
    ($grammar:ident) => {{
        use interface::{Checksum, Engine};

        use crate::flex::scan;
        use crate::scanner::Scanner;

        // SAFETY: these are the signatures in `build/scanner.l`. They are called only within `scan`.
        unsafe extern "C" {
            #[link_name = concat!("flex_", stringify!($grammar), "_begin")]
            fn begin(text: *mut u8, size: usize);
            #[link_name = concat!("flex_", stringify!($grammar), "_plain_loop")]
            safe fn plain_loop(scanner: &Scanner) -> u64;
            #[link_name = concat!("flex_", stringify!($grammar), "_next")]
            safe fn next(scanner: &mut Scanner) -> u32;
        }

        Engine {
            name: "flex",
            kinds: &[],
            plain_loop: |text| scan(text, begin, |scanner| Checksum(plain_loop(&scanner))),
            behind_call: |text| scan(text, begin, |scanner| scanner.lexemes(|at| next(at)).collect()),
            tokens: |text| scan(text, begin, |scanner| scanner.lexemes(|at| next(at)).collect()),
        }
    }};
}

pub(crate) use engine;

/// Gives the text to a scanner, which `finish` must run to its end: only then is the text as it was.
pub fn scan<T>(
    text: &Text,
    begin: unsafe extern "C" fn(*mut u8, usize),
    finish: impl FnOnce(Scanner) -> T,
) -> T {
    static GLOBALS: Mutex<()> = Mutex::new(());
    let _lock = GLOBALS.lock();
    let mut bytes = text.writable();
    let scanner = Scanner::new(bytes.as_ptr());
    // SAFETY: the bytes end in two NULs. They and flex's globals are ours until `finish` returns.
    unsafe { begin(bytes.as_mut_ptr(), bytes.len()) };
    finish(scanner)
}
