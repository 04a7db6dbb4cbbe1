//! Attributes that `macro_rules!` puts together, with its fragments in invisible groups.

use lexgen::{Lexer, Lexgen};
use lexgen_tests::listed;

#[test]
fn a_fragment_may_be_a_whole_option() {
    macro_rules! lexer {
        ($name:ident, $kind:ident, $d:tt) => {
            macro_rules! inner {
                ([$d($d setting:$kind),*], [$d($d option:$kind),*]) => {
                    #[derive(Lexgen)]
                    #[lexgen(skip " +", subpattern word = "[a-z]+", $d($d setting),*)]
                    enum $name {
                        #[regex("(?&word)", |lex| lex.span().len() < 9, $d($d option),*)]
                        Word,
                        #[token("!", mode = "loud", pop)]
                        Bang,
                    }
                };
            }
            inner!(
                [
                    ignore(case),
                    extras = u8,
                    max_states = 99,
                    skip("-", priority = 9),
                    skip_nested("(", ")")
                ],
                [priority = 3, ignore(ascii_case), not_followed_by = "[?]", push = "loud"]
            );
        };
    }
    lexer!(FromMeta, meta, $);
    lexer!(FromExpr, expr, $);
    assert_eq!(listed(FromMeta::lexer("-(()) aB!")), "Word 6..8, Bang 8..9");
    assert_eq!(listed(FromExpr::lexer("-(()) aB!")), "Word 6..8, Bang 8..9");
    assert_eq!(FromMeta::lexer("").extras, 0_u8);
}

#[test]
fn a_fragment_may_be_a_whole_attribute_or_definition() {
    macro_rules! outer {
        ($($all:meta),*) => { inner!($($all),*); };
    }
    macro_rules! inner {
        ($settings:meta, $definition:meta, $concrete:meta, $on_error:meta, $rule:meta, $flag:meta) => {
            #[derive(Lexgen, Debug, PartialEq)]
            #[$settings]
            #[lexgen(subpattern $definition, type $concrete, error(usize, $on_error), ignore($flag))]
            enum Token<S> {
                #[$rule]
                Length(S),
            }
        };
    }
    outer!(
        lexgen(skip " "),
        word = "[a-z]+",
        S = usize,
        callback = |lex| lex.span().start,
        regex("(?&word)", |lex| lex.slice().len()),
        case
    );
    assert_eq!(Token::lexer("aB ?").collect::<Vec<_>>(), [Ok(Token::Length(2)), Err(3)]);
}

#[test]
fn a_fragment_may_be_a_value() {
    macro_rules! lexer {
        ($text:ident, $number:ident, $type:ident, $function:ident, $d:tt) => {{
            macro_rules! inner {
                (
                    $d pattern:$text, $d mode:$text, $d yes:$text, $d count:$number, $d extras:$type,
                    $d runtime:$type, $d callback:$function, $d option:$function, $d life:lifetime
                ) => {
                    #[derive(Lexgen)]
                    #[lexgen(skip $d pattern, utf8 = $d yes, max_states = $d count, lifetime = $d life)]
                    #[lexgen(extras = ($d extras, Option<&$d life str>), crate = $d runtime)]
                    enum Token<$d life> {
                        #[regex("[a-z]+", $d callback, $d option = $d count, mode = $d mode)]
                        Name(&$d life str),
                        #[token("#", callback = $d callback, followed_by = $d pattern)]
                        Mark(&$d life str),
                    }
                };
            }
            inner!(" +", "default", true, 50, u8, lexgen, text, priority, 'a);
            fn text<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> &'a str {
                lexer.slice()
            }
            let texts = Token::lexer("# ab").flatten().map(|(Token::Name(t) | Token::Mark(t))| t);
            assert_eq!(texts.collect::<Vec<_>>(), ["#", "ab"]);
        }};
    }
    lexer!(literal, literal, ty, path, $);
    lexer!(expr, expr, path, expr, $);
    lexer!(tt, tt, tt, tt, $);
    lexer!(expr, literal, meta, meta, $);
}

#[test]
fn an_expression_that_is_no_option_is_a_callback() {
    fn and(length: usize) -> impl Fn(&mut Lexer<Token>) -> bool {
        move |lexer| lexer.slice().len() == length
    }
    macro_rules! lexer {
        ($made:expr, $closure:expr, $skip:path, $arguments:expr, $life:lifetime) => {
            #[derive(Lexgen)]
            #[lexgen(skip $arguments, extras = Option<&$life str>)]
            enum Token {
                #[regex("[a-z]+", $made)]
                Pair,
                #[regex("[0-9]+", $closure)]
                Short,
                #[token("-", $skip)]
                Dash,
            }
        };
    }
    lexer!(and(2), |lex| lex.slice().len() < 2, lexgen::skip, (" "), 'static);
    assert_eq!(listed(Token::lexer("ab-a 1 22")), "Pair 0..2, error 3..4, Short 5..6, error 7..9");
}
