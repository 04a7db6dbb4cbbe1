//! Streams give the tokens of the whole input, however it arrives.

use std::io::{self, ErrorKind, Read};

use lexgen::{Lexer, Lexgen, Source, StreamErrorKind, Streamable};
use lexgen_tests::listed;
use lexgen_tests::reading::{Script, streamed};

mod commands {
    lexgen::include_lexer!("Commands");
}
mod recursive {
    lexgen::include_lexer!("Recursive");
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"\s+", skip_nested("/*", "*/"), error = lexgen::Error)]
enum Token {
    #[regex(r"\p{L}+")]
    Name,
    #[regex(r"[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    Real,
    #[token("..")]
    Range,
    #[regex("(?m)^#")]
    Title,
    #[regex("^!")]
    Start,
    #[token(";")]
    End,
    #[token("\"", push = "string")]
    #[token("\"", mode = "string", pop)]
    Quote,
    #[regex("[^\"]+", mode = "string")]
    Text,
}

#[track_caller]
fn assert_any_cut<T>(text: &str)
where
    T: Streamable<Extras = ()> + for<'s> Lexgen<'s, Source = str, Extras = ()>,
{
    let (expected, bytes) = (listed(T::lexer(text)), text.as_bytes());
    for cut in 1..=text.len() {
        assert_eq!(streamed(T::stream(bytes[..cut].chain(&bytes[cut..]))), expected, "at {cut}");
        assert_eq!(streamed(T::stream(Script::in_pieces(bytes, cut))), expected, "every {cut}");
    }
}

#[test]
fn cuts_change_no_token() {
    assert_any_cut::<Token>("\u{FEFF}!é𝑥 3..5 3. # !\n# \"a\n b\" /* /* */ */ ?? x\u{FEFF}! /* ");
    assert_any_cut::<Token>("!!! ! !");
    assert_any_cut::<commands::Token>("a \"b c\" \"d~e\" #x\n <12<b ?z");
    assert_any_cut::<commands::Token>("a . ) #x\n\"open");
    assert_any_cut::<commands::Token>("one last");
    assert_any_cut::<recursive::Token>("/* a /* b /* c */ */ */ (a (b [[c(d)]])) (((a {{{}}}{{{a}");
}

#[test]
fn text_channel_and_mode_come_with_each_token() {
    let mut stream = commands::Token::stream(Script::in_pieces(b"a \"bc\"<1", 1));
    let mut seen = Vec::new();
    while let Some(token) = stream.next() {
        let name = token.unwrap().unwrap().name();
        seen.push(format!("{name} {} {} {}", stream.slice(), stream.channel(), stream.mode()));
    }
    let expected = [
        "NAME a 0 DEFAULT_MODE",
        "SPACE   1 DEFAULT_MODE",
        "STRING \"bc\" 7 DEFAULT_MODE",
        "TAG < 0 TAGGED",
        "DIGITS 1 0 TAGGED",
    ];
    assert_eq!(seen, expected);
    assert!(stream.next().is_none());
}

#[test]
fn invalid_utf8_is_reported_in_its_place() {
    let text = b"ab \xC3\xA9\xFF!cd\xE2\x82 e \xF0\x9F";
    for length in 1..=text.len() {
        assert_eq!(
            streamed(Token::stream(Script::in_pieces(text, length))),
            "Name 0..2, Name 3..5, invalid UTF-8 at byte 5, error 6..7, Name 7..9, \
             invalid UTF-8 at byte 9, Name 12..13, invalid UTF-8 at byte 14"
        );
    }
    assert_eq!(streamed(Token::stream(&b"\x80#"[..])), "invalid UTF-8 at byte 0, error 1..2");
}

#[test]
fn a_failed_read_comes_after_the_tokens_before_it() {
    let script = || Script::of([Ok(b"a; b"), Ok(b"c"), Err(ErrorKind::BrokenPipe), Ok(b"d")]);
    assert_eq!(
        streamed(Token::stream(script())),
        "Name 0..1, End 1..2, cannot read at byte 5: broken pipe"
    );
    let mut stream = Token::stream(script());
    let error = stream.find_map(Result::err).unwrap();
    assert_eq!((error.offset(), stream.slice(), stream.span()), (5, "bc", 3..5));
    assert_eq!(io::Error::from(error).kind(), ErrorKind::BrokenPipe);
}

#[test]
fn a_token_comes_as_soon_as_it_is_whole() {
    let long = "x".repeat(100_000);
    for (text, end) in [(format!("{long};"), 100_001), (format!("/*/*{long}*/*/;"), 100_009)] {
        let mut script = Script::in_pieces(text.as_bytes(), 10);
        script.0.extend([Err(ErrorKind::WouldBlock), Ok(b"y".into())]);
        let tail = format!(
            "End {}..{end}, cannot read at byte {end}: operation would block, Name {end}..{}",
            end - 1,
            end + 1
        );
        assert!(streamed(Token::stream(script)).ends_with(&tail));
    }
}

#[test]
fn the_limit_on_a_token_holds_for_any_cut() {
    let text = b"abcde abcde abcdef a";
    for length in 1..=text.len() {
        let stream = Token::stream(Script::in_pieces(text, length)).max_token_length(5);
        assert_eq!(
            streamed(stream),
            "Name 0..5, Name 6..11, the token at byte 12 is longer than the limit of 5 bytes"
        );
    }
    let mut endless = Token::stream(b"/*".chain(io::repeat(b'x'))).max_token_length(100_000);
    let error = endless.next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), StreamErrorKind::TokenTooLong { limit: 100_000, .. }));
    assert!(endless.next().is_none());
}

#[test]
fn errors_and_callbacks_see_offsets_in_the_stream() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = Vec<usize>, error = lexgen::Error)]
    #[lexgen(skip("\n", |lex| lex.extras.push(lex.span().end)))]
    enum Line {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
    }
    let text = "1\n22\n33\n444\n?\n";
    let mut stream = Line::stream(Script::in_pieces(text.as_bytes(), 1));
    let tokens: Vec<_> = stream.by_ref().map(Result::unwrap).collect();
    assert_eq!(tokens, Line::lexer(text).collect::<Vec<_>>());
    assert_eq!(stream.extras(), &[2, 5, 8, 12, 14]);

    let mut stream = Token::stream(Script::in_pieces(b"one two three ?", 1));
    assert_eq!(stream.find_map(|token| token.unwrap().err()).unwrap().span(), 14..15);
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(utf8 = false)]
enum Frame<'s> {
    #[regex(b"[0-9]:", payload)]
    Payload(&'s [u8]),
}

fn payload<'s>(lexer: &mut Lexer<'s, Frame<'s>>) -> Option<&'s [u8]> {
    let payload = lexer.remainder().slice(0..usize::from(lexer.slice()[0] - b'0'))?;
    lexer.bump(payload.len());
    Some(payload)
}

#[test]
fn callbacks_read_ahead_and_tokens_borrow() {
    let text = b"3:\xFF1:9:1234567890:2:a";
    for length in 1..=text.len() {
        let mut stream = Frame::stream(Script::in_pieces(text, length)).read_ahead(9);
        let mut whole = Frame::lexer(text);
        // A batch that is dropped early loses nothing.
        while let Some(mut batch) = stream.next_batch().unwrap() {
            if let Some(frame) = batch.next() {
                assert_eq!((Some(frame), batch.slice()), (whole.next(), whole.slice()));
            }
        }
        assert_eq!(whole.next(), None);
    }
}

#[test]
#[should_panic = "its stream needs `Stream::read_ahead`"]
fn reading_ahead_must_be_asked_for() {
    streamed(Frame::stream(&b"1:a"[..]));
}

#[test]
#[should_panic = "cannot morph"]
fn a_callback_cannot_morph_and_so_lose_the_offsets_of_the_stream() {
    #[derive(Lexgen)]
    enum Inner {
        #[token("b")]
        B,
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip "[ b]")]
    enum Outer {
        #[token("a", |lex| lex.clone().morph::<Inner>().spanned().next().map(|(_, at)| at.start))]
        A(usize),
    }
    streamed(Outer::stream(&b"ab "[..]).read_ahead(2));
}
