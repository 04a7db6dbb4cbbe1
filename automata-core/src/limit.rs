//! The bound on what a construction may build.

use std::fmt;

use crate::Tag;

/// How large an automaton may grow before its construction gives up.
///
/// The limit counts the states of a DFA. An NFA may have ten times as many. A construction whose
/// states are unusually costly, with hundreds of classes or NFA positions each, gives up sooner, so
/// that the limit bounds time and memory as well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    states: usize,
}

impl Limit {
    /// Keeps every number of states, arcs and markers within 32 bits.
    const MOST_STATES: usize = 1 << 26;
    const NFA_STATES_PER_STATE: usize = 10;
    const WORK_PER_STATE: usize = 300;
    /// Lets a tight limit on states work with a large alphabet.
    const FREE_WORK: usize = 1 << 20;

    /// A limit of so many DFA states, at most 2<sup>26</sup>.
    #[must_use]
    pub fn states(states: usize) -> Self {
        Self { states: states.min(Self::MOST_STATES) }
    }

    /// The number of DFA states allowed.
    #[must_use]
    pub fn max_states(self) -> usize {
        self.states
    }

    /// The number of NFA states allowed.
    #[must_use]
    pub fn max_nfa_states(self) -> usize {
        self.states * Self::NFA_STATES_PER_STATE
    }

    /// Fails once a DFA has too many states, or took too many steps of `work`.
    pub(crate) fn check(self, states: usize, work: usize) -> Result<(), TooLarge> {
        let most_work = self.states.saturating_mul(Self::WORK_PER_STATE).max(Self::FREE_WORK);
        if states > self.states || work > most_work { Err(self.exceeded(None)) } else { Ok(()) }
    }

    pub(crate) fn exceeded(self, culprit: Option<Tag>) -> TooLarge {
        TooLarge { limit: self, culprit }
    }
}

impl Default for Limit {
    /// 100,000 states.
    fn default() -> Self {
        Self::states(100_000)
    }
}

/// A construction went past its [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    limit: Limit,
    culprit: Option<Tag>,
}

impl TooLarge {
    /// The limit that was in force.
    #[must_use]
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The tag of the pattern that did most to make the automaton grow, where that is known.
    #[must_use]
    pub fn culprit(&self) -> Option<Tag> {
        self.culprit
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the automaton outgrows the limit of {} states", self.limit.states)
    }
}

impl std::error::Error for TooLarge {}
