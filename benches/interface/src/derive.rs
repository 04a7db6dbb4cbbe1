//! Turns a file of `grammars/` into an engine, in the same way for logos and for lexgen.

/// Defines `ENGINE` with the given library and its derive macro.
///
/// Each way of calling the lexer gets its own copy of the enum. With one copy, `next` would have
/// two callers, and that changes what the compiler inlines into either.
#[macro_export]
macro_rules! derive_engine {
    (
        $library:ident, $derive:ident,
        $(#[skip $skip:tt])* enum Token $(<$lifetime:lifetime>)? { $($variants:tt)+ }
    ) => {
        pub const ENGINE: $crate::Engine = $crate::Engine {
            name: stringify!($library),
            kinds: $crate::variant_names!($($variants)+),
            plain_loop: plain_loop::checksum,
            behind_call: behind_call::checksum,
            tokens: behind_call::tokens,
        };

        mod plain_loop {
            $crate::token_enum!($library, $derive, [$($skip)*], [$($lifetime)?], { $($variants)+ });

            use $crate::{Checksum, Text};

            type Lexer<'s> = ::$library::Lexer<'s, Token $(<$lifetime>)?>;

            pub fn checksum(text: &Text) -> Checksum {
                let mut lexer = Lexer::new(text.as_str());
                let mut checksum = Checksum::default();
                while let Some(token) = lexer.next() {
                    checksum.add(lexeme(token, lexer.span()));
                }
                checksum
            }
        }

        mod behind_call {
            $crate::token_enum!($library, $derive, [$($skip)*], [$($lifetime)?], { $($variants)+ });

            use $crate::{Checksum, Text};

            type Lexer<'s> = ::$library::Lexer<'s, Token $(<$lifetime>)?>;

            #[inline(never)]
            fn next<'s>(lexer: &mut Lexer<'s>) -> Option<<Lexer<'s> as Iterator>::Item> {
                lexer.next()
            }

            fn lexemes(text: &Text) -> impl Iterator<Item = Lexeme> {
                let mut lexer = Lexer::new(text.as_str());
                std::iter::from_fn(move || Some(lexeme(next(&mut lexer)?, lexer.span())))
            }

            pub fn checksum(text: &Text) -> Checksum {
                lexemes(text).collect()
            }

            pub fn tokens(text: &Text) -> Vec<Lexeme> {
                lexemes(text).collect()
            }
        }
    };
}

#[macro_export]
macro_rules! variant_names {
    ($($(#$rule:tt)+ $variant:ident $(($($field:tt)+))?,)+) => {
        &[$(stringify!($variant)),+]
    };
}

/// Defines `Token`, and `lexeme`, which puts a token in the form all engines share.
#[macro_export]
macro_rules! token_enum {
    (
        $library:ident, $derive:ident, [$($skip:tt)*], [$($lifetime:lifetime)?],
        { $($(#$rule:tt)+ $variant:ident $(($($field:tt)+))?,)+ }
    ) => {
        use $crate::Lexeme;

        #[derive(::$library::$derive, Clone, Copy)]
        $(#[$library(skip $skip)])*
        enum Token $(<$lifetime>)? {
            $($(#$rule)+ $variant $(($($field)+))?,)+
        }

        enum Kind {
            $($variant,)+
        }

        #[inline]
        fn lexeme $(<$lifetime>)? (
            token: Result<Token $(<$lifetime>)?, ()>,
            span: std::ops::Range<usize>,
        ) -> Lexeme {
            let kind = match token {
                $(Ok(Token::$variant { .. }) => Kind::$variant as u32,)+
                Err(()) => Lexeme::ERROR,
            };
            // Reading the field keeps the compiler from dropping the work of making it.
            let field_len = match token {
                $($(Ok(Token::$variant(field)) => {
                    let field: $($field)+ = field;
                    field.len()
                })?)+
                _ => 0,
            };
            Lexeme { kind, start: span.start, end: span.end, field_len }
        }
    };
}
