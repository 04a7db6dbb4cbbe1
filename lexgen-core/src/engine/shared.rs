//! Values that the copies of a cursor share, so that a copy takes constant time.

use core::mem::ManuallyDrop;

#[cfg(target_has_atomic = "ptr")]
type Pointer<T> = alloc::sync::Arc<T>;
/// An `Rc` would keep lexers from being `Send`, so here a copy is a real one.
#[cfg(not(target_has_atomic = "ptr"))]
type Pointer<T> = alloc::boxed::Box<T>;

/// An optional value on the heap that never changes.
#[derive(Clone)]
pub(super) struct Shared<T>(ManuallyDrop<Option<Pointer<T>>>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(ManuallyDrop::new(Some(Pointer::new(value))))
    }

    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        self.0.as_deref()
    }

    /// Lets go of the value, and returns it if no other copy has it.
    pub fn release(&mut self) -> Option<T> {
        #[cfg(target_has_atomic = "ptr")]
        return self.0.take().and_then(Pointer::into_inner);
        #[cfg(not(target_has_atomic = "ptr"))]
        return self.0.take().map(|value| *value);
    }
}

impl<T> Default for Shared<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(ManuallyDrop::new(None))
    }
}

/// Dropping in place would hand out the lexer's address, and so keep all of it out of registers.
impl<T> Drop for Shared<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(pointer) = self.0.take() {
            drop_apart(pointer);
        }
    }
}

#[cold]
#[inline(never)]
fn drop_apart<T>(_: T) {}
