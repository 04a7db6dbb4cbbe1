//! A stack of known size for the generator, whatever its caller has.

extern crate proc_macro;

use std::{panic, thread};

/// The first is several times what a debug build needs at the limits of depth. Only the pages that
/// are used take memory, but addresses may be scarce too.
const SIZES: [usize; 2] = [64 << 20, 16 << 20];

/// Does `work` on a thread of its own, or on this one where no other can be had.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    // A procedural macro's tokens exist only on the compiler's thread.
    if !proc_macro::is_available() {
        for size in SIZES {
            let builder = thread::Builder::new().name("lexgen".into()).stack_size(size);
            let ended =
                thread::scope(|scope| Some(builder.spawn_scoped(scope, &work).ok()?.join()));
            if let Some(result) = ended {
                return result.unwrap_or_else(|payload| panic::resume_unwind(payload));
            }
        }
    }
    work()
}
