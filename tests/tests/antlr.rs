//! Lexers from ANTLR grammars. Where an input has no error, ANTLR 4.13.2 gives the same tokens.

use lexgen::{Lexer, Lexgen, Reason};

mod combined {
    lexgen::include_lexer!("Combined");
}
mod commands {
    lexgen::include_lexer!("Commands");
}
mod recursive {
    lexgen::include_lexer!("Recursive");
}
mod sets {
    lexgen::include_lexer!("Sets");
}

/// As in `NAME<ab> SPACE< >@1`, where `@` gives a channel.
fn shown<'s, T: Lexgen<'s, Source = str>>(mut lexer: Lexer<'s, T>) -> String {
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next() {
        let channel =
            if lexer.channel() == 0 { String::new() } else { format!("@{}", lexer.channel()) };
        tokens.push(format!("{}<{}>{channel}", token.map_or("error", |t| t.name()), lexer.slice()));
    }
    tokens.join(" ")
}

macro_rules! check {
    ($grammar:ident, $text:expr, $expected:expr $(,)?) => {
        assert_eq!(shown($grammar::Token::lexer($text)), $expected)
    };
}

#[test]
fn literals_of_parser_rules_come_first_unless_a_rule_stands_for_them() {
    check!(
        combined,
        "if iffy else += =+ + ' é",
        r"'if'<if> NAME<iffy> ELSE<else> '+='<+=> PLUS_EQ<=+> PLUS<+> '\''<'> 'é'<é>"
    );
    check!(combined, "no token", "NAME<no> NAME<token>");
}

#[test]
fn names_that_collide_get_numbers() {
    let tokens: Result<Vec<_>, _> =
        combined::Token::lexer("+ ++ =+ += SELF self ! _ 2d é").collect();
    let expected = "[Plus, Plus2, PlusEq, PlusEq2, Self2, Self3, Error, Underscore, N2d, U00E9]";
    assert_eq!(format!("{:?}", tokens.unwrap()), expected);
}

#[test]
fn case_is_ignored_as_antlr_ignores_it() {
    check!(
        sets,
        "Id ID SeLeCt #aF0 !w %_ ^É",
        "EXACT<Id> WORD<ID> SELECT<SeLeCt> HEX<#aF0> NOT_X<!w> MIXED<%_> CAPITAL<^É>"
    );
    // Not before a negation, in a range of mixed case, in a property, or beyond the two plain cases.
    check!(sets, "!X %A ^a ſ", "error<!> WORD<X> error<%> WORD<A> error<^> WORD<a> error<ſ>");
}

#[test]
fn sets_and_escapes() {
    check!(sets, r"=-b]\e =ed", r"DASHES<=-b]\e> DASHES<=e> WORD<d>");
    check!(
        sets,
        "\t\x08\x0C'\\🦀🐍λΩ→&1",
        "ESCAPES<\t\x08\x0C'\\> PAIR<🦀🐍> GREEK<λΩ> ARROW<→> NOT_LETTER<&1>"
    );
}

#[test]
fn channels_are_numbered_and_a_called_rule_loses_its_commands() {
    check!(commands, "a #b\n 1 .", "NAME<a> SPACE< >@1 NOTE<#b\n >@2 NUMBER<1> SPACED_DOT< .>");
}

#[test]
fn a_channel_lasts_for_one_token() {
    check!(combined, "a\tb#\n", "NAME<a> TAB<\t>@1 NAME<b> HASH<#>@5 TAB<\n>@1");
}

#[test]
fn a_match_that_reads_eof_beats_an_earlier_rule() {
    check!(commands, "a b", "NAME<a> SPACE< >@1 LAST<b>");
    check!(commands, "#b", "NOTE<#b>@2");
}

#[test]
fn more_joins_matches_and_keeps_their_channel_until_a_skip() {
    check!(
        commands,
        r#""a long string"1"a~b"2"#,
        r#"STRING<"a long string">@7 NUMBER<1> STRING<b"> NUMBER<2>"#
    );
    check!(commands, "1\"open", "NUMBER<1>");
}

#[test]
fn empty_tokens_change_modes() {
    check!(
        commands,
        "<12a and some more ",
        "TAG<<> DIGITS<12> LEAVE<> NAME<a> SPACE< >@1 NAME<and> SPACE< >@1 NAME<some> SPACE< >@1 NAME<more> SPACE< >@1"
    );
    check!(commands, "<", "TAG<<>");
    check!(commands, "", "NUMBER<>");
}

#[test]
fn where_antlr_would_loop_or_throw_there_is_an_error() {
    check!(commands, "A)", "error<A> error<)>");
    check!(commands, "?ab", "SPIN<?> error<a> error<b>");
}

#[test]
fn rules_recurse() {
    check!(recursive, "/* a /* b /* c */ */ */ x", "COMMENT</* a /* b /* c */ */ */> NAME<x>");
    check!(recursive, "/* a */ x /* b */", "COMMENT</* a */> NAME<x> COMMENT</* b */>");
    check!(recursive, "/* /* a */ x", "COMMENT</* /* a */> NAME<x>");
    check!(
        recursive,
        "(a (b [[c(d)]])) (((a",
        "GROUP<(a (b [[c(d)]]))> PAREN<(> PAREN<(> PAREN<(> NAME<a>"
    );
    check!(recursive, "{{{}}}{{{a}", "OPEN_TO_END<{{{}}}> OPEN_TO_END<{{{a}>");
    check!(recursive, r#""a\"b" "c\" x"#, r#"TEXT<"a\"b"> TEXT<"c\"> NAME<x>"#);
}

#[test]
fn recursion_is_bounded_except_at_the_end_of_a_rule() {
    let first =
        |text: String| recursive::Token::lexer(&text).next().unwrap().map_err(|e| e.reason());
    let nest = |depth| "(".repeat(depth) + &")".repeat(depth);
    assert_eq!(first(nest(2_000)), Ok(recursive::Token::Group));
    assert_eq!(first(nest(20_000)), Err(Reason::RecursionLimit));
    assert_eq!(recursive::Token::lexer(&"-".repeat(20_000)).count(), 1);
}

#[test]
fn a_class_spelled_as_many_alternatives_is_one_class() {
    let folder = tempfile::tempdir().unwrap();
    let ranges: Vec<String> = (0..800)
        .map(|n| format!("'\\u{:04X}'..'\\u{:04X}'", 0x1000 + 4 * n, 0x1001 + 4 * n))
        .collect();
    let path = folder.path().join("Wide.g4");
    std::fs::write(
        &path,
        format!("lexer grammar Wide; A: L+; B: L+ '!'; fragment L: {};", ranges.join("|")),
    )
    .unwrap();
    let code = lexgen_build::GrammarFile::new(path).max_states(10).generate().unwrap();
    assert!(code.contains("class_count: 3,"));
}

#[test]
fn a_lossless_lexer_keeps_what_more_collected_at_the_end() {
    use commands::Token::{Digits, Last, Name};
    let pieces: Vec<_> = commands::Token::lexer("a\"b~c").lossless(Digits, Last).collect();
    assert_eq!(pieces[0], (Name, "a"));
    assert_eq!(pieces.iter().map(|&(_, text)| text).collect::<String>(), "a\"b~c");
    let pieces: Vec<_> = commands::Token::lexer("a\"bc").lossless(Digits, Last).collect();
    assert_eq!(pieces, [(Name, "a"), (Last, "\"bc")]);
}

#[test]
fn a_grammar_may_have_no_token() {
    mod only_skips {
        lexgen::include_lexer!("OnlySkips");
    }
    check!(only_skips, " x ", "error<x>");
}
