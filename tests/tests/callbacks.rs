//! Callbacks, extras and error types.

use std::num::ParseIntError;

use lexgen::{Filter, FilterResult, Lexer, Lexgen, Reason, Skip};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Number,
    Own(char),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

impl From<char> for Fault {
    fn from(c: char) -> Self {
        Self::Own(c)
    }
}

/// Each rule is a letter and a sign. The sign picks the callback's answer.
fn sign<'s, T: Lexgen<'s, Source = str>>(lexer: &Lexer<'s, T>) -> char {
    lexer.slice().chars().next_back().unwrap()
}

fn option<T>(sign: char, value: T) -> Option<T> {
    (sign == '+').then_some(value)
}

fn result<T>(sign: char, value: T) -> Result<T, char> {
    option(sign, value).ok_or(sign)
}

fn filter<T>(sign: char, value: T) -> Filter<T> {
    option(sign, value).map_or(Filter::Skip, Filter::Emit)
}

fn filter_result<T>(sign: char, value: T) -> FilterResult<T, char> {
    match sign {
        '+' => FilterResult::Emit(value),
        '-' => FilterResult::Skip,
        _ => FilterResult::Error(sign),
    }
}

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(error = Fault, skip("s.", |lex| result(sign(lex), ())))]
#[lexgen(skip("t.", |lex| result(sign(lex), Skip)), skip("u.", |_| ()), skip("v.", |_| Skip))]
enum Token {
    #[regex("a.", |_| 7)]
    #[regex("b.", |lex| option(sign(lex), 7))]
    #[regex("c.", |lex| result(sign(lex), 7))]
    #[regex("d.", |lex| filter(sign(lex), 7))]
    #[regex("e.", callback = |lex| filter_result(sign(lex), 7))]
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Value(u8),
    #[regex("f.", |_| ())]
    #[regex("g.", |lex| sign(lex) == '+')]
    #[regex("h.", |lex| option(sign(lex), ()))]
    #[regex("i.", |lex| result(sign(lex), ()))]
    #[regex("j.", |lex| filter(sign(lex), ()))]
    #[regex("k.", |lex| filter_result(sign(lex), ()))]
    #[regex("l.", |_| Skip)]
    #[regex("m.", |lex| result(sign(lex), Skip))]
    #[regex("n.", |_| Token::Other)]
    #[regex("o.", |lex| option(sign(lex), Token::Other))]
    #[regex("p.", |lex| result(sign(lex), Token::Other))]
    #[regex("q.", |lex| filter(sign(lex), Token::Other))]
    #[regex("r.", |lex| filter_result(sign(lex), Token::Other))]
    Unit,
    #[regex("w.", lexgen::skip)]
    Blank,
    #[regex("x.", |lex| sign(lex) == '+')]
    Empty(()),
    Other,
}

#[test]
fn every_kind_of_result_has_its_effect() {
    use Token::{Other, Unit, Value};

    let own = |c| Some(Err(Fault::Own(c)));
    for (texts, expected) in [
        ("a+ b+ c+ d+ e+ 7", Some(Ok(Value(7)))),
        ("f+ g+ h+ i+ j+ k+", Some(Ok(Unit))),
        ("n+ o+ p+ q+ r+", Some(Ok(Other))),
        ("d- e- j- k- l+ m+ q- r- s+ t+ u+ v+ w+", None),
        ("x+", Some(Ok(Token::Empty(())))),
        ("b- g- h- o- x- ?", Some(Err(Fault::Unknown))),
        ("c! e! i! k! m! p! r! s! t!", own('!')),
        ("256", Some(Err(Fault::Number))),
    ] {
        for text in texts.split(' ') {
            assert_eq!(Token::lexer(text).next(), expected, "{text}");
        }
    }
}

#[test]
fn extras_are_shared_by_callbacks_and_the_error_callback() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = usize, skip("\n", |lex| lex.extras += 1))]
    #[lexgen(error(String, callback = |lex| format!("{} in line {}", lex.slice(), lex.extras)))]
    enum Token {
        #[regex("[a-z]+", |lex| lex.slice() != "no")]
        Word,
    }
    let tokens: Vec<_> = Token::lexer_with_extras("a\n\n?\nno", 1).collect();
    assert_eq!(tokens, [Ok(Token::Word), Err("? in line 3".into()), Err("no in line 4".into())]);
}

#[test]
fn the_standard_error_has_a_span_and_a_reason_even_under_another_name() {
    type Alias = lexgen::Error;

    #[derive(Lexgen, Debug)]
    #[lexgen(error = Alias, skip_nested("(", ")"))]
    enum Token {
        #[token("n", |_| false)]
        #[token("m", |_| Err::<(), _>("not here"))]
        #[token("o", |_| Err::<(), _>(Alias::new(0..1, Reason::Rejected)))]
        #[token("}", pop)]
        #[token("{", push = "default")]
        Any,
    }
    let errors = Token::lexer("?nmo}(()").map(|token| token.unwrap_err().to_string());
    let expected = [
        "unrecognized text at bytes 0..1",
        "invalid token at bytes 1..2",
        "not here at bytes 2..3",
        "invalid token at bytes 0..1",
        "closing token without an opening one at bytes 4..5",
        "unclosed delimiter at bytes 5..8",
    ];
    assert_eq!(errors.collect::<Vec<_>>(), expected);
}
