//! Arithmetic on lengths.

/// A count as a factor of lengths.
pub(super) fn real(count: usize) -> f64 {
    f64::from(u32::try_from(count).unwrap_or(u32::MAX))
}
