//! What patterns and their options mean.

use lexgen::Lexgen;
use lexgen_tests::assert_tokens;

#[test]
fn default_priorities_count_bytes_of_tokens_and_characters_of_regexes() {
    #[derive(Lexgen)]
    enum Token {
        #[token("é")]
        Bytes,
        #[regex("é|ü", priority = 3)]
        Between,
        #[regex("(ab|wxyz)c?")]
        Four,
        #[regex("ab|z", priority = 3)]
        #[regex("abc", priority = 5)]
        Set,
        #[regex("ü|Q")]
        Two,
    }
    assert_tokens::<Token>("éababcQü", "Bytes 0..2, Four 2..4, Set 4..7, Two 7..8, Between 8..10");
}

#[test]
fn at_equal_priority_the_narrower_rule_wins() {
    #[derive(Lexgen)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex(r"\w+")]
        Word,
        #[regex("[a-z]+")]
        Lower,
        #[token("a")]
        A,
        #[regex("[0-9]+", followed_by = "%")]
        Percent,
        #[regex("[0-9]+", followed_by = "€")]
        Price,
    }
    let expected = "A 0..1, Lower 2..4, Word 5..7, Word 8..9, Percent 10..11, error 11..12, \
                    Price 12..13, error 13..16";
    assert_tokens::<Token>("a ab aB 1 2%3€", expected);
}

#[test]
fn only_lazy_quantifiers_care_about_order() {
    #[derive(Lexgen)]
    #[lexgen(skip r"\n")]
    enum Token {
        #[regex("a|ab")]
        Plain,
        #[regex("<.+?>>?")]
        Angle,
        #[regex("(?m)#.*?$")]
        Line,
        #[regex("(?U)'.*'")]
        Swapped,
        #[regex("x??y|xyy")]
        GreedyBranchGoesOn,
    }
    assert_tokens::<Token>("ab<>a>>\n#a\n#b", "Plain 0..2, Angle 2..7, Line 8..10, Line 11..13");
    assert_tokens::<Token>("'a''b'xyy", "Swapped 0..3, Swapped 3..6, GreedyBranchGoesOn 6..9");
}

#[test]
fn a_rule_can_test_its_end() {
    #[derive(Lexgen)]
    #[lexgen(skip r"[ \n]")]
    enum Token {
        #[regex(r"#[a-z]*(\n|$)")]
        Comment,
        #[regex(r"end\z")]
        End,
        #[regex(r"if\b")]
        If,
        #[regex(r"do(?-u:\b)")]
        Do,
        #[regex(r"\w")]
        Letter,
    }
    assert_tokens::<Token>("#a\n#b", "Comment 0..3, Comment 3..5");
    assert_tokens::<Token>("end end", "Letter 0..1, Letter 1..2, Letter 2..3, End 4..7");
    assert_tokens::<Token>(
        "if ifé doé",
        "If 0..2, Letter 3..4, Letter 4..5, Letter 5..7, Do 8..10, Letter 10..12",
    );
}

#[test]
fn lookahead_is_any_regex() {
    #[derive(Lexgen)]
    #[lexgen(skip "[ (;]")]
    enum Token {
        #[regex("[a-z]+", followed_by = r" *\(", not_followed_by = r" *\(;", priority = 5)]
        Call,
        #[regex("[a-z]+", followed_by = r" in\b|$", priority = 4)]
        Last,
        #[regex("[a-z]+")]
        Name,
    }
    assert_tokens::<Token>(
        "f  (g(;x in y int",
        "Call 0..1, Name 4..5, Last 7..8, Name 9..11, Name 12..13, Last 14..17",
    );
}

#[test]
fn and_and_except_narrow_a_rule() {
    #[derive(Lexgen)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("[a-z0-9]+", and = ".*[0-9].*", and = ".*[a-z].*")]
        Mixed,
        #[regex(r"(?s)/\*.*\*/", except = r"(?s)/\*.*\*/.+")]
        Comment,
    }
    assert_tokens::<Token>(
        "a1 /**/ 2b /*a*/ ab ",
        "Mixed 0..2, Comment 3..7, Mixed 8..10, Comment 11..16, error 17..19",
    );
}

#[test]
fn ascii_case_folds_before_it_negates_and_stops_at_ascii() {
    #[derive(Lexgen)]
    #[lexgen(ignore(case))]
    enum Token {
        #[regex("[^k!é]", ignore(ascii_case))]
        NotK,
        #[token("!é")]
        Folded,
    }
    assert_tokens::<Token>(
        "aK\u{212A}É!É",
        "NotK 0..1, error 1..2, NotK 2..5, NotK 5..7, Folded 7..10",
    );
}

#[test]
fn subpatterns_are_groups_that_take_the_flags_around_them() {
    #[derive(Lexgen)]
    #[lexgen(subpattern pair = "(?&sign)(?&letter)", subpattern letter = "a|b", subpattern sign = "[+-]", subpattern spaced = "x y")]
    enum Token {
        #[regex("(?i)(?&pair)+")]
        Pairs,
        #[regex(r"\(?&letter\)")]
        Escaped,
        #[regex("(?x) (?&spaced) !")]
        Verbose,
    }
    assert_tokens::<Token>("+a-B&letter)xy!", "Pairs 0..4, Escaped 4..12, Verbose 12..15");
}

#[test]
fn a_nested_match_competes_with_its_whole_length() {
    #[derive(Lexgen)]
    enum Token {
        #[nested("/*", "*/")]
        Comment,
        #[regex("[-+*/]+")]
        Operator,
        #[regex(r"/\*![a-z]*\*/")]
        Doc,
    }
    assert_tokens::<Token>("/*+ a*//*!a*//**/+", "Comment 0..7, Doc 7..13, Operator 13..18");
}

#[test]
fn keywords_are_told_from_their_neighbours_at_every_width_of_the_table() {
    macro_rules! check {
        ($($word:literal $variant:ident),+) => {{
            #[derive(Lexgen)]
            #[lexgen(utf8 = false, skip " ")]
            enum Token {
                $(#[token($word)] $variant,)+
                #[regex(b"[^ ]+")]
                Name,
            }
            let words = [$(($word, stringify!($variant))),+];
            let longest = words[words.len() - 1].0.as_bytes();
            for length in 1..=longest.len() {
                for tail in [&b""[..], b"x", b"\0", b"\xFF", b"\xFF\xFF"] {
                    let text = [&longest[..length], tail].concat();
                    let expected = words.iter().find(|word| word.0.as_bytes() == text);
                    let padded = [&text[..], &[b' '; 20]].concat();
                    for source in [&text, &padded] {
                        let name = Token::lexer(source).next().unwrap().unwrap().name();
                        assert_eq!(name, expected.map_or("Name", |word| word.1), "{text:?}");
                    }
                }
            }
        }};
    }
    check!("ab" A, "abcdefgh" B);
    check!("ab" A, "abcdefgh" B, "abcdefghi" C);
    check!("abcdefghijklmno" A, "abcdefghijklmnop" B);
    check!("abcdefghijklmn" A, "abcdefghijklmno" B, "abcdefghijklmnopq" C);
    check!("abcdefghijklmnopq" A, "abcdefghijklmnopqrs" B);
}

#[test]
fn what_follows_a_name_or_a_sign_can_make_it_another_token() {
    #[derive(Lexgen)]
    #[lexgen(skip " +", skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Token {
        #[regex(r"\p{L}+")]
        Name,
        #[regex("(r|br)'[^']*'")]
        Raw,
        #[regex("[-+=/;]")]
        Sign,
        #[regex(r"->|\+\+|==|=é")]
        Pair,
    }
    assert_tokens::<Token>(
        "rest r'a' br'' bré -> -- +++ =é=; /* ** / é *** * /* the end **/ / bx'",
        "Name 0..4, Raw 5..9, Raw 10..14, Name 15..19, Pair 20..22, Sign 23..24, Sign 24..25, \
         Pair 26..28, Sign 28..29, Pair 30..33, Sign 33..34, Sign 34..35, Sign 68..69, \
         Name 70..72, error 72..73",
    );
}
