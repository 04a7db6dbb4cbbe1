//! The buffer that all engines read.

use std::cell::{OnceCell, RefCell, RefMut};

/// A string that ends at its only NUL, which is how re2c's scanners find the end.
pub struct Text {
    with_nul: String,
    writable: OnceCell<RefCell<Vec<u8>>>,
}

impl Text {
    /// `None` if the text holds a NUL.
    #[must_use]
    pub fn new(text: String) -> Option<Self> {
        (!text.contains('\0')).then(|| Self { with_nul: text + "\0", writable: OnceCell::new() })
    }

    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.with_nul[..self.with_nul.len() - 1]
    }

    #[must_use]
    pub fn with_nul(&self) -> &str {
        &self.with_nul
    }

    /// A copy that ends in two NULs, made at the first call. flex writes to the text while it scans.
    pub fn writable(&self) -> RefMut<'_, Vec<u8>> {
        self.writable.get_or_init(|| [self.with_nul.as_bytes(), b"\0"].concat().into()).borrow_mut()
    }
}
