use lexgen::Span;

use super::*;

/// The texts of the tokens, with a name for those that have no visible text.
fn words(source: &str) -> String {
    let word = |(token, span): (Result<Token, Error>, Span)| match token {
        Ok(Token::EndMarker) => None,
        Ok(token @ (Token::Newline | Token::Nl | Token::Indent | Token::Dedent)) => {
            Some(token.name().to_owned())
        }
        Ok(Token::FStringMiddle) => Some(format!("<{}>", &source[span])),
        Ok(_) => Some(source[span].to_owned()),
        Err(_) => Some("Error".to_owned()),
    };
    Token::lexer(source).spanned().filter_map(word).collect::<Vec<_>>().join(" ")
}

fn line(source: &str) -> String {
    words(source).strip_suffix(" Newline").unwrap().to_owned()
}

fn first_error(source: &str) -> Error {
    Token::lexer(source).find_map(Result::err).unwrap()
}

#[test]
fn gives_kinds_and_spans() {
    let tokens: Vec<_> = Token::lexer("if é:\r\n  1\nmatch").spanned().collect();
    let expected = [
        (Token::If, 0..2),
        (Token::Name, 3..5),
        (Token::Colon, 5..6),
        (Token::Newline, 6..8),
        (Token::Indent, 8..10),
        (Token::Number, 10..11),
        (Token::Newline, 11..12),
        (Token::Dedent, 12..12),
        (Token::Name, 12..17),
        (Token::Newline, 17..17),
        (Token::EndMarker, 17..17),
    ];
    assert_eq!(tokens, expected.map(|(token, span)| (Ok(token), span)));
}

#[test]
fn one_line_can_close_several_blocks() {
    assert_eq!(
        words("a\n b\n  c\né\n"),
        "a Newline Indent b Newline Indent c Newline Dedent Dedent é Newline"
    );
}

#[test]
fn blank_lines_and_comments_change_no_block() {
    assert_eq!(
        words("a\n  b #x\n\n #y\n  c\n"),
        "a Newline Indent b #x Newline Nl #y Nl c Newline Dedent"
    );
}

#[test]
fn brackets_and_backslashes_join_lines() {
    assert_eq!(words("a([\n  b #x\n]) \\\n c\n"), "a ( [ Nl b #x Nl ] ) c Newline");
    assert_eq!(words("a\n  \\\n b\n\\\n  c"), "a Newline Indent b Newline c Newline Dedent");
}

#[test]
fn the_first_line_is_like_any_other() {
    for mark in ["", "\u{FEFF}"] {
        assert_eq!(words(&format!("{mark}\na")), "Nl a Newline");
        assert_eq!(words(&format!("{mark}#x\na")), "#x Nl a Newline");
        assert_eq!(words(&format!("{mark} #x\na")), "#x Nl a Newline");
        assert_eq!(words(&format!("{mark} \na")), "Nl a Newline");
        assert_eq!(words(&format!("{mark} a")), "Indent a Newline Dedent");
    }
}

#[test]
fn the_end_closes_the_line_and_all_blocks() {
    assert_eq!(words(""), "");
    assert_eq!(words("a\n b"), "a Newline Indent b Newline Dedent");
    assert_eq!(words("a\n b\n  "), "a Newline Indent b Newline Nl Dedent");
    assert_eq!(words("a\n b\n#x"), "a Newline Indent b Newline #x Nl Dedent");
}

#[test]
fn reads_numbers_and_strings() {
    assert_eq!(line("1if 0x_f 1_0.e-1j 1..a .5"), "1 if 0x_f 1_0.e-1j 1. . a .5");
    assert_eq!(line(r#"Rb'\'' ur"" """a""b\""""''"#), r#"Rb'\'' ur "" """a""b\"""" ''"#);
}

#[test]
fn f_strings_nest() {
    assert_eq!(line("f'a{f'{ {1: 2}[1] }'}b'"), "f' <a> { f' { { 1 : 2 } [ 1 ] } ' } <b> '");
    assert_eq!(line("f'''a''{b #x\n}'c'''"), "f''' <a''> { b #x Nl } <'c> '''");
}

#[test]
fn f_strings_have_escapes() {
    assert_eq!(line(r"f'a{{{b}}}\{c}\''"), r"f' <a{> { b } <}> <\> { c } <\'> '");
    assert_eq!(line(r"f'\N{DASH}a' Rf'\N{b}'"), r"f' <\N{DASH}> <a> ' Rf' <\N> { b } '");
}

#[test]
fn fields_have_formats() {
    assert_eq!(line("f'{a!r:>{b}}{c:=9}'"), "f' { a ! r : <>> { b } <> } { c : <=9> } '");
    assert_eq!(line("f'{(a:=1)!=b=}'"), "f' { ( a := 1 ) != b = } '");
    assert_eq!(line(r"f'{a:\N{DASH}}'"), r"f' { a : <\N{DASH}> <> } '");
    assert_eq!(line(r"rf'{a:\N{b}}'"), r"rf' { a : <\N> { b } <> } '");
}

#[test]
fn refuses_inconsistent_indentation() {
    assert_eq!(first_error("a\n    b\n  c").span(), 8..10);
    assert_eq!(first_error("a\n\tb\n        c").span(), 5..13);
}

#[test]
fn refuses_what_is_never_opened_or_closed() {
    for source in ["a)", "(a", "'a\n'", "'''a''", "f'a", "f'{a", "f'}'", "a ? b", "\\a"] {
        assert!(words(source).contains("Error"), "{source}");
    }
}

#[test]
fn a_stream_gives_the_same_tokens() {
    let source = "if a:\r\n  f'''{b:{c}}}}''' #x\n\n  if (d,\n e):\n    f\ng";
    let stream = Token::stream(OneByte(source.as_bytes())).map(Result::unwrap);
    assert_eq!(stream.collect::<Vec<_>>(), Token::lexer(source).collect::<Vec<_>>());
}

struct OneByte<'a>(&'a [u8]);

impl std::io::Read for OneByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}
