//! Tests of one byte that take a single load, and at most one branch.

/// The same as `matches!` on an `Option<&u8>`, which would compare with one range after another.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v1_matches {
    ($byte:expr, $pattern:pat $(,)?) => {
        $byte.is_some_and(|&byte| {
            let table = &const {
                let (mut table, mut byte) = ([false; 256], 0_u8);
                loop {
                    table[byte as usize] =
                        ::core::matches!(::core::option::Option::Some(byte), $pattern);
                    if byte == 255 {
                        break table;
                    }
                    byte += 1;
                }
            };
            table[byte as usize]
        })
    };
}

/// The tokens that consist of one byte and begin no other.
pub struct SingleBytes<Rule>([Option<Rule>; 256]);

impl<Rule: Copy> SingleBytes<Rule> {
    #[must_use]
    pub const fn of(mut tokens: &[(u8, Rule)]) -> Self {
        let mut table = [None; 256];
        while let [(byte, rule), rest @ ..] = tokens {
            table[*byte as usize] = Some(*rule);
            tokens = rest;
        }
        Self(table)
    }

    #[inline(always)]
    #[must_use]
    pub fn at(&self, text: &[u8], pos: usize) -> Option<Rule> {
        self.0[usize::from(*text.get(pos)?)]
    }
}
