//! One case for each kind of fault that users of other lexer generators have reported.

use lexgen::Lexgen;
use lexgen_tests::{assert_tokens, listed};

#[test]
fn a_longer_match_that_fails_falls_back() {
    #[derive(Lexgen)]
    #[lexgen(skip " +")]
    enum Token {
        #[token("is")]
        Is,
        #[regex("is +not")]
        IsNot,
        #[regex("[a-z]+")]
        Name,
    }
    assert_tokens::<Token>("is no is  not", "Is 0..2, Name 3..5, IsNot 6..13");
}

#[test]
fn the_fall_back_is_to_the_latest_accept() {
    #[derive(Lexgen)]
    enum Token {
        #[token("{")]
        Brace,
        #[token("{%")]
        Tag,
        #[token("{%raw")]
        Raw,
        #[regex("[a-z]+")]
        Name,
    }
    assert_tokens::<Token>("{%ra", "Tag 0..2, Name 2..4");
}

#[test]
fn case_folding_is_unicodes() {
    #[derive(Lexgen)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex("(?i)für")]
        Fur,
        #[regex("(?i)maß")]
        Mass,
        #[regex("(?i)ask")]
        Ask,
        #[regex("[^ ]+")]
        Other,
    }
    let expected = "Fur 0..4, Other 5..9, Mass 10..15, Ask 16..21";
    assert_tokens::<Token>("FÜR MASS MA\u{1E9E} as\u{212A}", expected);
}

#[test]
fn a_keyword_folds_beyond_the_name_rule_that_hosts_it() {
    #[derive(Lexgen)]
    #[lexgen(skip " +")]
    enum Token {
        #[token("select", ignore(case))]
        Select,
        #[token("skip", ignore(ascii_case))]
        Skip,
        #[regex("[a-zA-Z]+")]
        Name,
    }
    assert_tokens::<Token>(
        "ſelectx SKIP ſel!",
        "Select 0..7, Name 7..8, Skip 9..13, error 14..18, error 18..19",
    );
    assert_tokens::<Token>("s\u{212A}ip", "Name 0..1, error 1..4, Name 4..6");
}

#[test]
fn errors_end_on_character_boundaries() {
    #[derive(Lexgen)]
    enum Token {
        #[token("→")]
        Right,
        #[regex("[a-z]+")]
        Name,
    }
    assert_tokens::<Token>("a←b🦀→", "Name 0..1, error 1..4, Name 4..5, error 5..9, Right 9..12");
}

/// Far too small for a scanner that recurses on characters or on skips.
fn on_a_small_stack(lex: impl FnOnce() -> String + Send + 'static) -> String {
    std::thread::Builder::new().stack_size(128 * 1024).spawn(lex).unwrap().join().unwrap()
}

#[test]
fn a_long_token_takes_constant_stack() {
    #[derive(Lexgen)]
    enum Token {
        #[regex(r"'([^'\\]|\\.)*'")]
        Text,
    }
    for (piece, expected) in [("é", "Text 0..200002"), (r"\é", "Text 0..300002")] {
        let text = format!("'{}'", piece.repeat(100_000));
        assert_eq!(on_a_small_stack(move || listed(Token::lexer(&text))), expected);
    }
}

#[test]
fn many_skips_take_constant_stack() {
    #[derive(Lexgen)]
    #[lexgen(skip ";[^\n]*\n")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
    }
    let text = ";c\n".repeat(100_000) + "end";
    assert_eq!(on_a_small_stack(move || listed(Token::lexer(&text))), "Name 300000..300003");
}

/// A quadratic scanner would read half a million megabytes here, and not come to an end.
#[test]
fn a_long_attempt_that_fails_is_not_repeated() {
    #[derive(Lexgen, PartialEq)]
    enum Token {
        #[token("k")]
        K,
        #[regex("k+!")]
        Shout,
    }
    let text = "k".repeat(1_000_000) + "?kk!";
    let tokens: Vec<_> = Token::lexer(&text).collect();
    assert!(tokens[..1_000_000].iter().all(|token| *token == Ok(Token::K)));
    assert!(tokens[1_000_000..] == [Err(()), Ok(Token::Shout)]);
}

#[test]
fn a_counted_unicode_class_stays_small() {
    #[derive(Lexgen)]
    #[lexgen(max_states = 9)]
    enum Token {
        #[regex(r"\p{L}{1,8}")]
        Word,
    }
    assert_tokens::<Token>("abcdefghié", "Word 0..8, Word 8..11");
}

#[test]
fn a_lazy_quantifier_stops_at_the_first_chance() {
    #[derive(Lexgen)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex("(?s)<#.*?#>")]
        Note,
        #[regex("[a-z]+")]
        Name,
    }
    assert_tokens::<Token>("<#a#> b <#c#>", "Note 0..5, Name 6..7, Note 8..13");
}

#[test]
fn lookahead_that_fails_leaves_the_next_best_match() {
    #[derive(Lexgen)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]+")]
        #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")]
        Real,
        #[token("..")]
        Range,
        #[token(".")]
        Dot,
        #[regex("[a-z]+")]
        Name,
    }
    let expected = "Int 0..1, Range 1..3, Int 3..4, Real 5..7, Int 8..9, Dot 9..10, Name 10..12";
    assert_tokens::<Token>("3..5 3. 3.up", expected);
}

#[test]
fn an_anchored_rule_matches_only_at_the_start_of_a_line() {
    #[derive(Lexgen)]
    #[lexgen(skip r"[ \n]+")]
    enum Token {
        #[regex("(?m)^=+", priority = 3)]
        Title,
        #[token("=")]
        Eq,
        #[regex("[a-z]+")]
        Name,
    }
    let expected = "Title 0..2, Name 3..4, Eq 5..6, Eq 6..7, Name 8..9, Title 10..11, Name 12..13";
    assert_tokens::<Token>("== a == b\n= c", expected);
    assert_tokens::<Token>("\u{FEFF}== a", "Title 3..5, Name 6..7");
}

#[test]
fn a_subpattern_works_inside_a_class() {
    #[derive(Lexgen)]
    #[lexgen(subpattern stop = "[,;]")]
    enum Token {
        #[regex("[^ (?&stop)]+")]
        Word,
        #[token(",")]
        Comma,
    }
    assert_tokens::<Token>("sun,up", "Word 0..3, Comma 3..4, Word 4..6");
}

#[test]
fn delimiters_nest() {
    #[derive(Lexgen)]
    #[lexgen(skip " +", skip_nested("{-", "-}"))]
    enum Token {
        #[regex("[a-z]+")]
        Name,
    }
    assert_tokens::<Token>("a {- b {- c -} d -} e", "Name 0..1, Name 20..21");
    assert_tokens::<Token>("a {- {- -}", "Name 0..1, error 2..10");
}

#[test]
fn modes_have_a_stack() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("{", push = "default")]
        Open,
        #[token("}", pop)]
        Close,
        #[token("\"", push = "str")]
        #[token("\"", mode = "str", pop)]
        Quote,
        #[regex("[^\"$]+", mode = "str")]
        Text,
        #[token("${", mode = "str", push = "default")]
        Hole,
    }
    let expected = "Quote 0..1, Text 1..2, Hole 2..4, Name 4..5, Open 5..6, Close 6..7, \
                    Close 7..8, Text 8..9, Quote 9..10, error 10..11";
    assert_tokens::<Token>("\"a${b{}}c\"}", expected);
}

#[test]
fn lines_and_columns_count_in_each_unit() {
    use lexgen::ColumnUnit::{Bytes, Chars, Utf16};

    #[derive(Lexgen)]
    #[lexgen(skip r"\s+")]
    enum Token {
        #[regex(r"\p{L}+")]
        Name,
    }
    let text = "go\n\té𝑥 y\r\nz";
    let index = lexgen::LineIndex::new(text);
    let starts: Vec<usize> = Token::lexer(text).spanned().map(|(_, span)| span.start).collect();
    let places: Vec<String> =
        starts.iter().map(|&s| index.position(s, Chars).to_string()).collect();
    assert_eq!(places, ["1:1", "2:2", "2:5", "3:1"]);
    assert_eq!([Utf16, Bytes].map(|unit| index.position(starts[2], unit).column), [6, 9]);
}

#[test]
fn too_many_states_name_the_rule_and_the_limit() {
    let builder =
        lexgen_build::Builder::new("Token").regex("Name", "[a-z]+").regex("Tail", "[01]*1[01]{30}");
    let error = builder.generate().unwrap_err();
    let expected = "rule `Tail` makes the automaton outgrow the limit of 50000 states";
    assert_eq!(
        error.messages().iter().map(lexgen_build::Message::summary).collect::<Vec<_>>(),
        [expected]
    );
}
