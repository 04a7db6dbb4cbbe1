//! Turns a file of `grammars/` into fillers. Each has its own copy of the enum, as `derive.rs` explains.
//!
//! An enum that borrows from the text gets none, since a buffer is to hold bare kinds.

/// Defines `ITERATOR`, which fills [`Arrays`](crate::Arrays) from the given library's iterator.
#[macro_export]
macro_rules! derive_iterator_filler {
    ($library:ident, $derive:ident, $(#[skip $skip:tt])* enum Token { $($variants:tt)+ }) => {
        pub const ITERATOR: $crate::Filler =
            $crate::Filler { name: concat!(stringify!($library), "'s iterator"), fill: iterator::fill };

        mod iterator {
            $crate::token_enum!($library, $derive, [$($skip)*], [], { $($variants)+ });

            struct Filled($crate::Arrays<Result<Token, ()>>);

            impl $crate::Buffer for Filled {
                fn lexemes(&self) -> Vec<Lexeme> {
                    self.0.items().map(|(token, span)| lexeme(token, span)).collect()
                }
            }

            pub fn fill(text: &str) -> Box<dyn $crate::Buffer> {
                let mut arrays = $crate::Arrays::for_text(text);
                let mut lexer = ::$library::Lexer::<Token>::new(text);
                while let Some(token) = lexer.next() {
                    arrays.push(token, lexer.span());
                }
                Box::new(Filled(arrays))
            }
        }
    };
    ($library:ident, $derive:ident, $(#[skip $skip:tt])* enum Token<$lifetime:lifetime> $variants:tt) => {};
}

/// Defines a filler of that name, which calls `lexgen::tokenize` or a function like it.
#[macro_export]
macro_rules! derive_tokenizer {
    ($name:ident, $function:ident, $(#[skip $skip:tt])* enum Token { $($variants:tt)+ }) => {
        pub const $name: $crate::Filler =
            $crate::Filler { name: stringify!($function), fill: $function::fill };

        mod $function {
            $crate::token_enum!(lexgen, Lexgen, [$($skip)*], [], { $($variants)+ });

            struct Filled(::lexgen::Tokens<Token>);

            impl $crate::Buffer for Filled {
                fn lexemes(&self) -> Vec<Lexeme> {
                    let items = self.0.iter();
                    items.map(|(token, span)| lexeme(token.copied().map_err(drop), span)).collect()
                }
            }

            pub fn fill(text: &str) -> Box<dyn $crate::Buffer> {
                Box::new(Filled(::lexgen::$function::<Token>(text).expect("the text is under 4 GiB")))
            }
        }
    };
    ($name:ident, $function:ident, $(#[skip $skip:tt])* enum Token<$lifetime:lifetime> $variants:tt) => {};
}
