//! The parts of a generated file that list the variants. They are macros for the reason in `macros.rs`,
//! and so that a list takes few lines.

/// The items of `impl Lexgen` that tell the variants apart.
///
/// Patterns are put together from the caller's tokens, since only a derive may name what is deprecated. An
/// enum that borrows its source says of each field whether it is `lent` from there or a `value`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_names {
    // `rustc` takes quadratic time on a `match`, so an enum of our own has tables.
    ($source:lifetime, declared) => {
        #[inline]
        fn name(&self) -> &'static ::core::primitive::str {
            Self::LEXGEN_NAMES[*self as ::core::primitive::usize]
        }

        #[inline]
        fn lexgen_description(&self) -> &'static ::core::primitive::str {
            Self::LEXGEN_DESCRIPTIONS[*self as ::core::primitive::usize]
        }

        $crate::__lexgen_v2_names!(@copies $source);
    };
    ($source:lifetime, $enum:tt $any:tt [$($variant:tt $(= $name:literal)? $(as $description:literal)?,)*]) => {
        $crate::__lexgen_v2_names!(@words $enum $any $($variant [$($name)?] [$($description)?])*);
        $crate::__lexgen_v2_names!(@copies $source);
    };
    ($source:lifetime, $enum:tt $any:tt with fields [$(
        $variant:tt $fields:tt $([$($kind:ident $field:ident),*])? $(= $name:literal)? $(as $description:literal)?,
    )*]) => {
        $crate::__lexgen_v2_names!(@words $enum $any $($variant [$($name)?] [$($description)?])*);

        #[inline]
        fn lexgen_relend<'__lexgen>(
            &self,
            __lexgen_slices: $crate::__private::v2::Relender<'_, $source, '__lexgen, Self>,
        ) -> ::core::option::Option<$crate::__private::v2::Borrowing<$source, '__lexgen, Self>> {
            let _ = &__lexgen_slices;
            match self {$(
                $enum::$variant $any => {
                    $($crate::__private::v2::locals!($($field),*);)?
                    match self {
                        $enum::$variant $fields => {
                            $($(let $field = $crate::__lexgen_v2_names!(@$kind $field __lexgen_slices)?;)*)?
                            ::core::option::Option::Some($enum::$variant $fields)
                        }
                        _ => ::core::option::Option::None,
                    }
                }
            )*}
        }

        #[inline]
        fn lexgen_adopt(
            __lexgen_token: &$crate::__private::v2::Borrowing<$source, 'static, Self>,
            __lexgen_slices: $crate::__private::v2::Lender<'_, $source, Self>,
        ) -> ::core::option::Option<Self> {
            $crate::Lexgen::lexgen_relend(__lexgen_token, &mut |_| __lexgen_slices())
        }
    };

    (@lent $field:ident $slices:ident) => {
        $crate::__private::v2::Slicer::of($field, &$slices).lexgen_relend_if_slices($slices)
    };
    (@value $field:ident $slices:ident) => { $crate::__private::v2::Copier::of($field).lexgen_copy_if_any() };

    (@words $enum:tt $any:tt $($variant:tt [$($name:literal)?] [$($description:literal)?])*) => {
        #[inline]
        fn name(&self) -> &'static ::core::primitive::str {
            match *self {
                $($enum::$variant $any => $crate::__lexgen_v2_names!(@name $variant $($name)?),)*
            }
        }

        #[inline]
        fn lexgen_description(&self) -> &'static ::core::primitive::str {
            match *self {
                $($($enum::$variant $any => $description,)?)*
                _ => "",
            }
        }
    };
    (@name $variant:ident) => { ::core::stringify!($variant) };
    (@name $variant:ident $name:literal) => { $name };

    (@copies $source:lifetime) => {
        #[inline]
        fn lexgen_relend<'__lexgen>(
            &self,
            _: $crate::__private::v2::Relender<'_, $source, '__lexgen, Self>,
        ) -> ::core::option::Option<$crate::__private::v2::Borrowing<$source, '__lexgen, Self>> {
            $crate::__private::v2::Copier::of(self).lexgen_copy_if_any()
        }

        #[inline]
        fn lexgen_adopt(
            __lexgen_token: &$crate::__private::v2::Borrowing<$source, 'static, Self>,
            _: $crate::__private::v2::Lender<'_, $source, Self>,
        ) -> ::core::option::Option<Self> {
            $crate::__private::v2::Copier::of(__lexgen_token).lexgen_copy_if_any()
        }
    };
}

/// Gives each variant its class, for `after` and `not_after`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_previous {
    ($enum:tt $any:tt [$($variant:tt => $class:literal,)*]) => {
        #[inline(always)]
        fn class_as_previous(
            __lexgen_token: &Self,
        ) -> ::core::option::Option<$crate::__private::v2::PreviousClass> {
            // A `match` straight to the classes would become a jump, which is often mispredicted.
            enum LexgenIndex { $($variant,)* }
            let __lexgen_index = match *__lexgen_token { $($enum::$variant $any => LexgenIndex::$variant,)* };
            ::core::option::Option::Some((&[$($class),*])[__lexgen_index as ::core::primitive::usize])
        }
    };
}

/// Declares the tokens of a grammar that has no Rust declaration, each with its name and description.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_token_enum {
    (
        $(#[$($attribute:tt)*])*
        pub enum $name:ident { $(#[doc = $doc:literal] $variant:ident = $spelling:literal $(as $description:literal)?,)* }
        $(numbered $numbers:tt)?
    ) => {
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::cmp::PartialOrd,
            ::core::cmp::Ord,
            ::core::hash::Hash,
        )]
        $(#[$($attribute)*])*
        pub enum $name { $(#[doc = $doc] $variant,)* }

        const _: () = {
            $crate::__private::v2::locals!(formatter, name, reader);
            const LEXGEN_VARIANTS: &[$name] = &[$($name::$variant),*];
            // No variant is dead code, even if no rule yields it.
            let _ = LEXGEN_VARIANTS;

            $(
                impl $crate::AntlrToken for $name {
                    const LEXGEN_VARIANTS: &'static [Self] = LEXGEN_VARIANTS;
                    const LEXGEN_NUMBERS: &'static [::core::primitive::u32] = &$numbers;

                    #[inline(always)]
                    fn lexgen_index(self) -> ::core::primitive::u32 {
                        self as ::core::primitive::u32
                    }
                }
            )?

            /// As derived, which would take rustc time and memory quadratic in the variants.
            impl ::core::fmt::Debug for $name {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    static NAMES: &[&::core::primitive::str] = &[$(::core::stringify!($variant)),*];
                    let name = NAMES[*self as ::core::primitive::usize];
                    formatter.write_str(name.trim_start_matches("r#"))
                }
            }

            impl $name {
                const LEXGEN_NAMES: &[&::core::primitive::str] = &[$($spelling),*];
                const LEXGEN_DESCRIPTIONS: &[&::core::primitive::str] = &[$(::core::concat!($($description)?)),*];

                /// The token's name as its grammar spells it.
                #[inline]
                #[must_use]
                pub fn name(&self) -> &'static ::core::primitive::str {
                    $crate::Lexgen::name(self)
                }

                $crate::__private::v2::stream_function!(reader);
            }
        };
    };
}
