//! Calls the scanners of `build/scanner.re`.

/// The `Engine` for one grammar.
macro_rules! engine {
    ($grammar:ident) => {{
        use interface::{Checksum, Engine, Text};

        use crate::scanner::Scanner;

        // SAFETY: these are the signatures in `build/scanner.re`. The functions never move past a
        // NUL, and get only a borrowed text that ends in one.
        unsafe extern "C" {
            #[link_name = concat!("re2c_", stringify!($grammar), "_plain_loop")]
            safe fn plain_loop(scanner: &Scanner) -> u64;
            #[link_name = concat!("re2c_", stringify!($grammar), "_next")]
            safe fn next(scanner: &mut Scanner) -> u32;
        }

        fn scanner(text: &Text) -> Scanner {
            Scanner::new(text.with_nul().as_ptr())
        }

        Engine {
            name: "re2c",
            kinds: &[],
            plain_loop: |text| Checksum(plain_loop(&scanner(text))),
            behind_call: |text| scanner(text).lexemes(|scanner| next(scanner)).collect(),
            tokens: |text| scanner(text).lexemes(|scanner| next(scanner)).collect(),
        }
    }};
}

pub(crate) use engine;
