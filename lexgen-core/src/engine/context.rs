//! What a lexer remembers for its guards, its groups and its `at_end`.

use core::ops::{Deref, DerefMut};

use super::fault::Fault;
use super::groups::Matched;
use super::memory::{Memory, Snapshot, by_inner};
#[cfg(feature = "alloc")]
use super::shared::Shared;
#[cfg(not(feature = "alloc"))]
use crate::automaton::contexts::MOST_BEHIND_WITHOUT_ALLOC;
use crate::automaton::contexts::PreviousClass;

#[derive(Clone, Default)]
pub struct Context {
    pub(crate) previous: PreviousClass,
    /// What `previous` was when the latest token began.
    pub(crate) before_latest: PreviousClass,
    pub(crate) has_met_end: bool,
    /// The latest token, if it has groups.
    pub(crate) matched: Option<Matched>,
    pub(crate) earlier: Earlier,
}

impl Context {
    pub(super) fn leave_text(&mut self) {
        *self = Self { previous: self.previous, before_latest: self.previous, ..Self::default() };
    }
}

/// The end of the text before a resumed lexer's source, for lookbehind.
#[cfg(feature = "alloc")]
#[derive(Clone, Default)]
pub(crate) struct Earlier(Shared<alloc::vec::Vec<u8>>);

#[cfg(not(feature = "alloc"))]
#[derive(Clone, Default)]
pub(crate) struct Earlier(Option<([u8; MOST_BEHIND_WITHOUT_ALLOC], usize)>);

impl Earlier {
    /// The last `reach` bytes of this and `text`.
    pub fn followed_by(&self, text: &[u8], reach: usize) -> Self {
        let (own, text) = (self.bytes(), &text[text.len().saturating_sub(reach)..]);
        let own = &own[own.len().saturating_sub(reach - text.len())..];
        #[cfg(feature = "alloc")]
        return Self(Shared::new([own, text].concat()));
        #[cfg(not(feature = "alloc"))]
        {
            let mut bytes = own.iter().chain(text).copied();
            let all = core::array::from_fn(|_| bytes.next().unwrap_or_default());
            Self(Some((all, own.len() + text.len())))
        }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        #[cfg(feature = "alloc")]
        return self.0.get().map_or(&[], |bytes| bytes);
        #[cfg(not(feature = "alloc"))]
        return self.0.as_ref().map_or(&[], |(bytes, length)| &bytes[..*length]);
    }
}

/// Another memory, with a `Context` beside it.
#[derive(Clone, Default)]
pub struct InContext<Inner> {
    inner: Inner,
    context: Context,
}

impl<Inner: Memory> Memory for InContext<Inner> {
    by_inner!();

    #[inline]
    fn save(&self, into: &mut Snapshot) {
        self.inner.save(into);
        into.context.clone_from(&self.context);
    }

    #[inline]
    fn load(from: &Snapshot) -> Self {
        Self { inner: Inner::load(from), context: from.context.clone() }
    }

    #[inline(always)]
    fn begin(&mut self) -> bool {
        (self.context.before_latest, self.context.matched) = (self.context.previous, None);
        self.inner.begin()
    }
}

impl<Inner> Deref for InContext<Inner> {
    type Target = Inner;

    #[inline(always)]
    fn deref(&self) -> &Inner {
        &self.inner
    }
}

impl<Inner> DerefMut for InContext<Inner> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Inner {
        &mut self.inner
    }
}
