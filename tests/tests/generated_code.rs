//! How a generated file reads, and that no name or lint of the user's can break it.

use std::collections::BTreeSet;

use lexgen::Lexgen;
use lexgen_build::Builder;
use lexgen_tests::listed;

const SIX_TOKENS: &str = include_str!(concat!(env!("OUT_DIR"), "/six_tokens.rs"));

#[test]
fn a_small_lexer_is_a_short_file_with_its_scanner_near_the_top() {
    let built = Builder::new("Token")
        .skip(r"[ \t\n]+")
        .token("Let", "let")
        .regex("Name", "[a-zA-Z_][a-zA-Z0-9_]*")
        .regex("Int", "[0-9]+")
        .token("Assign", "=")
        .token("Plus", "+")
        .regex("Text", r#""[^"]*""#);
    for code in [SIX_TOKENS, &built.generate().unwrap()] {
        let lines: Vec<&str> = code.lines().collect();
        let last_arm = lines.iter().rposition(|line| line.starts_with("            Some(b'"));
        assert!(lines.len() <= 150 && last_arm.is_some_and(|index| index < 70), "{code}");
    }
}

#[test]
fn the_guide_shows_the_scanner_as_it_is() {
    let guide = include_str!("../../docs/guide.md");
    let (_, shown) = guide.split_once("```rust,ignore\nskip_blanks").expect("the guide has it");
    let shown = shown.split("```").next().unwrap().replace('\n', "\n        ");
    assert!(SIX_TOKENS.contains(shown.trim_end()), "{SIX_TOKENS}");
}

#[test]
fn no_line_is_wide_and_no_lint_is_allowed() {
    let mut count = 0;
    for entry in std::fs::read_dir(env!("OUT_DIR")).unwrap() {
        let path = entry.unwrap().path();
        // A name as long as theirs cannot be broken.
        let name = path.file_name().unwrap().to_string_lossy();
        let is_hostile = name.starts_with("hostile");
        // A skeleton is the user's own code, and that grammar asks for methods that clippy objects to.
        if name.ends_with("Skeleton.rs") || name == "Awkward.rs" {
            continue;
        }
        if path.extension().is_some_and(|ending| ending == "rs") && !is_hostile {
            let code = std::fs::read_to_string(&path).unwrap();
            let is_bad = |line: &&str| line.chars().count() > 120 || line.contains("allow(");
            assert_eq!(code.lines().find(is_bad), None, "{}", path.display());
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn a_counted_repetition_is_one_test() {
    let uuid = "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}";
    for pattern in ["[0-9a-f]{64}", "[A-Z2-7]{32}", "[a-z]{1,200}", "x{300}", uuid] {
        let code = Builder::new("Token").regex("Id", pattern).generate().unwrap();
        assert!(code.contains("eat_exactly(") && code.contains("Rule::Id)"), "{code}");
        assert!(code.contains("input.accept(") || code.contains("Some(Rule::Id)"), "{code}");
        assert!(code.lines().count() < 200 && !code.contains(&" ".repeat(24)), "{code}");
    }
}

/// Declares lexers that use every part of the generated code.
macro_rules! lexers {
    () => {
        #[derive(::lexgen::Lexgen)]
        #[lexgen(skip " +", error(::lexgen::Error, |_| "stray"), lifetime = 'borrowed)]
        pub enum Token<'borrowed> {
            #[token("if", ignore(case))]
            Extras,
            #[regex(r"\p{L}+")]
            Source(&'borrowed ::core::primitive::str),
            #[regex(r"[0-9]{4}(\.[0-9]+)?", not_followed_by = "!", |_| true)]
            Error,
            #[regex(r"[-+*/%]|\(|\)|,")]
            LexerState,
            #[token("'", push = "text")]
            #[regex(r"([^'\\]|\\.)+", mode = "text", pop)]
            Borrowing,
        }
    };
}

/// Gives each name the meanings that could get in the way.
macro_rules! with_every_meaning {
    ($($name:ident)*) => {
        const TAKEN: &[&str] = &[$(stringify!($name)),*];

        #[allow(warnings, clippy::all, clippy::pedantic)]
        mod beside_variants {
            enum Kw { $($name),* }
            use Kw::*;
            lexers!();
            pub mod file {
                use super::Kw::*;
                lexgen::include_lexer!("Commands");
            }
        }

        #[allow(warnings, clippy::all, clippy::pedantic)]
        mod beside_constants_and_types {
            $(const $name: () = (); struct $name {} macro_rules! $name { () => {} })*
            lexers!();
            pub mod file {
                $(const $name: () = (); mod $name {})*
                lexgen::include_lexer!("Commands");
            }
        }
    };
}

with_every_meaning! {
    a b bool bytes end error f0 formatter input lexer matches name pos reader rt rule scan source
    start state str text token u8 u32 usize start_token skip_blanks skip_digits scan_default
    Accept Clone Copy Debug Default Err Input Into Lexer Lexgen None Ok Option R Result Rule Signs
    Some AUTOMATON KEYWORDS LOOKAHEAD NAMES SETS SIGNS TABLES WORDS
}

#[test]
fn no_name_of_the_users_collides_with_ours() {
    let (text, expected) = (
        "IF é 2026.5+'a",
        "Extras 0..2, Source 3..5, Error 6..12, LexerState 12..13, Borrowing 13..14, Borrowing 14..15",
    );
    assert_eq!(listed(beside_variants::Token::lexer(text)), expected);
    assert_eq!(listed(beside_constants_and_types::Token::lexer(text)), expected);
    assert_eq!(listed(beside_variants::file::Token::lexer("a")), "LAST 0..1");
    assert_eq!(listed(beside_constants_and_types::file::Token::lexer("a")), "LAST 0..1");

    // Whatever the code binds or declares must be among the names above.
    let words: Vec<&str> = SIX_TOKENS
        .lines()
        .skip_while(|line| *line != "const _: () = {")
        .filter(|line| !line.contains("//"))
        .collect();
    let words = words.join(" ");
    let words: Vec<&str> = words.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let is_item = |pair: &&[&str]| {
        ["fn", "const", "static", "enum", "as"].contains(&pair[0]) && !pair[1].is_empty()
    };
    let declared: BTreeSet<&str> = words.windows(2).filter(is_item).map(|pair| pair[1]).collect();
    let missing: Vec<_> = declared.iter().filter(|name| !TAKEN.contains(name)).collect();
    assert_eq!(missing, [&"_", &"act_on_rule"]);
}

#[test]
fn a_callback_may_use_our_names_for_its_own_things() {
    #[allow(non_upper_case_globals)]
    const input: usize = 1;
    const TABLES: usize = 2;
    const WORDS: usize = 3;

    #[derive(Lexgen, Debug, PartialEq)]
    enum Rule {
        #[token("ab", |_| format!("{input}{}{WORDS:?}", TABLES + 2))]
        Sum(String),
        #[regex("[a-z]+")]
        Name,
    }
    assert_eq!(Rule::lexer("ab").next(), Some(Ok(Rule::Sum("143".into()))));
}

#[test]
fn a_callback_may_reach_its_own_things_through_a_macro_or_a_trait() {
    const WORDS: [&str; 1] = ["@x"];
    macro_rules! is_known {
        ($text:expr) => {
            WORDS.contains(&$text)
        };
    }
    trait Failing {
        fn error<T>(_: T) -> u8 {
            7
        }
    }
    impl Failing for Token {}

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error(u8, Token::error))]
    enum Token {
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Name,
        #[regex("@[a-z]+", |lex| is_known!(lex.slice()))]
        At,
    }
    assert_eq!(Token::lexer("@x@y").collect::<Vec<_>>(), [Ok(Token::At), Err(7)]);
}

mod with_no_import {
    #[derive(lexgen::Lexgen)]
    enum Inner {
        #[regex("[a-z]")]
        Letter,
    }

    #[derive(lexgen::Lexgen, Debug, PartialEq)]
    enum Outer {
        #[regex("[a-z]+", |lex| Inner::lexer(lex.slice()).last().ok_or(())?.map(|t| t.name()))]
        Word(&'static str),
    }

    #[test]
    fn a_callback_has_the_trait_in_scope() {
        assert_eq!(lexgen::Lexer::new("ab").next(), Some(Ok(Outer::Word("Letter"))));
    }
}

/// That this compiles, also under clippy, is the test.
#[forbid(
    warnings,
    absolute_paths_not_starting_with_crate,
    ambiguous_negative_literals,
    deprecated,
    elided_lifetimes_in_paths,
    let_underscore,
    macro_use_extern_crate,
    missing_copy_implementations,
    missing_debug_implementations,
    missing_docs,
    non_local_definitions,
    nonstandard_style,
    redundant_imports,
    redundant_lifetimes,
    rust_2018_idioms,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unnameable_types,
    unreachable_pub,
    unsafe_code,
    unused,
    unused_import_braces,
    unused_lifetimes,
    unused_qualifications,
    unused_results,
    clippy::all,
    clippy::nursery,
    clippy::pedantic
)]
mod under_every_lint {
    #[derive(lexgen::Lexgen)]
    #[lexgen(skip(" ", count), extras = u8)]
    enum Derived {
        #[deprecated]
        #[regex("[a-z]+", |lex| lex.extras < 9)]
        Name,
        #[deprecated]
        #[token("+")]
        Plus,
    }

    #[derive(lexgen::Lexgen)]
    #[deprecated]
    enum _Old<'s> {
        #[token("a")]
        #[token("b", |lex| lex.slice())]
        A_(&'s str),
    }

    const fn count(lexer: &mut lexgen::Lexer<'_, Derived>) {
        lexer.extras += 1;
    }

    #[test]
    fn a_derive_may_name_a_deprecated_variant() {
        assert_eq!(super::listed(lexgen::Lexer::<Derived>::new("a b")), "Name 0..1, Name 2..3");
    }

    macro_rules! files {
        ($($module:ident $file:literal)*) => {
            $(mod $module { lexgen::include_lexer!($file); })*
        };
    }
    files!(a "Combined" b "Commands" c "OnlySkips" d "Recursive" e "Stop" f "words" g "many_modes" h "bare_keywords" i "strict" j "context" k "built_context");
}
