//! The macros of version 1.

/// The same as `matches!` on an `Option<&u8>`, which would compare with one range after another.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v1_matches {
    ($byte:expr, $pattern:pat $(,)?) => {
        $byte.is_some_and(|&byte| {
            let table = &const {
                let (mut table, mut byte) = ([false; 256], 0_u8);
                loop {
                    table[byte as usize] =
                        ::core::matches!(::core::option::Option::Some(byte), $pattern);
                    if byte == 255 {
                        break table;
                    }
                    byte += 1;
                }
            };
            table[byte as usize]
        })
    };
}

/// `Token::stream` with no trait in scope. A generated file cannot know whether there are streams.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "std")]
macro_rules! __lexgen_v1_stream_function {
    () => {
        /// A stream of the tokens of `reader`.
        pub fn stream<R: $crate::__private::v1::Read>(reader: R) -> $crate::Stream<Self, R> {
            $crate::Stream::with_extras(reader, ())
        }
    };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "std"))]
macro_rules! __lexgen_v1_stream_function {
    () => {};
}
