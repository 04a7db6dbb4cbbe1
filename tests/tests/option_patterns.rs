//! The patterns of `and`, `except`, `followed_by` and `not_followed_by` ask whether some match exists.

use lexgen::Lexgen;
use lexgen_build::Builder;
use lexgen_tests::listed;

#[test]
fn a_lazy_exception_rules_out_every_text_that_it_can_match() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("<[a-z<>-]*>", except = ".*?--.*?")]
        Tag,
        #[regex(r"\[[a-z]*\]", and = ".*?x.*?")]
        WithX,
    }
    assert_eq!(listed(Token::lexer("<a-b>[axb]")), "Tag 0..5, WithX 5..10");
    assert!(Token::lexer("<a--b>[ab]").all(|token| token.is_err()));
}

#[test]
fn lazy_lookahead_goes_on_to_its_anchor() {
    #[derive(Lexgen)]
    enum Token {
        #[token("#", followed_by = r"[a-z]+?\b")]
        Mark,
        #[regex("[a-z0-9]+")]
        Name,
    }
    assert_eq!(listed(Token::lexer("#ab#a1")), "Mark 0..1, Name 1..3, error 3..4, Name 4..6");
}

#[test]
fn lazy_and_greedy_options_give_one_lexer() {
    type Narrow = fn(Builder, &str) -> Builder;
    let options: [Narrow; 4] =
        [|b, p| b.and(p), |b, p| b.except(p), |b, p| b.followed_by(p), |b, p| b.not_followed_by(p)];
    let pairs = [
        (".*?ab.*?", ".*ab.*"),
        ("a+?", "a+"),
        ("ab??", "ab?"),
        ("a{1,3}?b{0,2}?", "a{1,3}b{0,2}"),
        ("(?U)a.*b", "a.*b"),
        ("(?&lazy)b", "a+b+"),
    ];
    for option in options {
        for (lazy, greedy) in pairs {
            let rule = || Builder::new("Token").subpattern("lazy", "a+?b*?").regex("A", "[ab]+");
            let code = |pattern| option(rule(), pattern).generate().unwrap();
            // A comment may quote the pattern.
            let bare = |code: String| {
                let lines = code.lines().map(|line| line.split("//").next().unwrap().to_owned());
                lines.collect::<Vec<_>>()
            };
            assert_eq!(bare(code(lazy)), bare(code(greedy)), "{lazy}");
        }
    }
}
