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

/// Single bytes that are tokens, unless one of some others follows.
pub struct Group<'a, Rule> {
    pub tokens: &'a [(u8, Rule)],
    pub unless_before: &'a [u8],
}

/// The tokens of one byte, told by that byte and the next.
pub struct Signs<Rule> {
    rules: [Option<Rule>; 256],
    looks_ahead: bool,
    /// By byte, one bit for its group, or none if it is always a token.
    groups: [u16; 256],
    /// By byte, the groups that it may continue.
    continued: [u16; 256],
}

impl<Rule: Copy> Signs<Rule> {
    /// The group of the bytes that are no sign. Every byte continues it, which saves them a test.
    const OTHERS: u16 = 1;

    /// Takes up to fifteen groups.
    #[must_use]
    pub const fn of(mut list: &[Group<Rule>]) -> Self {
        let (mut rules, mut bit) = ([None; 256], Self::OTHERS);
        let (mut groups, mut continued) = ([Self::OTHERS; 256], [Self::OTHERS; 256]);
        while let &[Group { mut tokens, mut unless_before }, ref rest @ ..] = list {
            list = rest;
            let group = if unless_before.is_empty() { 0 } else { bit << 1 };
            bit = if group == 0 { bit } else { group };
            while let [byte, rest @ ..] = unless_before {
                continued[*byte as usize] |= group;
                unless_before = rest;
            }
            while let &[(byte, rule), ref rest @ ..] = tokens {
                (rules[byte as usize], groups[byte as usize]) = (Some(rule), group);
                tokens = rest;
            }
        }
        Self { rules, looks_ahead: bit != Self::OTHERS, groups, continued }
    }

    #[inline(always)]
    #[must_use]
    pub fn at(&self, text: &[u8], pos: usize) -> Option<Rule> {
        let byte = usize::from(*text.get(pos)?);
        if self.looks_ahead {
            let next = text.get(pos + 1).map_or(0, |&next| usize::from(next));
            if self.groups[byte] & self.continued[next] != 0 {
                return None;
            }
        }
        self.rules[byte]
    }
}
