//! Queued tokens that borrow nothing, as a checkpoint or a stream keeps them.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::{Label, Lexgen};
use crate::text::source::Span;
use crate::text::source::sealed::Bytes;

#[cfg(target_has_atomic = "ptr")]
type Counted<T> = alloc::sync::Arc<T>;
/// An `Rc` would keep lexers from being `Send`, so here a copy is a real one.
#[cfg(not(target_has_atomic = "ptr"))]
type Counted<T> = alloc::boxed::Box<T>;

/// A copy takes constant time.
pub(crate) struct SavedQueue<Saved> {
    tokens: Option<Counted<[Detached<Saved>]>>,
    taken: usize,
    /// That of the token that was scanned last, if a queued one has come since.
    pub scanned: Option<Label>,
    /// Some token borrowed more than slices of the source.
    pub is_lost: bool,
}

struct Detached<Saved> {
    token: Saved,
    /// Only where tokens cannot be shared.
    #[cfg(not(target_has_atomic = "ptr"))]
    copy: fn(&Saved) -> Option<Saved>,
    label: Label,
    /// Where the slices are that were taken out of it.
    slices: Vec<Span>,
}

#[cfg(not(target_has_atomic = "ptr"))]
impl<Saved> Clone for Detached<Saved> {
    fn clone(&self) -> Self {
        let token = (self.copy)(&self.token).expect("it has been copied before");
        Self { token, copy: self.copy, label: self.label.clone(), slices: self.slices.clone() }
    }
}

impl<Saved> Default for SavedQueue<Saved> {
    #[inline]
    fn default() -> Self {
        Self { tokens: None, taken: 0, scanned: None, is_lost: false }
    }
}

impl<Saved> Clone for SavedQueue<Saved> {
    fn clone(&self) -> Self {
        Self { tokens: self.tokens.clone(), scanned: self.scanned.clone(), ..*self }
    }
}

impl<Saved> SavedQueue<Saved> {
    #[inline]
    pub fn has_tokens(&self) -> bool {
        self.is_lost || !self.waiting().is_empty()
    }

    #[inline]
    fn waiting(&self) -> &[Detached<Saved>] {
        self.tokens.as_deref().map_or(&[], |tokens| &tokens[self.taken..])
    }

    #[inline]
    pub fn first<'s, Token>(&self, source: &'s Token::Source) -> Option<(Token, Label)>
    where
        Token: Lexgen<'s, Borrowing<'static> = Saved>,
    {
        let first = self.waiting().first()?;
        Some(first.attached(source).expect("a saved token is taken with its own source"))
    }

    #[inline]
    pub fn pop<'s, Token>(&mut self, source: &'s Token::Source) -> Option<(Token, Label)>
    where
        Token: Lexgen<'s, Borrowing<'static> = Saved>,
    {
        self.first(source).inspect(|_| self.taken += 1)
    }

    #[inline(never)]
    pub fn followed_by<'s, Token>(
        &self,
        more: &VecDeque<(Token, Label)>,
        source: &'s Token::Source,
    ) -> Self
    where
        Token: Lexgen<'s, Borrowing<'static> = Saved>,
    {
        if more.is_empty() {
            return self.clone();
        }
        let own = self.waiting().iter().map(|own| {
            let (token, label) = own.attached::<Token>(source)?;
            Detached::of(&token, label, source)
        });
        let more = more.iter().map(|(token, label)| Detached::of(token, label.clone(), source));
        Self { scanned: self.scanned.clone(), ..Self::of(own.chain(more).collect()) }
    }

    /// The same tokens, at the start of a text that follows them.
    pub fn moved<'s, Token>(&self) -> Self
    where
        Token: Lexgen<'s, Borrowing<'static> = Saved>,
    {
        let moved = self.waiting().iter().map(|own| {
            let (token, label) = own.attached::<Token>(Bytes::NOTHING)?;
            Detached::of(&token, Label { span: 0..0, ..label }, Bytes::NOTHING)
        });
        Self::of(moved.collect::<Option<_>>().filter(|_| !self.is_lost))
    }

    fn of(tokens: Option<Counted<[Detached<Saved>]>>) -> Self {
        Self { is_lost: tokens.is_none(), tokens, taken: 0, scanned: None }
    }
}

impl<Saved> Detached<Saved> {
    fn of<'s, Token>(token: &Token, label: Label, source: &'s Token::Source) -> Option<Self>
    where
        Token: Lexgen<'s, Borrowing<'static> = Saved>,
    {
        let mut slices = Vec::new();
        let token = token.lexgen_relend(&mut |slice| {
            slices.push(span_of(slice.raw_bytes(), source.raw_bytes())?);
            Some(Bytes::NOTHING)
        })?;
        #[cfg(not(target_has_atomic = "ptr"))]
        let copy = |saved: &Saved| {
            Token::lexgen_adopt(saved, &mut || Some(Bytes::NOTHING))?
                .lexgen_relend(&mut |_| Some(Bytes::NOTHING))
        };
        Some(Self {
            token,
            #[cfg(not(target_has_atomic = "ptr"))]
            copy,
            label,
            slices,
        })
    }

    fn attached<'s, Token>(&self, source: &'s Token::Source) -> Option<(Token, Label)>
    where
        Token: Lexgen<'s, Borrowing<'static> = Saved>,
    {
        let mut slices = self.slices.iter().cloned();
        let token = Token::lexgen_adopt(&self.token, &mut || source.raw_part(slices.next()?))?;
        Some((token, self.label.clone()))
    }
}

/// Where `slice` is in `text`, if it is a part of that or empty.
fn span_of(slice: &[u8], text: &[u8]) -> Option<Span> {
    let start = slice.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
    let is_inside = start <= text.len() && slice.len() <= text.len() - start;
    if slice.is_empty() { Some(0..0) } else { is_inside.then(|| start..start + slice.len()) }
}
