//! What the implementations of a block have in common.

/// The bytes in a block.
pub(crate) const WIDTH: usize = 16;
