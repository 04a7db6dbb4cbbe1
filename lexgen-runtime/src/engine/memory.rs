//! What a lexer remembers between tokens, beside its position.

/// The parts of a lexer's memory. A lexer that needs none uses `()`, which takes no room or time.
pub trait Memory: Clone + Default {
    /// The number of the current mode.
    #[inline(always)]
    fn mode(&self) -> usize {
        0
    }

    /// The channel of the latest token.
    #[inline(always)]
    fn channel(&self) -> u32 {
        0
    }

    /// Begins a match. Returns whether it adds to the one before, which ended with `more`.
    #[inline(always)]
    fn begin(&mut self) -> bool {
        false
    }

    /// Undoes [`begin`](Self::begin), which had returned true.
    #[inline(always)]
    fn keep_joining(&mut self) {}

    /// How many empty matches were made at `pos`. `None` if there may be no more.
    #[inline(always)]
    fn empty_matches(&self, _pos: usize) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn note_empty_match(&mut self, _pos: usize) {}

    /// Whether a rule has ended the input.
    #[inline(always)]
    fn has_ended(&self) -> bool {
        false
    }
}

impl Memory for () {}
