//! What the file of a grammar with hooks names.

#[cfg(feature = "alloc")]
pub mod hooks {
    pub use crate::engine::hooked::Hooked;
    pub use crate::engine::tables::longest_match::Question;
    pub use crate::lexer::hooks::actions::{act, act_at_end, act_on_path, note_yield, review};
    pub use crate::lexer::hooks::predicates::{FirstPredicate, answer, is_waiting, may_begin};
    pub use crate::lexer::hooks::{CallHooks, Guards};

    pub type Number = usize;
}

/// Says why the rest of the file does not compile.
#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "alloc"))]
macro_rules! __lexgen_v2_needs_alloc {
    () => {
        ::core::compile_error!("a lexer with hooks needs the feature `alloc` of lexgen-runtime");
    };
}

#[doc(hidden)]
#[macro_export]
#[cfg(feature = "alloc")]
macro_rules! __lexgen_v2_needs_alloc {
    () => {};
}

/// The items of `impl Act` that lead to the hooks.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_hooked {
    ($lexer:ident: $source:lifetime, $rule:ident) => {
        const HAS_HOOKS: ::core::primitive::bool = true;
        const HAS_AT_END: ::core::primitive::bool = true;

        #[inline(always)]
        fn may_begin($lexer: &mut $crate::Lexer<$source, Self>) -> ::core::primitive::bool {
            $crate::__private::v2::hooks::may_begin::<$rule, Self>($lexer)
        }

        #[inline(always)]
        fn is_waiting($lexer: &mut $crate::Lexer<$source, Self>) -> ::core::primitive::bool {
            $crate::__private::v2::hooks::is_waiting($lexer)
        }

        #[inline(always)]
        fn answer_of_hooks(
            __lexgen_question: $crate::__private::v2::hooks::Question<$rule>,
            __lexgen_span: $crate::Span,
            $lexer: &mut $crate::Lexer<$source, Self>,
        ) -> ::core::option::Option<::core::primitive::bool> {
            $crate::__private::v2::hooks::answer(__lexgen_question, __lexgen_span, $lexer)
        }

        #[inline(always)]
        fn review(
            __lexgen_outcome: $crate::__private::v2::Outcome<$source, Self>,
            $lexer: &mut $crate::Lexer<$source, Self>,
        ) -> $crate::__private::v2::Outcome<$source, Self> {
            $crate::__private::v2::hooks::review(__lexgen_outcome, $lexer)
        }

        #[inline(always)]
        fn note_yield(__lexgen_token: &Self, $lexer: &mut $crate::Lexer<$source, Self>) {
            $crate::__private::v2::hooks::note_yield(*__lexgen_token, $lexer);
        }

        #[inline(always)]
        fn act_at_end(
            $lexer: &mut $crate::Lexer<$source, Self>,
        ) -> $crate::__private::v2::Outcome<$source, Self> {
            $crate::__private::v2::hooks::act_at_end($lexer)
        }
    };
}

/// Joins the numbers of the pieces of code to the methods of the user's `impl Hooks`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_v2_call_hooks {
    (
        $token:ident calls $hooks:ident of $context:ty,
        channels [$($channel:ident),* $(,)?],
        predicates [$($predicate:literal => $answer:literal == $test:ident($($tested:expr),*)),* $(,)?],
        actions [$($action:literal => $method:ident($($argument:expr),*)),* $(,)?] $(,)?
    ) => {
        // No constant is dead code.
        $(const _: ::core::primitive::u32 = <$context as $hooks>::$channel;)*

        impl $crate::__private::v2::hooks::CallHooks<'_> for $token {
            #[inline(always)]
            fn predicate(
                __lexgen_number: ::core::primitive::usize,
                __lexgen_hooks: &mut $context,
                __lexgen_lex: &mut $crate::HookLexer<'_, Self>,
            ) -> ::core::primitive::bool {
                match __lexgen_number {
                    $($predicate => $answer == <$context as $hooks>::$test(__lexgen_hooks, __lexgen_lex $(, $tested)*),)*
                    _ => $crate::__private::v2::no_other_rule(),
                }
            }

            #[inline(always)]
            fn action(
                __lexgen_number: ::core::primitive::usize,
                __lexgen_hooks: &mut $context,
                __lexgen_lex: &mut $crate::HookLexer<'_, Self>,
            ) {
                match __lexgen_number {
                    $($action => <$context as $hooks>::$method(__lexgen_hooks, __lexgen_lex $(, $argument)*),)*
                    _ => $crate::__private::v2::no_other_rule(),
                }
            }

            #[inline(always)]
            fn on_token(
                __lexgen_hooks: &mut $context,
                __lexgen_token: Self,
                __lexgen_lex: &mut $crate::HookLexer<'_, Self>,
            ) {
                <$context as $hooks>::on_token(__lexgen_hooks, __lexgen_lex, __lexgen_token);
            }

            #[inline(always)]
            fn on_yield(
                __lexgen_hooks: &mut $context,
                __lexgen_token: Self,
                __lexgen_span: $crate::Span,
                __lexgen_channel: ::core::primitive::u32,
            ) {
                <$context as $hooks>::on_yield(__lexgen_hooks, __lexgen_token, __lexgen_span, __lexgen_channel);
            }

            #[inline(always)]
            fn on_end(__lexgen_hooks: &mut $context, __lexgen_lex: &mut $crate::HookLexer<'_, Self>) {
                <$context as $hooks>::on_end(__lexgen_hooks, __lexgen_lex);
            }
        }
    };
}
