//! `emit`, `at_end` and indentation.

use std::io::ErrorKind;

use lexgen::{Error, Indent, Indentation, Lexer, Lexgen, Reason, Skip, StreamErrorKind};
use lexgen_tests::listed;
use lexgen_tests::reading::{Script, streamed};

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(error = Error, extras = Indentation, skip " +", skip("\n *", line), at_end = finish)]
enum Block {
    #[regex("[a-z]+")]
    Name,
    #[token("'", push = "default")]
    Quote,
    In,
    Out,
}

fn line(lex: &mut Lexer<Block>) -> Result<Skip, Error> {
    let (blanks, end) = (&lex.slice()[1..], lex.span().end);
    match lex.extras.line(blanks)? {
        Indent::Deeper => lex.emit(Block::In, end - blanks.len()..end),
        Indent::Same => {}
        Indent::Shallower(count) => (0..count).for_each(|_| lex.emit(Block::Out, end..end)),
    }
    Ok(Skip)
}

fn finish(lex: &mut Lexer<Block>) -> Result<(), &'static str> {
    (0..lex.extras.close_all()).for_each(|_| lex.emit(Block::Out, lex.span()));
    if lex.mode_depth() > 0 { Err("open quote") } else { Ok(()) }
}

#[test]
fn emitted_tokens_take_the_place_of_a_skip_and_the_end_closes_all() {
    let expected = "Name 0..1, In 2..3, Name 3..4, In 5..8, Name 8..9, error 9..12, Name 12..13, Out 14..14, \
                    Out 14..14, Quote 14..15, In 16..17, Name 17..18, error 18..18, Out 18..18";
    let text = "a\n b\n   c\n  d\n'\n e";
    assert_eq!(listed(Block::lexer(text)), expected);
    for length in 1..text.len() {
        assert_eq!(streamed(Block::stream(Script::in_pieces(text.as_bytes(), length))), expected);
    }
    let by_items: Vec<_> = Block::stream(text.as_bytes()).map(Result::unwrap).collect();
    assert_eq!(by_items, Block::lexer(text).collect::<Vec<_>>());
    let pieces: String =
        Block::lexer(text).lossless(Block::Name, Block::Name).map(|(_, text)| text).collect();
    assert_eq!(pieces, text);
}

#[test]
fn only_the_real_end_runs_at_end_and_only_once() {
    let mut lexer = Block::lexer("\n a");
    assert_eq!([lexer.by_ref().count(), lexer.count()], [3, 0]);
    assert_eq!(listed(Lexer::<Block>::new_partial("\n a ")), "In 1..2, Name 2..3");
    let invalid = streamed(Block::stream(&b"\n a\xFFb"[..]));
    assert_eq!(invalid, "In 1..2, Name 2..3, invalid UTF-8 at byte 3, Name 4..5, Out 5..5");
    let failing = streamed(Block::stream(Script::of([Ok(b"\n a "), Err(ErrorKind::BrokenPipe)])));
    assert_eq!(failing, "In 1..2, Name 2..3, cannot read at byte 4: broken pipe");
}

#[test]
fn the_queue_goes_with_peek_clone_and_checkpoints() {
    let mut lexer = Block::lexer("\n a\n  b\nc");
    assert_eq!(lexer.nth(4), Some(Ok(Block::Out)));
    let (checkpoint, rest) = (lexer.checkpoint(), "Out 8..8, Name 8..9");
    assert_eq!((lexer.peek(), lexer.remainder()), (Some(Ok(Block::Out)), "c"));
    assert_eq!(listed(lexer.clone()), rest);
    for _ in 0..2 {
        assert_eq!(lexer.by_ref().count(), 2);
        lexer.rewind(&checkpoint);
    }
    assert_eq!(listed(lexer), rest);
    assert_eq!(listed(Lexer::<Block>::resume("c", &checkpoint)), "Out 0..0, Name 0..1");
    assert!(!checkpoint.same_context(&checkpoint));
}

#[test]
fn tabs_go_to_multiples_of_eight_and_may_not_decide() {
    let mut levels = Indentation::default();
    let mut line = |blanks| levels.line(blanks).map_err(|error| error.reason());
    assert_eq!(
        [line("\t"), line("\t x"), line("  \x0C\t")],
        [Ok(Indent::Deeper), Ok(Indent::Deeper), Ok(Indent::Shallower(1))]
    );
    assert_eq!(
        [line("        "), line("  "), line("\t")],
        [Err(Reason::InconsistentTabs), Err(Reason::UnmatchedDedent), Ok(Indent::Same)]
    );
}

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip("[a-z]+", split), skip("!", |lex| [(); 2].into_iter().for_each(|()| lex.emit(Piece::Foreign("x"), 0..0))))]
enum Piece<'s> {
    Letter(&'s str),
    Count { letters: usize, first: Option<&'s str> },
    Foreign(&'s str),
}

fn split<'s>(lex: &mut Lexer<'s, Piece<'s>>) {
    let (word, span) = (lex.slice(), lex.span());
    for index in 0..word.len() {
        lex.emit(Piece::Letter(&word[index..=index]), span.start + index..span.start + index + 1);
    }
    lex.emit(Piece::Count { letters: word.len(), first: word.get(..1) }, span);
}

#[test]
fn borrowing_tokens_wait_in_a_checkpoint_and_in_a_dropped_batch() {
    let expected = [Piece::Letter("b"), Piece::Count { letters: 2, first: Some("a") }].map(Ok);
    let mut lexer = Piece::lexer("ab");
    lexer.next();
    let checkpoint = lexer.checkpoint();
    lexer.by_ref().count();
    lexer.rewind(&checkpoint);
    assert_eq!(lexer.collect::<Vec<_>>(), expected);

    let (mut stream, mut tokens) = (Piece::stream("ab".as_bytes()), Vec::new());
    while let Some(mut batch) = stream.next_batch().unwrap() {
        tokens.extend(batch.next().map(|token| format!("{token:?}")));
    }
    assert_eq!(tokens[1..], expected.map(|token| format!("{token:?}")));
}

#[test]
fn a_token_that_borrows_other_text_cannot_wait_in_a_stream() {
    let mut stream = Piece::stream("!a".as_bytes());
    assert!(stream.next_batch().unwrap().unwrap().next().is_some());
    assert!(matches!(stream.next_batch().unwrap_err().kind(), StreamErrorKind::QueueLost));
    assert!(stream.next_batch().unwrap().is_none());
}

#[test]
fn a_lexer_that_is_not_used_again_does_not_keep_its_source_borrowed() {
    let mut text = String::from("ab");
    let mut lexer = Piece::lexer(&text);
    assert!(lexer.next().is_some());
    text.clear();
}

#[test]
fn a_checkpoint_keeps_slices_however_their_type_is_spelled() {
    use std::borrow::Cow;

    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(type S = &str)]
    enum Token<S> {
        #[regex("[a-z]+")]
        Name(S),
    }

    type Text<'s> = Cow<'s, str>;

    #[derive(Lexgen, Clone, Debug, PartialEq)]
    enum Aliased<'s> {
        #[regex("[a-z]+", |lex| Cow::from(lex.slice()))]
        Name(Text<'s>),
    }

    let saved = Token::lexer(&String::from("a")).checkpoint();
    assert_eq!(Lexer::resume("b", &saved).next(), Some(Ok(Token::Name("b"))));

    let mut lexer = Aliased::lexer("ab");
    let tokens = [Cow::from(&lexer.source()[1..]), Cow::Owned("x".into())].map(Aliased::Name);
    for token in tokens.clone() {
        lexer.emit(token, 0..0);
    }
    lexer.rewind(&lexer.checkpoint());
    assert!(lexer.flatten().take(2).eq(tokens));
}

#[test]
fn tokens_of_a_generic_enum_can_be_peeked_at() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    enum Token<X> {
        #[token("a")]
        A,
        Other(X),
    }

    let mut lexer = Token::lexer("a");
    lexer.emit(Token::Other(7), 0..0);
    assert_eq!([lexer.peek(), lexer.clone().next()], [const { Some(Ok(Token::Other(7))) }; 2]);
}

#[test]
fn a_long_queue_is_not_copied_with_each_checkpoint() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    static COPIES: AtomicUsize = AtomicUsize::new(0);

    #[derive(Lexgen)]
    #[lexgen(at_end = |lex| (0..1000).for_each(|_| lex.emit(Token::A, 0..0)))]
    enum Token {
        #[token("a")]
        A,
    }

    impl Clone for Token {
        fn clone(&self) -> Self {
            COPIES.fetch_add(1, Relaxed);
            Self::A
        }
    }

    let (mut lexer, mut count) = (Token::lexer(""), 0);
    while lexer.next().is_some() {
        lexer.rewind(&lexer.clone().checkpoint());
        count += 1;
    }
    assert_eq!([count, Token::stream(std::io::empty()).count()], [1000; 2]);
    assert!(COPIES.load(Relaxed) <= 4000);
}
