//! A whole lexer as data.

use super::cells::Cells;
use super::contexts::{Contexts, Lookbehind, MOST_BEHIND_WITHOUT_ALLOC, PreviousClass};
use super::dfa::{Automaton, StateNumber};
use super::keywords::Keywords;
use super::program::Program;

/// What the table scanner asks of a lexer's data. [`Tables`] is the present format, and an older
/// one gives the answers that it has.
pub trait AnyTables {
    type Rule: Copy + 'static;

    /// It has an entry for each mode and [context](Self::contexts).
    /// A state's `accepts` is the number of its [outcome](Self::outcome), plus one.
    fn automaton(&self) -> &Automaton<'static>;

    /// What an accepting state can mean, best first.
    fn outcome(&self, number: usize) -> impl Iterator<Item = Accept<'static, Self::Rule>>;

    fn contexts(&self) -> &Contexts {
        &Contexts::NONE
    }

    /// A keyword beats every rule of the automaton that matches the same text.
    fn keywords(&self, mode: usize) -> impl Iterator<Item = Keywords<'static, Self::Rule>>;

    /// It has an entry for each condition on the text after a token. A state's `accepts` is 1 if the
    /// condition holds when the text ends there, and 2 if it holds whatever follows.
    fn lookahead(&self) -> Option<&Automaton<'static>>;

    fn recursion(&self) -> Option<&Program<'static>>;

    /// The rule for runs of unmatched text.
    fn fallback(&self) -> Option<Self::Rule>;

    /// Whether the lexer has a memo wherever attempts inside a fallback run can fail far on.
    const GUARDS_FALLBACK: bool = true;

    /// Whether an empty match changes the mode. Any other would repeat for ever.
    fn takes_empty_match(&self, mode: usize) -> bool;

    /// Whether the state only skips text that would be skipped just as well in pieces.
    fn is_blank(&self, mode: usize, state: StateNumber) -> bool;
}

/// One meaning of an accepting state.
#[derive(Clone, Copy)]
pub struct Accept<'a, Rule> {
    pub(crate) rule: Rule,
    /// Of two matches of one length, the lower rank wins.
    pub(crate) rank: u32,
    pub(crate) when: When<'a>,
    /// The user's code has to agree too.
    pub(crate) is_asked: bool,
}

/// A guard on a match, or the way that the match goes on outside the automaton. Generated code
/// never matches on it, so it can gain cases.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum When<'a> {
    Always,
    /// If the text after the token meets this condition of `AnyTables::lookahead`.
    Ahead(usize),
    /// The match goes on to the closing delimiter that balances the opening one.
    Nested(&'a [u8], &'a [u8]),
    /// The rule recurses here, or has passed a predicate, so `AnyTables::recursion` runs it from the
    /// token's start. A match that reads `EOF` has the second rank.
    Recursive {
        entry: usize,
        eof_rank: u32,
    },
}

impl<'a, Rule: Copy> Accept<'a, Rule> {
    pub const fn rank(self, rank: u32) -> Self {
        Self { rank, ..self }
    }

    pub const fn if_ahead(self, condition: usize) -> Self {
        Self { when: When::Ahead(condition), ..self }
    }

    pub const fn if_code_agrees(self) -> Self {
        Self { is_asked: true, ..self }
    }

    pub const fn nested(self, open: &'a [u8], close: &'a [u8]) -> Self {
        Self { when: When::Nested(open, close), ..self }
    }

    pub const fn recursive(self, entry: usize, eof_rank: u32) -> Self {
        Self { when: When::Recursive { entry, eof_rank }, ..self }
    }
}

impl<Rule> Accept<'_, Rule> {
    pub const fn always(rule: Rule) -> Self {
        Self { rule, rank: 0, when: When::Always, is_asked: false }
    }
}

/// What differs between modes, beside their entries.
#[derive(Clone, Copy)]
pub struct Mode<Rule: 'static> {
    keywords: &'static [Keywords<'static, Rule>],
    blanks: &'static [StateNumber],
    takes_empty_match: bool,
}

impl<Rule> Mode<Rule> {
    pub const fn new(keywords: &'static [Keywords<'static, Rule>]) -> Self {
        Self { keywords, blanks: &[], takes_empty_match: false }
    }

    pub const fn blanks(self, blanks: &'static [StateNumber]) -> Self {
        Self { blanks, ..self }
    }

    pub const fn with_empty_match(self) -> Self {
        Self { takes_empty_match: true, ..self }
    }
}

/// The parts mean what `AnyTables` says.
#[derive(Clone, Copy)]
pub struct Tables<Rule: 'static> {
    automaton: Automaton<'static>,
    outcomes: &'static [&'static [Accept<'static, Rule>]],
    modes: &'static [Mode<Rule>],
    lookahead: Option<Automaton<'static>>,
    recursion: Option<Program<'static>>,
    fallback: Option<Rule>,
    contexts: Contexts,
}

impl<Rule: Copy> Tables<Rule> {
    pub const fn new(automaton: Automaton<'static>) -> Self {
        let (lookahead, recursion, fallback) = (None, None, None);
        let contexts = Contexts::NONE;
        Self { automaton, outcomes: &[], modes: &[], lookahead, recursion, fallback, contexts }
    }

    pub const fn with_outcomes(
        self,
        outcomes: &'static [&'static [Accept<'static, Rule>]],
    ) -> Self {
        Self { outcomes, ..self }
    }

    pub const fn with_modes(self, modes: &'static [Mode<Rule>]) -> Self {
        Self { modes, ..self }
    }

    pub const fn with_lookahead(self, conditions: Automaton<'static>) -> Self {
        Self { lookahead: Some(conditions), ..self }
    }

    pub const fn with_recursion(self, code: Cells<'static>, sets: Automaton<'static>) -> Self {
        Self { recursion: Some(Program { code, sets }), ..self }
    }

    pub const fn with_fallback(self, rule: Rule) -> Self {
        Self { fallback: Some(rule), ..self }
    }

    pub const fn with_previous(mut self, class_count: usize, of_fallback: PreviousClass) -> Self {
        (self.contexts.previous_count, self.contexts.after_fallback) = (class_count, of_fallback);
        self
    }

    /// # Panics
    /// If that would take an allocator, and there is none.
    pub const fn with_lookbehind(
        mut self,
        automaton: Automaton<'static>,
        class_count: usize,
        reach: usize,
    ) -> Self {
        assert!(
            cfg!(feature = "alloc") || reach <= MOST_BEHIND_WITHOUT_ALLOC,
            "lookbehind over more than 56 bytes needs the feature `alloc`"
        );
        self.contexts.lookbehind = Some(Lookbehind { automaton, class_count, reach });
        self
    }
}

impl<Rule: Copy> AnyTables for Tables<Rule> {
    type Rule = Rule;

    #[inline(always)]
    fn automaton(&self) -> &Automaton<'static> {
        &self.automaton
    }

    #[inline(always)]
    fn outcome(&self, number: usize) -> impl Iterator<Item = Accept<'static, Rule>> {
        self.outcomes[number].iter().copied()
    }

    #[inline(always)]
    fn contexts(&self) -> &Contexts {
        &self.contexts
    }

    fn keywords(&self, mode: usize) -> impl Iterator<Item = Keywords<'static, Rule>> {
        self.modes[mode].keywords.iter().copied()
    }

    fn lookahead(&self) -> Option<&Automaton<'static>> {
        self.lookahead.as_ref()
    }

    fn recursion(&self) -> Option<&Program<'static>> {
        self.recursion.as_ref()
    }

    fn fallback(&self) -> Option<Rule> {
        self.fallback
    }

    fn takes_empty_match(&self, mode: usize) -> bool {
        self.modes[mode].takes_empty_match
    }

    fn is_blank(&self, mode: usize, state: StateNumber) -> bool {
        self.modes[mode].blanks.contains(&state)
    }
}
