//! Tokens of one byte, told with a single branch.

/// The tokens of one byte, told by that byte and the next.
#[derive(Clone, Copy)]
pub struct Signs<Rule> {
    rules: [Option<Rule>; 256],
    /// The bit of the group that was added last.
    last_group: u16,
    /// By byte, one bit for its group, or none if it is always a token.
    groups: [u16; 256],
    /// By byte, the groups that it may continue.
    continued: [u16; 256],
}

impl<Rule: Copy> Signs<Rule> {
    /// The group of the bytes that are no sign. Every byte continues it, which saves them a test.
    const OTHERS: u16 = 1;

    /// Bytes that are tokens whatever follows.
    pub const fn new(tokens: &[(u8, Rule)]) -> Self {
        let (groups, continued) = ([Self::OTHERS; 256], [Self::OTHERS; 256]);
        Self { rules: [None; 256], last_group: Self::OTHERS, groups, continued }
            .unless_before(&[], tokens)
    }

    /// Adds bytes that are tokens unless one of `followers` comes next. Up to fifteen such groups fit.
    pub const fn unless_before(mut self, mut followers: &[u8], mut tokens: &[(u8, Rule)]) -> Self {
        let group = if followers.is_empty() { 0 } else { self.last_group << 1 };
        while let [byte, rest @ ..] = followers {
            (self.continued[*byte as usize], self.last_group) =
                (self.continued[*byte as usize] | group, group);
            followers = rest;
        }
        while let &[(byte, rule), ref rest @ ..] = tokens {
            (self.rules[byte as usize], self.groups[byte as usize]) = (Some(rule), group);
            tokens = rest;
        }
        self
    }

    #[inline(always)]
    pub fn at(&self, text: &[u8], pos: usize) -> Option<Rule> {
        let byte = usize::from(*text.get(pos)?);
        if self.last_group != Self::OTHERS {
            let next = text.get(pos + 1).map_or(0, |&next| usize::from(next));
            if self.groups[byte] & self.continued[next] != 0 {
                return None;
            }
        }
        self.rules[byte]
    }
}
