//! Small numbers that must not be mixed up.

macro_rules! id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub(crate) u32);

        impl $name {
            /// The value with this number.
            ///
            /// # Panics
            /// If the number does not fit in 32 bits.
            #[must_use]
            #[inline]
            #[allow(clippy::cast_possible_truncation)]
            $visibility const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "the number does not fit in 32 bits");
                Self(index as u32)
            }

            /// The number, counted from zero.
            #[must_use]
            #[inline(always)] // Procedural macros run this crate unoptimized.
            #[allow(clippy::inline_always)]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A state of one automaton.
    pub StateId
}
id! {
    /// A class of an [`Alphabet`](crate::Alphabet).
    pub ClassId
}
id! {
    /// A mark on an accepting state. Its meaning is the caller's.
    pub Tag
}
id! {
    /// One of the distinct sets that label an NFA's arcs.
    pub(crate) LabelId
}
