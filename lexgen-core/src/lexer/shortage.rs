//! Tells that a callback got to the end of a text that goes on, so that its answer cannot stand.

use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

/// The flags are atomic since `peek` has no more than a shared reference, and a lexer is `Sync`.
#[derive(Default)]
pub(crate) struct Shortage<'source> {
    own: AtomicBool,
    /// Through this, the clones of a stream's lexer reach the stream too.
    of_stream: Option<&'source AtomicBool>,
}

#[cfg(feature = "std")]
impl<'source> Shortage<'source> {
    #[inline(always)]
    pub fn of_stream(flag: &'source AtomicBool) -> Self {
        Self { own: AtomicBool::new(false), of_stream: Some(flag) }
    }
}

impl Shortage<'_> {
    #[inline(always)]
    pub fn note(&self) {
        self.own.store(true, Relaxed);
        self.tell_stream();
    }

    /// As `note`, but the lexer can stay in registers.
    #[inline(always)]
    pub fn note_alone(&mut self) {
        *self.own.get_mut() = true;
        self.tell_stream();
    }

    #[inline(always)]
    fn tell_stream(&self) {
        if let Some(flag) = self.of_stream {
            flag.store(true, Relaxed);
        }
    }

    #[inline(always)]
    pub fn is_noted(&mut self) -> bool {
        self.of_stream.map_or(*self.own.get_mut(), |flag| flag.load(Relaxed))
    }

    /// A stream's flag stays, since that stream ends.
    #[inline(always)]
    pub fn forget(&mut self) {
        *self.own.get_mut() = false;
    }
}

impl Clone for Shortage<'_> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { own: AtomicBool::new(self.own.load(Relaxed)), of_stream: self.of_stream }
    }
}
