//! Tokens that code makes. They come before the next one that is scanned.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::{Lexer, Lexgen};
use crate::text::source::sealed::Bytes;
use crate::text::source::{Source, Span};

/// It has no `Drop` of its own, which would keep the source borrowed for as long as the lexer is in scope.
pub(crate) struct Queue<Token>(Option<Box<Waiting<Token>>>);

struct Waiting<Token> {
    tokens: VecDeque<(Token, Span)>,
    /// While the latest token is one of these, the cursor has its span, and this the cursor's.
    scanned: Option<Span>,
}

impl<Token> Default for Queue<Token> {
    #[inline(always)]
    fn default() -> Self {
        Self(None)
    }
}

impl<Token> Queue<Token> {
    #[inline(always)]
    pub fn scanned(&self) -> Option<Span> {
        self.0.as_ref()?.scanned.clone()
    }

    #[inline(always)]
    pub fn first(&self) -> Option<&Token> {
        self.0.as_ref()?.tokens.front().map(|(token, _)| token)
    }

    /// Takes the first token, and says where the cursor goes from `latest`: with none left, back to
    /// where scanning goes on.
    #[inline(always)]
    pub fn pop(&mut self, latest: Span) -> (Option<Token>, Span) {
        Waiting::pop(self.0.as_deref_mut(), latest)
    }

    /// Keeps its room for the next tokens.
    #[inline(always)]
    pub fn clear(&mut self) {
        if let Some(waiting) = &mut self.0 {
            waiting.clear();
        }
    }

    #[inline(always)]
    pub fn copy(&self, copy: fn(&Token) -> Token) -> Self {
        Self(self.0.as_ref().and_then(|waiting| waiting.copy(copy)))
    }

    #[inline]
    fn waiting(&mut self) -> &mut Waiting<Token> {
        self.0.get_or_insert_with(|| Box::new(Waiting { tokens: VecDeque::new(), scanned: None }))
    }
}

/// These stay out of line, and are not given the lexer's address.
impl<Token> Waiting<Token> {
    #[inline(never)]
    fn pop(waiting: Option<&mut Self>, latest: Span) -> (Option<Token>, Span) {
        let Some(waiting) = waiting else { return (None, latest) };
        let Self { tokens, scanned } = waiting;
        let Some((token, span)) = tokens.pop_front() else {
            return (None, scanned.take().unwrap_or(latest));
        };
        scanned.get_or_insert(latest);
        (Some(token), span)
    }

    #[inline(never)]
    fn clear(&mut self) {
        self.tokens.clear();
        self.scanned = None;
    }

    #[inline(never)]
    fn copy(&self, copy: fn(&Token) -> Token) -> Option<Box<Self>> {
        let tokens = self.tokens.iter().map(|(token, span)| (copy(token), span.clone()));
        (self.scanned.is_some() || !self.tokens.is_empty())
            .then(|| Box::new(Self { tokens: tokens.collect(), scanned: self.scanned.clone() }))
    }
}

/// A queue whose tokens borrow nothing, as a checkpoint or a stream keeps it.
pub(crate) struct SavedQueue<Token> {
    /// Each with its span, and with those of the slices that were taken out of it.
    tokens: VecDeque<(Token, Span, Vec<Span>)>,
    scanned: Option<Span>,
    /// Some token borrowed more than slices of the source.
    pub is_lost: bool,
}

impl<Token> Default for SavedQueue<Token> {
    fn default() -> Self {
        Self { tokens: VecDeque::new(), scanned: None, is_lost: false }
    }
}

impl<Token> SavedQueue<Token> {
    pub fn has_tokens(&self) -> bool {
        self.is_lost || !self.tokens.is_empty()
    }

    #[cfg(feature = "std")]
    pub fn forget_first(&mut self, count: usize) {
        self.tokens.drain(..count.min(self.tokens.len()));
    }
}

impl<'source, Token: Lexgen<'source>> Queue<Token> {
    /// Adds its tokens to `saved`.
    #[inline(always)]
    pub fn save(
        &self,
        source: &'source Token::Source,
        saved: &mut SavedQueue<Token::Borrowing<'static>>,
    ) {
        match &self.0 {
            Some(waiting) => waiting.save(source.raw_bytes(), saved),
            None => saved.scanned = None,
        }
    }

    /// The first `count` of the tokens that were saved from this `source`.
    pub fn restored(
        saved: &SavedQueue<Token::Borrowing<'static>>,
        count: usize,
        source: &'source Token::Source,
    ) -> Option<Self> {
        let mut queue = Self::adopted(saved, count, source, Span::clone)?;
        queue.waiting().scanned.clone_from(&saved.scanned);
        Some(queue)
    }

    /// The saved tokens, at the start of a text that follows them.
    pub fn resumed(saved: &SavedQueue<Token::Borrowing<'static>>) -> Option<Self> {
        Self::adopted(saved, usize::MAX, Token::Source::NOTHING, |_| 0..0)
    }

    fn adopted(
        saved: &SavedQueue<Token::Borrowing<'static>>,
        count: usize,
        source: &'source Token::Source,
        place: fn(&Span) -> Span,
    ) -> Option<Self> {
        let tokens = saved.tokens.iter().take(count).map(|(token, span, slices)| {
            let mut slices = slices.iter().cloned();
            let token = Token::lexgen_adopt(token, &mut || source.raw_part(slices.next()?))?;
            Some((token, place(span)))
        });
        let tokens = tokens.collect::<Option<_>>().filter(|_| !saved.is_lost)?;
        Some(Self(Some(Box::new(Waiting { tokens, scanned: None }))))
    }
}

impl<'source, Token: Lexgen<'source>> Waiting<Token> {
    #[inline(never)]
    fn save(&self, text: &[u8], saved: &mut SavedQueue<Token::Borrowing<'static>>) {
        saved.scanned.clone_from(&self.scanned);
        for (token, span) in &self.tokens {
            let mut slices = Vec::new();
            let detached = token.lexgen_relend(&mut |slice| {
                slices.push(span_of(slice.raw_bytes(), text)?);
                Some(Token::Source::NOTHING)
            });
            saved.is_lost |= detached.is_none();
            saved.tokens.extend(detached.map(|token| (token, span.clone(), slices)));
        }
    }
}

/// Where `slice` is in `text`, if it is a part of that or empty.
fn span_of(slice: &[u8], text: &[u8]) -> Option<Span> {
    let start = slice.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
    let is_inside = start <= text.len() && slice.len() <= text.len() - start;
    if slice.is_empty() { Some(0..0) } else { is_inside.then(|| start..start + slice.len()) }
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
    #[track_caller]
    pub fn emit(&mut self, token: Token, span: Span)
    where
        Token: Clone,
    {
        const { assert!(Token::HAS_QUEUE, "to use `emit`, generate this lexer's file again") };
        let (source, origin) = (self.engine.source, self.engine.window().origin);
        let local = span.start.wrapping_sub(origin)..span.end.wrapping_sub(origin);
        let is_fit = |offset: usize| {
            source.is_boundary(offset) || self.is_of_a_stream() && offset.cast_signed() < 0
        };
        assert!(
            span.start <= span.end && is_fit(local.start) && is_fit(local.end),
            "cannot emit a token at {span:?}: that is no part of the source"
        );
        self.queue.waiting().tokens.push_back((token, local));
        self.engine.cursor.has_queue = true;
        self.engine.choose_path();
    }
}
