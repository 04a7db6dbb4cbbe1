//! Tokens that code makes. They come before the next one that is scanned.

use alloc::boxed::Box;
use alloc::collections::VecDeque;

pub(crate) use super::saved_queue::SavedQueue;
use super::{Label, Lexer, Lexgen};
use crate::text::source::Span;

/// More tokens than this are saved before the first is taken, so that a copy takes constant time.
const MOST_COPIED: usize = 32;

/// It has no `Drop` of its own, which would keep the source borrowed for as long as the lexer is in scope.
pub(crate) struct Queue<'source, Token: Lexgen<'source>>(Option<Box<Waiting<'source, Token>>>);

struct Waiting<'source, Token: Lexgen<'source>> {
    /// These come first.
    saved: SavedQueue<Token::Borrowing<'static>>,
    tokens: VecDeque<(Token, Label)>,
    /// `emit` asks for `Clone`, which the lexer's own bounds cannot.
    copy: fn(&Token) -> Token,
    /// An attempt to save `tokens` has failed.
    has_to_keep: bool,
}

impl<'source, Token: Lexgen<'source>> Default for Queue<'source, Token> {
    #[inline(always)]
    fn default() -> Self {
        Self(None)
    }
}

/// None of these hands on the lexer's address, which would keep it out of registers.
impl<'source, Token: Lexgen<'source>> Queue<'source, Token> {
    /// While the latest token is from here, the cursor has its span, and this the cursor's.
    #[inline(always)]
    pub fn scanned(&self) -> Option<Span> {
        Some(self.0.as_ref()?.saved.scanned.as_ref()?.span.clone())
    }

    #[inline(always)]
    pub fn first(&self, source: &'source Token::Source) -> Option<Token> {
        self.0.as_ref()?.first(source)
    }

    /// Takes the first token, and says where the cursor goes from `latest`: with none left, back to
    /// where scanning goes on.
    #[inline(always)]
    pub fn pop(&mut self, source: &'source Token::Source, latest: Label) -> (Option<Token>, Label) {
        Waiting::pop(self.0.as_deref_mut(), source, latest)
    }

    #[inline(always)]
    pub fn copy(&self) -> Self {
        Self(self.0.as_ref().and_then(|waiting| waiting.copy()))
    }

    #[inline(always)]
    pub fn save(&self, source: &'source Token::Source) -> SavedQueue<Token::Borrowing<'static>> {
        self.0
            .as_ref()
            .map(|waiting| waiting.saved.followed_by(&waiting.tokens, source))
            .unwrap_or_default()
    }

    /// The queue that was saved from the lexer's own source.
    #[inline]
    pub fn restored(saved: SavedQueue<Token::Borrowing<'static>>) -> Option<Self> {
        (!saved.is_lost).then(|| Self(Some(Waiting::after(saved))))
    }
}

impl<'source, Token: Lexgen<'source>> Waiting<'source, Token> {
    #[inline(never)]
    #[allow(clippy::unnecessary_box_returns)] // So that the allocation is out of line too.
    fn after(saved: SavedQueue<Token::Borrowing<'static>>) -> Box<Self> {
        let copy = |_: &Token| unreachable!("`emit` replaces this before there is a token");
        Box::new(Self { saved, tokens: VecDeque::new(), copy, has_to_keep: false })
    }

    #[inline(never)]
    fn first(&self, source: &'source Token::Source) -> Option<Token> {
        let saved = self.saved.first(source).map(|(token, _)| token);
        saved.or_else(|| self.tokens.front().map(|(token, _)| (self.copy)(token)))
    }

    #[inline(never)]
    fn pop(
        waiting: Option<&mut Self>,
        source: &'source Token::Source,
        latest: Label,
    ) -> (Option<Token>, Label) {
        let Some(waiting) = waiting else { return (None, latest) };
        if waiting.tokens.len() > MOST_COPIED && !waiting.has_to_keep && !waiting.saved.has_tokens()
        {
            waiting.save_all(source);
        }
        let Some((token, label)) = waiting.saved.pop(source).or_else(|| waiting.tokens.pop_front())
        else {
            waiting.has_to_keep = false;
            return (None, waiting.saved.scanned.take().unwrap_or(latest));
        };
        waiting.saved.scanned.get_or_insert(latest);
        (Some(token), label)
    }

    #[cold]
    fn save_all(&mut self, source: &'source Token::Source) {
        let saved = self.saved.followed_by(&self.tokens, source);
        self.has_to_keep = saved.is_lost;
        if !saved.is_lost {
            self.saved = saved;
            self.tokens.clear();
        }
    }

    #[inline(never)]
    fn copy(&self) -> Option<Box<Self>> {
        let tokens = self.tokens.iter().map(|(token, label)| ((self.copy)(token), label.clone()));
        (self.saved.scanned.is_some() || self.saved.has_tokens() || !self.tokens.is_empty()).then(
            || Box::new(Self { saved: self.saved.clone(), tokens: tokens.collect(), ..*self }),
        )
    }
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// Queues a token. It comes after the present one, or in its place if that is skipped.
    ///
    /// The span may be empty. It counts as [`span`](Self::span) does.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// #[derive(Lexgen, Clone, Debug, PartialEq)]
    /// #[lexgen(at_end = |lex| lex.emit(Token::End, lex.span()))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     End,
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("ab").spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Name), 0..2), (Ok(Token::End), 2..2)]);
    /// ```
    ///
    /// # Panics
    /// If the span ends before it starts, or does not lie on boundaries of the source.
    #[inline]
    #[track_caller]
    pub fn emit(&mut self, token: Token, span: Span)
    where
        Token: Clone,
    {
        const { assert!(Token::HAS_QUEUE, "to use `emit`, generate this lexer's file again") };
        let span = self.engine.window().local(span, self.engine.source);
        self.enqueue(token, Label { span, channel: 0 });
    }

    #[inline]
    pub(super) fn enqueue(&mut self, token: Token, label: Label)
    where
        Token: Clone,
    {
        let waiting = self.queue.0.get_or_insert_with(|| Waiting::after(SavedQueue::default()));
        waiting.tokens.push_back((token, label));
        waiting.copy = Token::clone;
        self.engine.cursor.has_queue = true;
        self.engine.choose_path();
    }
}
