//! The buffer: a structure of arrays.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use super::TextTooLong;
use crate::lexer::{Lexer, Lexgen};
use crate::text::source::{Source, Span};
use crate::text::vector::unlikely;

/// All the tokens and errors of a text, with their spans. See [`tokenize`](crate::tokenize).
///
/// A token takes its own size and eight bytes. An *index* counts tokens and errors alike, as the lexer yields
/// them. The slices leave the errors out, so with none the two agree.
#[derive(Clone)]
#[allow(clippy::struct_field_names)] // The fields are named as their methods are.
pub struct Tokens<Token, Error = ()> {
    pub(super) tokens: Vec<Token>,
    pub(super) starts: Vec<u32>,
    pub(super) ends: Vec<u32>,
    pub(super) errors: Vec<Failure<Error>>,
    /// The indices of the items that are not on their usual channel, with theirs.
    pub(super) channels: Vec<(usize, u32)>,
    usual_channel: fn(&Token) -> u32,
}

#[derive(Clone)]
pub(super) struct Failure<Error> {
    pub index: usize,
    pub span: [u32; 2],
    pub error: Error,
}

fn widened([start, end]: [u32; 2]) -> Span {
    start as usize..end as usize
}

impl<Token, Error> Tokens<Token, Error> {
    /// An empty buffer, to [`fill`](Self::fill).
    #[must_use]
    pub const fn new() -> Self {
        Self {
            tokens: Vec::new(),
            starts: Vec::new(),
            ends: Vec::new(),
            errors: Vec::new(),
            channels: Vec::new(),
            usual_channel: |_| 0,
        }
    }

    /// Replaces the contents with all that is left in `lexer`. It allocates only if it lacks room.
    ///
    /// The lexer is then at its end, and its extras can be read.
    ///
    /// # Errors
    /// If the source has 4 GiB or more. Neither the buffer nor the lexer has changed then.
    pub fn fill<'s>(&mut self, lexer: &mut Lexer<'s, Token>) -> Result<(), TextTooLong>
    where
        Token: Lexgen<'s, Error = Error>,
    {
        self.begin(lexer)?;
        Token::lexgen_fill(lexer, self, usize::MAX);
        Ok(())
    }

    pub(super) fn begin<'s>(&mut self, lexer: &Lexer<'s, Token>) -> Result<(), TextTooLong>
    where
        Token: Lexgen<'s>,
    {
        TextTooLong::check(lexer.engine.window().origin.saturating_add(lexer.engine.source.len()))?;
        self.clear();
        self.usual_channel = Token::lexgen_channel;
        Ok(())
    }

    pub(super) fn clear(&mut self) {
        self.tokens.clear();
        self.starts.clear();
        self.ends.clear();
        self.errors.clear();
        self.channels.clear();
    }

    /// Moves the items of `other` at these indices here.
    #[cfg(feature = "rayon")]
    pub(super) fn adopt(&mut self, other: &mut Self, indices: core::ops::Range<usize>) {
        let [first, last] = [indices.start, indices.end]
            .map(|index| other.errors.partition_point(|own| own.index < index));
        let (places, offset) = (indices.start - first..indices.end - last, self.len());
        let moved = |index: usize| index - indices.start + offset;
        self.tokens.extend(other.tokens.drain(places.clone()));
        self.starts.extend_from_slice(&other.starts[places.clone()]);
        self.ends.extend_from_slice(&other.ends[places]);
        self.errors.extend(
            other.errors.drain(first..last).map(|own| Failure { index: moved(own.index), ..own }),
        );
        let channels = other.channels.iter().filter(|(index, _)| indices.contains(index));
        self.channels.extend(channels.map(|&(index, channel)| (moved(index), channel)));
    }

    /// The ordinary way to fill it, as [`Lexgen::lexgen_fill`] says.
    #[inline(never)]
    pub(crate) fn scan<'s>(&mut self, lexer: &mut Lexer<'s, Token>, until: usize) -> bool
    where
        Token: Lexgen<'s, Error = Error>,
    {
        // Three pushes for each token would be slower.
        let mut spans = [[0; 2]; 64];
        loop {
            let (mut count, mut goes_on) = (0, None);
            while let (Some(slot), None) = (spans.get_mut(count), goes_on) {
                let Some(item) = Token::lexgen_lex_inlined(lexer) else {
                    goes_on = Some(false);
                    break;
                };
                if let Some(span) = self.push_but_span(item, lexer) {
                    (*slot, count) = (span, count + 1);
                }
                goes_on = (lexer.span().end >= until).then_some(true);
            }
            self.push_spans(&spans[..count]);
            if let Some(goes_on) = goes_on {
                return goes_on;
            }
        }
    }

    #[inline(always)]
    pub(super) fn push_spans(&mut self, spans: &[[u32; 2]]) {
        self.starts.extend(spans.iter().map(|span| span[0]));
        self.ends.extend(spans.iter().map(|span| span[1]));
    }

    /// Returns the span that is still to be pushed, unless the item is an error.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation)] // `begin` has checked the length.
    fn push_but_span<'s>(
        &mut self,
        item: Result<Token, Error>,
        lexer: &Lexer<'s, Token>,
    ) -> Option<[u32; 2]>
    where
        Token: Lexgen<'s>,
    {
        let span = [lexer.span().start as u32, lexer.span().end as u32];
        if lexer.channel() != item.as_ref().map_or(0, Token::lexgen_channel) {
            self.channels.push((self.len(), lexer.channel()));
        }
        match item {
            Ok(token) => self.tokens.push(token),
            Err(error) => {
                unlikely();
                self.errors.push(Failure { index: self.len(), span, error });
                return None;
            }
        }
        Some(span)
    }

    /// How many tokens and errors there are.
    #[must_use]
    pub fn len(&self) -> usize {
        self.tokens.len() + self.errors.len()
    }

    /// Whether there is no token and no error.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token or error at `index`.
    #[must_use]
    pub fn get(&self, index: usize) -> Option<(Result<&Token, &Error>, Span)> {
        match self.errors.binary_search_by_key(&index, |failure| failure.index) {
            Ok(found) => Some(self.errors[found].item()),
            Err(errors_before) => self.token(index - errors_before),
        }
    }

    #[inline]
    fn token(&self, place: usize) -> Option<(Result<&Token, &Error>, Span)> {
        Some((
            Ok(self.tokens.get(place)?),
            widened([*self.starts.get(place)?, *self.ends.get(place)?]),
        ))
    }

    /// The index of the token or error that holds the byte at `offset`. `None` in skipped text.
    ///
    /// It searches by halves, so it may miss where code has made tokens that are out of order.
    #[must_use]
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let tokens_before = self.ends.partition_point(|&end| end as usize <= offset);
        let index =
            tokens_before + self.errors.partition_point(|own| own.span[1] as usize <= offset);
        self.get(index).filter(|(_, span)| span.contains(&offset)).map(|_| index)
    }

    /// What [`Lexer::channel`] said of the item at `index`.
    #[must_use]
    pub fn channel(&self, index: usize) -> Option<u32> {
        let (item, _) = self.get(index)?;
        Some(match self.channels.binary_search_by_key(&index, |&(own, _)| own) {
            Ok(found) => self.channels[found].1,
            Err(_) => item.map_or(0, self.usual_channel),
        })
    }

    /// The tokens and errors, in order.
    pub fn iter(&self) -> TokensIter<'_, Token, Error> {
        TokensIter { buffer: self, place: 0, errors: &self.errors }
    }

    /// The tokens alone, for a parser that takes a slice.
    #[must_use]
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// Where each of [`tokens`](Self::tokens) starts.
    #[must_use]
    pub fn starts(&self) -> &[u32] {
        &self.starts
    }

    /// Where each of [`tokens`](Self::tokens) ends.
    #[must_use]
    pub fn ends(&self) -> &[u32] {
        &self.ends
    }

    /// The errors alone.
    #[must_use]
    pub fn errors(&self) -> impl ExactSizeIterator<Item = (&Error, Span)> + DoubleEndedIterator {
        self.errors.iter().map(|failure| (&failure.error, widened(failure.span)))
    }

    /// Makes room for the tokens that source code of that length is likely to have, which saves copying them.
    pub(super) fn reserve_for(&mut self, bytes: usize) {
        // Where there is not so much, they may still fit.
        let count = bytes / 4;
        let _ = self
            .tokens
            .try_reserve(count)
            .and(self.starts.try_reserve(count))
            .and(self.ends.try_reserve(count));
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.tokens.shrink_to_fit();
        self.starts.shrink_to_fit();
        self.ends.shrink_to_fit();
        self.errors.shrink_to_fit();
        self.channels.shrink_to_fit();
    }
}

impl<Error> Failure<Error> {
    #[inline]
    fn item<Token>(&self) -> (Result<&Token, &Error>, Span) {
        (Err(&self.error), widened(self.span))
    }
}

impl<Token, Error> Default for Tokens<Token, Error> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Token: PartialEq, Error: PartialEq> PartialEq for Tokens<Token, Error> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other) && self.channels == other.channels
    }
}

impl<Token: Eq, Error: Eq> Eq for Tokens<Token, Error> {}

impl<Token: fmt::Debug, Error: fmt::Debug> fmt::Debug for Tokens<Token, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a, Token, Error> IntoIterator for &'a Tokens<Token, Error> {
    type Item = (Result<&'a Token, &'a Error>, Span);
    type IntoIter = TokensIter<'a, Token, Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Tokens::iter`].
#[must_use]
pub struct TokensIter<'a, Token, Error> {
    buffer: &'a Tokens<Token, Error>,
    /// The tokens that have been passed.
    place: usize,
    errors: &'a [Failure<Error>],
}

impl<'a, Token, Error> Iterator for TokensIter<'a, Token, Error> {
    type Item = (Result<&'a Token, &'a Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let [failure, later @ ..] = self.errors
            && failure.index == self.buffer.len() - self.len()
        {
            self.errors = later;
            return Some(failure.item());
        }
        self.buffer.token(self.place).inspect(|_| self.place += 1)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.buffer.tokens.len() - self.place + self.errors.len();
        (left, Some(left))
    }
}

impl<Token, Error> ExactSizeIterator for TokensIter<'_, Token, Error> {}

impl<Token, Error> FusedIterator for TokensIter<'_, Token, Error> {}

impl<Token, Error> Clone for TokensIter<'_, Token, Error> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<Token: fmt::Debug, Error: fmt::Debug> fmt::Debug for TokensIter<'_, Token, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
