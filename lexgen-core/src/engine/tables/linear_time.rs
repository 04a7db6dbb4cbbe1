//! Counts the steps of both scanners on texts that are made to be slow.

use super::longest_match::Search;
use super::memo::Memo;
use super::next_match::{Emptiness, Next};
use crate::automaton::cells::Cells::U8;
use crate::automaton::contexts::Situation;
use crate::automaton::dfa::Automaton;
use crate::automaton::tables::{Accept, Mode, Tables};
use crate::probe::steps;
use crate::text::window::Window;
use crate::{Lexer, Lexgen};
use lexgen_macro::Lexgen;

/// Ten times the input may take about ten times the steps.
#[track_caller]
fn assert_linear(size: usize, lex: impl Fn(usize)) {
    let [few, many] = [size, 10 * size].map(|size| {
        let before = steps();
        lex(size);
        steps() - before
    });
    assert!(few >= size && many < 12 * few, "{few} steps, then {many}");
}

macro_rules! is_linear {
    ($name:ident, $piece:literal, $variants:tt) => {
        #[test]
        fn $name() {
            #[derive(Lexgen)]
            #[lexgen(crate = crate)]
            enum Token $variants
            assert_linear(1_000, |count| {
                assert!(Lexer::<Token>::new(&$piece.repeat(count)).count() > 0);
            });
            #[cfg(feature = "std")]
            assert_linear(1_000, |count| {
                let text = $piece.repeat(count);
                let tokens = Token::stream(trickle::Trickle::new(&text)).flatten().count();
                assert_eq!(tokens, Lexer::<Token>::new(&text).count());
            });
        }
    };
}

#[rustfmt::skip]
mod regular_rules {
    use super::*;

    is_linear!(a_loop_with_no_end, "k", { #[token("k")] K, #[regex("k+!")] Shout });
    is_linear!(unclosed_comments, "/* ", { #[regex("[/* ]")] Sign, #[regex(r"(?s)/\*.*?\*/")] Comment });
    is_linear!(loops_out_of_phase, "é", { #[token("é")] One, #[regex("(ééé)+!|(é{5})+;")] Many });
    is_linear!(lookahead_that_fails, "k", { #[token("k")] K, #[regex("kk+", followed_by = "!")] Shout });
    is_linear!(beside_a_fallback, "k?", { #[token("k")] K, #[regex("k[k?]+!")] Shout, #[fallback] Other });
    is_linear!(one_long_fallback, "?", { #[token("k")] K, #[fallback] Other });
    is_linear!(failures_inside_a_fallback, "<?", { #[regex("<[^>]*>")] Tag, #[fallback] Other });
    is_linear!(failures_between_fallbacks, "<k", { #[token("k")] K, #[regex("<[^>]*>")] Tag, #[fallback] Other });
    is_linear!(nests_after_a_fallback, "?/*", { #[nested("/*", "*/")] Comment, #[fallback] Other });
    is_linear!(one_long_error, "k", { #[regex("k+!")] Shout });
    is_linear!(unclosed_nests, "/* ", { #[regex("[/* ]")] Sign, #[nested("/*", "*/")] Comment });
    is_linear!(closed_nests, "/* /* */ */", { #[regex("[/* ]")] Sign, #[nested("/*", "*/")] Comment });
    is_linear!(far_lookahead_with_no_warning, "k        ", {
        #[regex("[k ]")] One,
        #[regex("k+", followed_by = r"\s*!", priority = 9)] Shout,
    });
    is_linear!(across_modes, "ab", {
        #[token("a", switch = "b")] A,
        #[token("b", mode = "b", switch = "default")] B,
        #[regex("[ab]+!", mode = "default", mode = "b")] Shout,
    });
    is_linear!(after_an_exotic_keyword, "ſo", {
        #[token("so", ignore(case))] So,
        #[regex("[a-zA-Z]+")] Name,
        #[regex("[ſo]+!", priority = 1)] Shout,
    });
}

#[test]
#[cfg(feature = "alloc")]
fn failures_outlast_a_morph_to_another_lexer_and_back() {
    #[derive(Lexgen, PartialEq)]
    #[lexgen(crate = crate)]
    enum Outer {
        #[regex(r"[/*]|(?s)/\*.*?\*/")]
        Code,
        #[token("'")]
        Quote,
    }
    #[derive(Lexgen)]
    #[lexgen(crate = crate)]
    enum Inner {
        #[regex("a|a[^!]*!")]
        Letter,
    }
    assert_linear(500, |count| {
        let text = "/*'a".repeat(count);
        let (mut outer, mut letters) = (Outer::lexer(&text), 0);
        while let Some(token) = outer.next() {
            if token == Ok(Outer::Quote) {
                let mut inner = outer.morph::<Inner>();
                letters += inner.next().iter().flatten().count();
                outer = inner.morph();
            }
        }
        assert_eq!(letters, count);
    });
}

#[test]
#[cfg(feature = "alloc")]
fn clones_do_not_each_catch_up_with_an_old_failure() {
    #[derive(Lexgen)]
    #[lexgen(crate = crate)]
    enum Outer {
        #[regex("[a-z]")]
        Letter,
    }
    #[derive(Lexgen)]
    #[lexgen(crate = crate)]
    enum Inner {
        #[regex("[a-z]|a[^!]*!")]
        Letter,
    }
    assert_linear(500, |count| {
        let text = std::format!("a{}", "b".repeat(count));
        let mut inner = Inner::lexer(&text);
        inner.next();
        let mut outer = inner.morph::<Outer>();
        while outer.clone().morph::<Inner>().next().is_some() {
            outer.next();
        }
    });
}

#[test]
#[cfg(feature = "std")]
fn a_token_that_waits_for_its_read_ahead_is_not_scanned_after_each_read() {
    #[derive(Lexgen)]
    #[lexgen(crate = crate)]
    enum Token {
        #[regex("a+|;")]
        Any,
    }
    assert_linear(1_000, |count| {
        let text = "a".repeat(count) + &";".repeat(count);
        for read_ahead in [count / 2, 1 << 20] {
            let stream = Token::stream(trickle::Trickle::new(&text)).read_ahead(read_ahead);
            assert_eq!(stream.flatten().count(), count + 1);
        }
    });
}

/// The tables of `NEST: '(' (NEST | .)* ')'; OTHER: .;`, where other bytes than `)` count as `(`.
static AMBIGUOUS_NESTS: Tables<()> = {
    const CLASSES: [u8; 256] = {
        let mut classes = [0; 256];
        classes[b')' as usize] = 1;
        classes
    };
    let automaton = Automaton::new(2).classes(U8(&CLASSES));
    let code = U8(&[1, 0, 1, 2, 2, 5, 2, 3, 4, 4, 0, 1, 1, 2, 1, 1, 1, 6, 0, 0, 0]);
    Tables::new(
        automaton.next(U8(&[0, 0, 2, 2, 0, 0])).accepts(U8(&[0, 0, 1])).entries(U8(&[1; 3])),
    )
    .with_outcomes(&[&[Accept::always(()).recursive(0, 0), Accept::always(())]])
    .with_modes(&[Mode::new(&[])])
    .with_recursion(code, automaton.next(U8(&[0, 0, 1, 0, 0, 1, 1, 1])).entries(U8(&[1, 2, 3])))
};

#[test]
fn recursive_rules_keep_to_their_budget() {
    let never = Emptiness { inside: false, at_end: false };
    let ends = |text: &[u8]| {
        let (mut memo, mut ends) = (Memo::<()>::default(), std::vec![0]);
        let search = Search::bare(&AMBIGUOUS_NESTS, text, Situation::default());
        while let (Next::Rule(()) | Next::Fault(_), _, end) =
            search.next_match(ends[ends.len() - 1], Window::WHOLE, never, &mut memo)
        {
            ends.push(end);
        }
        ends
    };
    assert_eq!(ends(b"(())(("), [0, 4, 5, 6]);

    let length = 20_000;
    let before = steps();
    assert_eq!(ends(&b"(".repeat(length)).last(), Some(&length));
    let taken = steps() - before;
    assert!(taken < 260 * length + (1 << 24), "{taken} steps");
}

#[cfg(feature = "std")]
mod trickle {
    use std::io::{ErrorKind, Read, Result};

    /// Gives one byte at a time, and would block before each.
    pub struct Trickle<'a>(&'a [u8], bool);

    impl<'a> Trickle<'a> {
        pub fn new(text: &'a str) -> Self {
            Self(text.as_bytes(), false)
        }
    }

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
            self.1 = !self.1;
            if self.1 { Err(ErrorKind::WouldBlock.into()) } else { self.0.read(&mut buffer[..1]) }
        }
    }
}
