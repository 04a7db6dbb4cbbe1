//! The buffer that all engines read.

/// A string that ends at its only NUL, which is how re2c's scanners find the end.
pub struct Text(String);

impl Text {
    /// `None` if the text holds a NUL.
    #[must_use]
    pub fn new(text: String) -> Option<Self> {
        (!text.contains('\0')).then(|| Self(text + "\0"))
    }

    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.0[..self.0.len() - 1]
    }

    #[cfg(re2c)]
    pub(crate) fn with_nul(&self) -> &str {
        &self.0
    }
}
