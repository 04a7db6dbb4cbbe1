//! Fills a buffer on several threads.
//!
//! The calling thread has the real lexer. The others [guess](super::guess) the chunks ahead of it. It never waits
//! for them, so a wrong or late guess costs little time and never a token.

use alloc::vec::Vec;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::guess::Guess;
use super::tokens::Tokens;
use super::{TextTooLong, fresh};
use crate::lexer::{Lexer, Lexgen};
use crate::probe;
use crate::text::source::Source;

/// A chunk's tokens should still be in the cache when they are copied.
const LONGEST_CHUNK: usize = 128 * 1024;
const SHORTEST_CHUNK: usize = 32 * 1024;
const TINY_CHUNK: usize = 24;
const CHUNKS_PER_THREAD: usize = 32;
/// After so many guesses in a row have failed, the calling thread goes on alone for a while.
const MOST_FAILURES: usize = 2;

/// As [`tokenize`](crate::tokenize), on the threads of rayon's present pool. The tokens are the same.
///
/// Each thread guesses that its part of the text starts between two tokens, in the first mode. So a callback may
/// also run on text that is really inside a comment, say; what it returns there is dropped, and so is a panic.
///
/// It takes one thread where the order matters: with extras that hold anything, hooks, or recursive .g4 rules.
///
/// # Errors
/// If the source has 4 GiB or more.
pub fn par_tokenize<'s, Token>(
    source: &'s Token::Source,
) -> Result<Tokens<Token, Token::Error>, TextTooLong>
where
    Token: Lexgen<'s, Source: Sync, Extras: Default, Error: Send> + Send,
{
    fresh(source.len(), |tokens| tokens.par_fill(source))
}

impl<Token: Send, Error: Send> Tokens<Token, Error> {
    /// Replaces the contents with what [`par_tokenize`] gives.
    ///
    /// # Errors
    /// If the source has 4 GiB or more.
    pub fn par_fill<'s>(&mut self, source: &'s Token::Source) -> Result<(), TextTooLong>
    where
        Token: Lexgen<'s, Source: Sync, Extras: Default, Error = Error>,
    {
        let mut lexer = Lexer::<Token>::new(source);
        self.begin(&lexer)?;
        let is_test = probe::has_tiny_blocks();
        let needs_order = size_of::<Token::Extras>() > 0 && !is_test
            || Token::lexgen_depends_on_history()
            || Token::HAS_CALLBACKS && cfg!(panic = "abort");
        let is_alone = needs_order || is_test || source.len() < 4 * SHORTEST_CHUNK;
        let helpers = if is_alone { 0 } else { rayon_core::current_num_threads() - 1 };
        if needs_order || helpers == 0 && !is_test {
            Token::lexgen_fill(&mut lexer, self, usize::MAX);
            return Ok(());
        }
        let share = source.len() / (CHUNKS_PER_THREAD * (helpers + 1));
        let chunk = if is_test { TINY_CHUNK } else { share.clamp(SHORTEST_CHUNK, LONGEST_CHUNK) };
        // The first token may be all there is.
        let (mut until, mut alone) = (1, chunk);
        while Token::lexgen_fill(&mut lexer, self, until) {
            let round = Round::new(source, lexer.engine.cursor.end, chunk);
            let Some(successes) = round.run(helpers, &mut lexer, self) else { break };
            alone = if round.has_read_far.into_inner() {
                usize::MAX
            } else if successes > 2 * MOST_FAILURES || is_test {
                chunk
            } else {
                alone.saturating_mul(4)
            };
            until = lexer.engine.cursor.end.saturating_add(alone);
        }
        Ok(())
    }
}

/// The work of all threads from some place on, until the text ends or guesses keep failing.
struct Round<'s, Token: Lexgen<'s>> {
    source: &'s Token::Source,
    start: usize,
    chunk: usize,
    /// The first chunk that no thread has taken.
    next: AtomicUsize,
    is_on: AtomicBool,
    /// Some guess has, which ends all guessing.
    has_read_far: AtomicBool,
    shelf: Mutex<Shelf<Token, Token::Error>>,
}

struct Shelf<Token, Error> {
    /// With the numbers of their chunks.
    guesses: Vec<(usize, Guess<Token, Error>)>,
    /// To use again, since fresh memory is slow.
    buffers: Vec<Tokens<Token, Error>>,
}

impl<'s, Token> Round<'s, Token>
where
    Token: Lexgen<'s, Source: Sync, Extras: Default, Error: Send> + Send,
{
    /// The calling thread has the first chunks to itself, so that a guess is ready when it gets there.
    const HEAD_START: usize = 2;

    fn new(source: &'s Token::Source, start: usize, chunk: usize) -> Self {
        let shelf = Mutex::new(Shelf { guesses: Vec::new(), buffers: Vec::new() });
        let (next, is_on, has_read_far) = (Self::HEAD_START.into(), true.into(), false.into());
        Self { source, start, chunk, next, is_on, has_read_far, shelf }
    }

    fn shelf(&self) -> MutexGuard<'_, Shelf<Token, Token::Error>> {
        self.shelf.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start_of(&self, number: usize) -> usize {
        self.start.saturating_add(number.saturating_mul(self.chunk)).min(self.source.len())
    }

    /// How many guesses were right, unless the lexer has come to its end.
    fn run(
        &self,
        helpers: usize,
        lexer: &mut Lexer<'s, Token>,
        tokens: &mut Tokens<Token, Token::Error>,
    ) -> Option<usize> {
        /// Also when a callback panics.
        struct Stop<'a>(&'a AtomicBool);

        impl Drop for Stop<'_> {
            fn drop(&mut self) {
                self.0.store(false, Relaxed);
            }
        }

        if self.start_of(Self::HEAD_START) == self.source.len() {
            return Some(0);
        }
        rayon_core::in_place_scope(|scope| {
            let _stop = Stop(&self.is_on);
            for _ in 0..helpers {
                scope.spawn(|_| while self.guess_next() {});
            }
            while helpers == 0 && self.guess_next() {}
            self.follow(lexer, tokens)
        })
    }

    /// False if there is nothing left to guess.
    fn guess_next(&self) -> bool {
        let number = self.next.fetch_add(1, Relaxed);
        let chunk = self.start_of(number)..self.start_of(number + 1);
        if chunk.is_empty() || !self.is_on.load(Relaxed) {
            return false;
        }
        let buffer = self.shelf().buffers.pop().unwrap_or_default();
        let guess = Guess::new(self.source, chunk, buffer, &self.is_on);
        if guess.has_read_far {
            self.has_read_far.store(true, Relaxed);
            self.is_on.store(false, Relaxed);
        }
        self.shelf().guesses.push((number, guess));
        true
    }

    /// The calling thread's part.
    fn follow(
        &self,
        lexer: &mut Lexer<'s, Token>,
        tokens: &mut Tokens<Token, Token::Error>,
    ) -> Option<usize> {
        let (mut number, mut successes, mut failures) = (0, 0, 0);
        // The chunks that no other thread will take.
        let mut own = 0..Self::HEAD_START;
        while failures < MOST_FAILURES && self.start_of(number) < self.source.len() {
            let is_taken =
                self.next.fetch_max(number + 1, Relaxed) > number && !own.contains(&number);
            let mut guess = self.take(number);
            // Its own guess would be wasted where those of the others are.
            while is_taken && guess.is_none() && successes > 0 && failures == 0 && self.guess_next()
            {
                guess = self.take(number);
            }
            let mut is_right = false;
            if let Some(mut guess) = guess {
                is_right = guess.join(lexer, tokens)?;
                (successes, failures) =
                    if is_right { (successes + 1, 0) } else { (successes, failures + 1) };
                self.shelf().buffers.push(guess.tokens);
            } else if is_taken && number >= own.end {
                // They are late, so let them start further ahead.
                let first = self.next.fetch_add(Self::HEAD_START, Relaxed);
                own = first..first + Self::HEAD_START;
            }
            let end = self.start_of(number + 1);
            if !is_right && lexer.engine.cursor.end < end {
                Token::lexgen_fill(lexer, tokens, end).then_some(())?;
            }
            number =
                (number + 1).max(lexer.engine.cursor.end.saturating_sub(self.start) / self.chunk);
        }
        Some(successes)
    }

    /// The guess for that chunk, if it is ready.
    fn take(&self, number: usize) -> Option<Guess<Token, Token::Error>> {
        let Shelf { guesses, buffers } = &mut *self.shelf();
        buffers.extend(
            guesses.extract_if(.., |&mut (own, _)| own < number).map(|(_, late)| late.tokens),
        );
        let index = guesses.iter().position(|&(own, _)| own == number)?;
        Some(guesses.swap_remove(index).1)
    }
}
