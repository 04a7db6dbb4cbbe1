//! The parts of a generated file that are the same in all.
//!
//! Lints pass over what a macro of another crate writes. So a file needs no `allow`, which a `forbid`
//! of the user's would turn into an error.

/// Makes names safe for local variables. A constant or variant of the user's would make a pattern of
/// them; a function hides that, and is no pattern.
///
/// It also gives callbacks the methods of `Lexgen`, imported or not.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_locals {
    ($($name:ident),*) => {
        use $crate::Lexgen as _;
        $(fn $name() {} const _: fn() = $name;)*
    };
}

/// Keeps clippy from counting the lines of a function.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_long {
    ($(#[$attribute:meta])* fn $($rest:tt)*) => {
        $(#[$attribute])* fn $($rest)*
    };
}

/// A test for these bytes and ranges of bytes that takes a single load.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_bytes {
    ($($first:literal $(..= $last:literal)?)|*) => {
        &const {
            $crate::__private::v2::byte_table(&[$(($first, $crate::__lexgen_v2_bytes!(@last $first $($last)?))),*])
        }
    };
    (@last $only:literal) => { $only };
    (@last $first:literal $last:literal) => { $last };
}

/// Declares what the scanners can match, and names the two.
///
/// Plain rules come first, in the order of their tokens. The compiler can then turn one into its
/// token without a jump. The skip comes last, so that one comparison rules out both it and `None`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_rules {
    (
        $(#[$attribute:meta])*
        enum $name:ident, found by $scan:ident($input:ident) and $tables:ident
        $(, plain [$($plain:ident),*])?
        $(, sliced [$($sliced:ident),*])?
        $(, acting [$($acting:ident),*])?
        $(, skipped [$skip:ident])?
        $(, with $details:ident [$($detailed:ident = $index:literal),*])?
    ) => {
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        $(#[$attribute])*
        enum $name { $($($plain,)*)? $($($sliced,)*)? $($($acting,)*)? $($skip)? }

        impl $crate::__private::v2::Rule for $name {
            $(const HAS_SLICED: ::core::primitive::bool = ![$(Self::$sliced),*].is_empty();)?

            $(
                #[inline(always)]
                fn is_plain(self) -> ::core::primitive::bool {
                    (self as ::core::primitive::usize) < const { [$(Self::$plain),*].len() }
                }
            )?

            #[inline(always)]
            fn is_simple(self) -> ::core::primitive::bool {
                const SIMPLE: &[$name] = &[$($($name::$plain,)*)? $($($name::$sliced,)*)?];
                (self as ::core::primitive::usize) < SIMPLE.len()
            }

            $(
                #[inline(always)]
                fn is_skip(self) -> ::core::primitive::bool {
                    self as ::core::primitive::usize >= Self::$skip as ::core::primitive::usize
                }
            )?

            $(
                #[inline(always)]
                fn details(self) -> ::core::option::Option<&'static $crate::__private::v2::Details> {
                    match self {
                        $(Self::$detailed => ::core::option::Option::Some(&$details[$index]),)*
                        _ => ::core::option::Option::None,
                    }
                }
            )?
        }

        impl $crate::__private::v2::Code for $name {
            #[inline(always)]
            fn tables() -> &'static $crate::__private::v2::Tables<Self> {
                &$tables
            }

            #[cfg(not(clippy))]
            #[inline(always)]
            fn scan($input: &mut $crate::__private::v2::Input<'_, Self>) -> ::core::option::Option<Self> {
                $scan($input)
            }
        }
    };
}

/// The items of `impl Lexgen` that are not the user's choice.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_lexer {
    (
        $lexer:ident: $source:lifetime, $rule:ident, borrowing<$borrowed:lifetime> = $borrowing:ty
        $(, memory = $memory:ty)?
        $(, failures = $failures:ty)?
        $(, callbacks = $callbacks:literal)?
        $(, modes = [$($mode:literal),*])?
        $(, channels = [$($variant:ident = $channel:literal),*])?
    ) => {
        type Borrowing<$borrowed> = $borrowing;
        type LexerState = $crate::__lexgen_v2_lexer!(@first $($memory,)? $crate::__private::v2::OneMode);
        type DoomedStates = $crate::__lexgen_v2_lexer!(@first $($failures,)? ());
        const HAS_QUEUE: ::core::primitive::bool = true;
        $(const HAS_CALLBACKS: ::core::primitive::bool = $callbacks;)?
        $(const MODE_NAMES: &'static [&'static ::core::primitive::str] = &[$($mode),*];)?

        #[inline]
        fn lexgen_watcher(
            _: &<Self as $crate::Lexgen<$source>>::Extras,
        ) -> &'static dyn $crate::__private::v2::Watcher {
            <$rule as $crate::__private::v2::Code>::tables()
        }

        $(
            #[inline(always)]
            fn lexgen_channel(&self) -> ::core::primitive::u32 {
                0 $(| $channel * (*self == Self::$variant) as ::core::primitive::u32)*
            }
        )?

        $crate::__private::v2::fill_function!($lexer: $source, $rule);

        #[inline]
        fn lex(
            $lexer: &mut $crate::Lexer<$source, Self>,
        ) -> ::core::option::Option<
            ::core::result::Result<Self, <Self as $crate::Lexgen<$source>>::Error>,
        > {
            <Self as $crate::Lexgen<$source>>::lexgen_lex_inlined($lexer)
        }

        #[inline(always)]
        fn lexgen_lex_inlined(
            $lexer: &mut $crate::Lexer<$source, Self>,
        ) -> ::core::option::Option<
            ::core::result::Result<Self, <Self as $crate::Lexgen<$source>>::Error>,
        > {
            $crate::__private::v2::run(
                $lexer,
                $crate::__private::v2::Compiled::<$rule>::SCANNERS,
                &$crate::__private::v2::Errors::<<Self as $crate::Lexgen<$source>>::Error>::of_type()
                    .maker(),
            )
        }
    };
    (@first $type:ty $(, $default:ty)?) => { $type };
}

/// Like `lexer!` and `names!`, for a derive that has errors and so never runs.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_stand_in {
    ($source:lifetime, borrowing<$borrowed:lifetime> = $borrowing:ty) => {
        type Borrowing<$borrowed> = $borrowing;
        type LexerState = ();
        type DoomedStates = ();

        fn lexgen_watcher(
            _: &<Self as $crate::Lexgen<$source>>::Extras,
        ) -> &'static dyn $crate::__private::v2::Watcher {
            ::core::unreachable!()
        }

        fn name(&self) -> &'static ::core::primitive::str {
            ::core::unreachable!()
        }

        fn lex(
            _: &mut $crate::Lexer<$source, Self>,
        ) -> ::core::option::Option<
            ::core::result::Result<Self, <Self as $crate::Lexgen<$source>>::Error>,
        > {
            ::core::unreachable!()
        }
    };
}

/// `Token::lexer` with no trait in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_lexer_function {
    ($input:ident: $source:lifetime) => {
        /// A lexer at the start of the input.
        #[must_use]
        pub fn lexer(
            $input: &$source <Self as $crate::Lexgen<$source>>::Source,
        ) -> $crate::Lexer<$source, Self>
        where
            <Self as $crate::Lexgen<$source>>::Extras: ::core::default::Default,
        {
            $crate::Lexer::new($input)
        }
    };
}

/// `Token::stream` with no trait in scope. A generated file cannot know whether there are streams.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "std")]
macro_rules! __lexgen_v2_stream_function {
    ($reader:ident) => {
        /// A stream of the tokens of `reader`.
        pub fn stream<R: $crate::__private::v2::Read>($reader: R) -> $crate::Stream<Self, R>
        where
            for<'s> <Self as $crate::Lexgen<'s>>::Extras: ::core::default::Default,
        {
            $crate::Stream::with_extras($reader, ::core::default::Default::default())
        }
    };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "std"))]
macro_rules! __lexgen_v2_stream_function {
    ($reader:ident) => {};
}

/// Lets a buffer be filled by skimming. The tables for that are made once, which takes the standard library.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "std")]
macro_rules! __lexgen_v2_fill_function {
    ($lexer:ident: $source:lifetime, $rule:ident) => {
        #[inline]
        fn lexgen_fill(
            $lexer: &mut $crate::Lexer<$source, Self>,
            __lexgen_tokens: &mut $crate::Tokens<Self, <Self as $crate::Lexgen<$source>>::Error>,
            __lexgen_until: ::core::primitive::usize,
        ) -> ::core::primitive::bool {
            static LEXGEN_SKIM_TABLES: $crate::__private::v2::SkimTables<$rule> =
                $crate::__private::v2::SkimTables::new();
            $crate::__private::v2::fill(
                $lexer,
                __lexgen_tokens,
                __lexgen_until,
                $crate::__private::v2::Compiled::<$rule>::SCANNERS,
                &LEXGEN_SKIM_TABLES,
            )
        }

        #[inline]
        fn lexgen_depends_on_history() -> ::core::primitive::bool {
            $crate::__private::v2::depends_on_history::<$rule, Self>()
        }
    };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "std"))]
macro_rules! __lexgen_v2_fill_function {
    ($lexer:ident: $source:lifetime, $rule:ident) => {};
}
