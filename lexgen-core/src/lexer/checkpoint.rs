//! Saving a lexer's place, to go back to it or to go on in another text.

use core::fmt;

use super::queue::{Queue, SavedQueue};
use super::shortage::Shortage;
use super::{Lexer, Lexgen};
use crate::automaton::contexts::Lookbehind;
use crate::engine::context::Earlier;
use crate::engine::cursor::Cursor;
use crate::engine::fault::Fault;
use crate::engine::memory::{Memory, Snapshot};
use crate::engine::tables::memo::Memo;
use crate::text::context::Place;
use crate::text::source::sealed::Bytes;
use crate::text::source::{Source, Span};
use crate::text::window::Window;

/// All that a lexer knows at one place. See [`Lexer::checkpoint`].
///
/// It does not borrow the source. So for an enum with a lifetime, `Token` is the one with `'static`.
pub struct Checkpoint<Token, Extras = ()> {
    saved: SavedCursor,
    queue: Option<SavedQueue<Token>>,
    extras: Extras,
}

#[derive(Clone)]
struct SavedCursor {
    span: Span,
    /// Where scanning goes on.
    end: usize,
    origin: usize,
    memory: Snapshot,
    misstep: Option<Fault>,
    /// Without an allocator the known failures are found again.
    #[cfg(feature = "alloc")]
    memo: Option<Memo<alloc::vec::Vec<u64>>>,
    place: Place,
    lookbehind: Option<&'static Lookbehind>,
    /// The text that it or a hook can see.
    behind: Option<Earlier>,
}

type CheckpointOf<'source, Token> =
    Checkpoint<<Token as Lexgen<'source>>::Borrowing<'static>, <Token as Lexgen<'source>>::Extras>;

impl<'source, Token: Lexgen<'source, Extras: Clone>> Lexer<'source, Token> {
    /// Saves the place, the modes, the previous token, the queue and the extras.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # #[lexgen(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Name }
    /// let mut lexer = Token::lexer("a b");
    /// let checkpoint = lexer.checkpoint();
    /// assert_eq!(lexer.by_ref().count(), 2);
    /// lexer.rewind(&checkpoint);
    /// assert_eq!(lexer.remainder(), "a b");
    /// ```
    pub fn checkpoint(&self) -> Checkpoint<Token::Borrowing<'static>, Token::Extras> {
        let (cursor, window, end) = (&self.engine.cursor, self.engine.window(), self.scanned().end);
        let (text, mut memory) = (&self.engine.source.raw_bytes()[..end], Snapshot::default());
        cursor.memory.count_lines(self.engine.source.raw_bytes(), window.origin, end);
        cursor.memory.save(&mut memory);
        let lookbehind = Token::lexgen_watcher(&self.extras).lookbehind();
        let reach = lookbehind.map_or(Token::LexerState::TEXT_BEHIND, |own| own.reach);
        let saved = SavedCursor {
            span: cursor.span(),
            end,
            origin: window.origin,
            misstep: cursor.misstep,
            #[cfg(feature = "alloc")]
            memo: cursor.memo.is_worth_keeping().then(|| cursor.memo.converted()),
            place: window.begins_at.after(text),
            lookbehind,
            behind: (reach > 0).then(|| memory.context.earlier.followed_by(text, reach)),
            memory,
        };
        let queue = cursor.has_queue.then(|| self.queue.save(self.engine.source));
        Checkpoint { saved, queue, extras: self.extras.clone() }
    }

    /// Goes back, or forward, to a checkpoint that was made in this source.
    ///
    /// # Panics
    /// If its place is not in the source, as after a stream has read on. Or if a token waited in the queue
    /// that borrows more than slices of the source.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<Token::Borrowing<'static>, Token::Extras>) {
        let (saved, source) = (&checkpoint.saved, self.engine.source);
        assert!(
            saved.origin == self.engine.window().origin && source.is_boundary(saved.end),
            "this checkpoint is of another text; to go on from it, use `Lexer::resume`"
        );
        let (Span { start, end }, misstep) = (saved.span.clone(), saved.misstep);
        let (memory, has_queue) = (Memory::load(&saved.memory), checkpoint.queue.is_some());
        #[cfg(feature = "alloc")]
        let memo = saved.memo.as_ref().map(Memo::converted).unwrap_or_default();
        #[cfg(not(feature = "alloc"))]
        let memo = Memo::default();
        self.queue =
            checkpoint.queue.clone().map_or(Some(Queue::default()), Queue::restored).expect(LOST);
        self.engine.cursor = Cursor { start, end, memory, memo, misstep, has_queue };
        self.engine.choose_path();
        self.extras.clone_from(&checkpoint.extras);
    }

    /// A lexer for a text that follows the checkpoint's place. Its spans count from that text.
    ///
    /// It has the checkpoint's modes, previous token and extras, and its guards see the text before.
    /// Tokens that waited in the queue come first, with empty spans.
    ///
    /// # Panics
    /// If one of those borrows text.
    // The bounds say one thing both ways, so that the checkpoint can tell the compiler the token type.
    #[track_caller]
    pub fn resume<'old, Saved>(
        source: &'source (impl AsRef<Token::Source> + ?Sized),
        checkpoint: &Checkpoint<Saved, Token::Extras>,
    ) -> Self
    where
        Saved: Lexgen<'old, Borrowing<'source> = Token>,
        Token: Lexgen<'source, Borrowing<'static> = Saved>,
    {
        Self::resumed(source.as_ref(), Window::WHOLE, checkpoint)
    }

    /// Like [`resume`](Self::resume), for a text that [goes on](Self::new_partial).
    #[track_caller]
    pub fn resume_partial<'old, Saved>(
        source: &'source (impl AsRef<Token::Source> + ?Sized),
        checkpoint: &Checkpoint<Saved, Token::Extras>,
    ) -> Self
    where
        Saved: Lexgen<'old, Borrowing<'source> = Token>,
        Token: Lexgen<'source, Borrowing<'static> = Saved>,
    {
        Self::resumed(source.as_ref(), Window::PARTIAL, checkpoint)
    }

    #[track_caller]
    fn resumed(
        source: &'source Token::Source,
        window: Window,
        checkpoint: &CheckpointOf<'source, Token>,
    ) -> Self {
        let SavedCursor { memory, misstep, place, behind, .. } = &checkpoint.saved;
        let mut memory = memory.clone();
        memory.leave_text();
        memory.context.earlier = behind.clone().unwrap_or_default();
        let has_queue = checkpoint.has_tokens();
        let cursor = Cursor {
            memory: Memory::load(&memory),
            misstep: *misstep,
            has_queue,
            ..Cursor::default()
        };
        let (window, extras) = (Window { begins_at: *place, ..window }, checkpoint.extras.clone());
        let lexer = Self::at(source, window, cursor, Shortage::default(), extras);
        let waiting =
            checkpoint.queue.as_ref().filter(|_| has_queue).map(SavedQueue::moved::<Token>);
        Self {
            queue: waiting.map_or(Some(Queue::default()), Queue::restored).expect(LOST),
            ..lexer
        }
    }
}

const LOST: &str = "a checkpoint could not keep an emitted token that waited: it may borrow nothing but \
                    slices of the source. Take such tokens before making a checkpoint";

impl<Token, Extras> Checkpoint<Token, Extras> {
    /// Whether any text gives the same tokens after this checkpoint as after `other`.
    ///
    /// An editor can stop lexing again at the first line after an edit where that holds. It never does
    /// while emitted tokens wait.
    #[must_use]
    pub fn same_context(&self, other: &Self) -> bool
    where
        Extras: PartialEq,
    {
        let (ours, theirs) = (&self.saved, &other.saved);
        let [one, other_text] =
            [ours, theirs].map(|own| own.behind.as_ref().map_or(&[][..], Earlier::bytes));
        !(self.has_tokens() || other.has_tokens())
            && (ours.place, ours.misstep) == (theirs.place, theirs.misstep)
            && ours.memory.is_like(&theirs.memory)
            && ours
                .lookbehind
                .map_or(one == other_text, |reader| reader.confuses([one, other_text]))
            && self.extras == other.extras
    }

    fn has_tokens(&self) -> bool {
        self.queue.as_ref().is_some_and(SavedQueue::has_tokens)
    }
}

impl<Token, Extras: Clone> Clone for Checkpoint<Token, Extras> {
    fn clone(&self) -> Self {
        let Self { saved, queue, extras } = self;
        Self { saved: saved.clone(), queue: queue.clone(), extras: extras.clone() }
    }
}

impl<Token, Extras: fmt::Debug> fmt::Debug for Checkpoint<Token, Extras> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("offset", &self.saved.origin.wrapping_add(self.saved.end))
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
