//! A lexer and its untouched skeleton compile with no warning, and the enum has ANTLR's numbers.

use lexgen::AntlrToken;

macro_rules! beside_its_skeleton {
    ($module:ident, $token:ident, $lexer:literal, $skeleton:literal) => {
        #[deny(warnings, clippy::all, clippy::pedantic)]
        mod $module {
            pub use lexer::$token;
            use lexer::{Hooks, Lex};

            #[deny(unused, rust_2018_idioms, clippy::nursery)]
            mod lexer {
                lexgen::include_lexer!($lexer);
            }

            lexgen::include_lexer!($skeleton);
        }
    };
}

beside_its_skeleton!(awkward, Kind, "Awkward", "AwkwardSkeleton");
beside_its_skeleton!(no_code, Token, "NoCode", "NoCodeSkeleton");

#[test]
#[should_panic(expected = "not yet implemented: digit")]
fn a_method_that_is_not_filled_in_says_so() {
    awkward::Kind::lexer("1").next();
}

#[test]
fn with_no_code_the_skeleton_is_complete() {
    let tokens = lexgen_tests::listed(no_code::Token::lexer("1 +?"));
    assert_eq!(tokens, "NUMBER 0..1, '+' 2..3, error 3..4");
}

#[test]
fn tokens_have_the_numbers_that_antlr_gives() {
    use no_code::Token;

    assert_eq!([Token::Plus, Token::Number].map(Token::number), [1, 2]);
    let names = [0, 1, 2, 5].map(|number| Token::from_number(number).map(|token| token.name()));
    assert_eq!(names, [None, Some("'+'"), Some("NUMBER"), None]);
    assert_eq!(crate::script::Token::from_number(2), Some(crate::script::Token::Other));
}
