//! Buffers of tokens. The random tests compare many more lexers, on short texts.

use std::fmt::Debug;
use std::sync::atomic::{AtomicUsize, Ordering};

use lexgen::__private::probe;
use lexgen::{Error, Lexer, Lexgen, Reason, Source, Span, Tokens, par_tokenize, tokenize};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\s+", skip "//.*", skip r"(?s)/\*.*?\*/", error = Error)]
enum Code {
    #[token("fn")]
    #[token("let")]
    #[token("match", ignore(case))]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[regex(r"[-+*/<>=!&|]=?|[(){}\[\];:,.]|->|::|\.\.\.")]
    Sign,
}

const SOURCE: &str = r#"fn größe(a: i32) -> f64 { // 注释 "
    let x1 = a.b(1.5e-3, 2..., 7e) <= 0x1F; /* " */ MATCH "a \" /* 字" => fnord::let_ # ;
}
"#;

type Items<Token, Error> = Vec<(Result<Token, Error>, Span)>;

fn owned<Token: Clone, Error: Clone>(tokens: &Tokens<Token, Error>) -> Items<Token, Error> {
    tokens.iter().map(|(item, span)| (item.cloned().map_err(Clone::clone), span)).collect()
}

/// Returns how many tokens came in bulk on one thread.
#[track_caller]
fn agrees<'s, Token>(source: &'s Token::Source) -> usize
where
    Token: Lexgen<'s, Source: Source + Sync, Extras: Default, Error: Clone + PartialEq + Send>,
    Token: Clone + Debug + PartialEq + Send,
{
    let (expected, before): (Vec<_>, _) =
        (Lexer::<Token>::new(source).spanned().collect(), probe::in_bulk());
    // A failure would print megabytes with `assert_eq`.
    let differs_at = |found: Items<_, _>| {
        (0..=expected.len()).find(|&index| found.get(index) != expected.get(index))
    };
    assert_eq!(differs_at(owned(&tokenize::<Token>(source).unwrap())), None);
    let in_bulk = probe::in_bulk() - before;
    assert_eq!(differs_at(owned(&par_tokenize::<Token>(source).unwrap())), None, "on threads");
    in_bulk
}

#[test]
fn source_code_is_skimmed_at_every_offset_in_a_frame() {
    let text = SOURCE.repeat(12);
    for shift in 0..=64 {
        let text = " ".repeat(shift) + &text;
        assert!(agrees::<Code>(&text) > 100);
        probe::with_tiny_blocks(|| agrees::<Code>(&text));
    }
}

#[test]
fn a_text_may_end_anywhere() {
    let text = SOURCE.repeat(12);
    for end in (text.len() - SOURCE.len()..text.len()).filter(|&end| text.is_char_boundary(end)) {
        agrees::<Code>(&Box::<str>::from(&text[..end]));
    }
    assert!(tokenize::<Code>("").unwrap().is_empty());
}

#[test]
fn threads_give_the_same_tokens_where_guesses_are_right_and_where_they_are_wrong() {
    let lines = "let x = f(1);\n".repeat(12_000);
    agrees::<Code>(&SOURCE.repeat(2000));
    agrees::<Code>(&format!("a /* {lines} */ b {lines}"));
    agrees::<Code>(&format!("a /* {lines}"));
    agrees::<Code>(&"\"a);\nb\" ".repeat(20_000));
}

#[test]
fn extras_see_every_token_in_order() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(skip r"\s+", extras = usize)]
    enum Counted {
        #[regex("[a-z]+;", |lex| { lex.extras += 1; lex.extras })]
        Word(usize),
    }

    let text = "word;\n".repeat(30_000);
    agrees::<Counted>(&text);
    let (mut lexer, mut tokens) = (Counted::lexer_with_extras(&text, 5), Tokens::new());
    tokens.fill(&mut lexer).unwrap();
    assert_eq!((tokens.tokens()[0].clone(), lexer.extras), (Counted::Word(6), 30_005));
}

#[test]
fn a_panic_in_a_guess_is_dropped_and_a_real_one_is_not() {
    static PANICS: AtomicUsize = AtomicUsize::new(0);

    fn refuse(_: &mut Lexer<Touchy>) {
        PANICS.fetch_add(1, Ordering::Relaxed);
        panic!("no `!`");
    }

    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(skip r"\s+", skip "<[^>]*>")]
    enum Touchy {
        #[regex("[a-z;]+")]
        Word,
        #[token("!", refuse)]
        Bang,
    }

    let text = "a <b;\n ! c;\n ! d;\n ! e;\n ! f;\n !> g ".repeat(5);
    probe::with_tiny_blocks(|| agrees::<Touchy>(&text));
    assert!(PANICS.load(Ordering::Relaxed) > 0);
    let text = "a;\n".repeat(60_000) + "! b";
    assert!(std::panic::catch_unwind(|| par_tokenize::<Touchy>(&text)).is_err());
}

#[test]
fn guesses_do_not_each_read_to_the_end() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(skip r"\s+", skip r"(?s)/\*.*?\*/", skip_nested("{", "}"))]
    enum Calling {
        #[regex(r"[a-z]+|[;/*]|\[[^\]]*\]")]
        Any,
        #[regex("[0-9]+", |lex| lex.slice().len())]
        Number(usize),
    }

    // A guess starts inside the brackets, and opens a comment there.
    for opener in ["/*", "{"] {
        let text = format!("ab [x;\n{opener}] cd ef gh ij kl mn op qr st uv wx yz\n").repeat(2000);
        let before = probe::steps();
        let tokens = probe::with_tiny_blocks(|| par_tokenize::<Calling>(&text)).unwrap();
        assert!(probe::steps() - before < 50 * text.len(), "{}", probe::steps() - before);
        assert!(tokens == tokenize(&*text).unwrap());
    }
}

#[test]
fn a_small_stack_is_enough() {
    #[derive(Lexgen, Debug)]
    #[lexgen(skip " +")]
    enum Word {
        #[regex("[a-z]+")]
        Any,
    }

    let thread = std::thread::Builder::new().stack_size(128 << 10);
    let count = thread.spawn(|| tokenize::<Word>(&"ab ".repeat(1000)).unwrap().len());
    assert_eq!(count.unwrap().join().unwrap(), 1000);
}

#[test]
fn items_are_found_by_index_and_by_offset() {
    let tokens = tokenize::<Code>("# ab #  12#").unwrap();
    let error = |span: Span| Error::new(span, Reason::Unmatched);
    assert_eq!((tokens.len(), tokens.iter().len()), (5, 5));
    assert_eq!(tokens.get(1), Some((Ok(&Code::Name), 2..4)));
    assert_eq!(tokens.get(2), Some((Err(&error(5..6)), 5..6)));
    assert_eq!((tokens.get(5), tokens.channel(4), tokens.channel(5)), (None, Some(0), None));
    let indices: Vec<_> = (0..12).map(|offset| tokens.index_at(offset).unwrap_or(9)).collect();
    assert_eq!(indices, [0, 9, 1, 1, 9, 2, 9, 9, 3, 3, 4, 9]);
    assert_eq!(tokens.tokens(), [Code::Name, Code::Number]);
    assert_eq!((tokens.starts(), tokens.ends()), (&[2, 8][..], &[4, 10][..]));
    assert_eq!(tokens.errors().map(|(_, span)| span).collect::<Vec<_>>(), [0..1, 5..6, 10..11]);
}

#[test]
fn a_buffer_is_filled_again_in_place() {
    let text = SOURCE.repeat(50);
    let mut tokens = tokenize::<Code>(&text).unwrap();
    let (first, address) = (tokens.clone(), tokens.starts().as_ptr());
    tokens.fill(&mut Code::lexer("x")).unwrap();
    assert_eq!(tokens.tokens(), [Code::Name]);
    tokens.fill(&mut Code::lexer(&text)).unwrap();
    assert!(tokens == first && tokens.starts().as_ptr() == address);
}

#[test]
fn a_partial_lexer_fills_it_with_the_tokens_that_are_whole() {
    let text = SOURCE.repeat(20) + "unfinis";
    let (mut lexer, mut tokens) = (Lexer::<Code>::new_partial(&text), Tokens::new());
    let expected: Vec<_> = lexer.clone().spanned().collect();
    tokens.fill(&mut lexer).unwrap();
    assert!(owned(&tokens) == expected);
    assert_eq!(lexer.remainder().trim_start(), "unfinis");
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_text_of_four_gibibytes_is_refused() {
    #[derive(Lexgen, Debug)]
    #[lexgen(utf8 = false)]
    enum Zeros {
        #[regex(r"\x00+")]
        Run,
    }

    // Its pages are never touched.
    let text = vec![0; 1 << 32];
    let message = tokenize::<Zeros>(&text).unwrap_err().to_string();
    assert!(message.starts_with("a text of 4294967296 bytes is too long"), "{message}");
    assert!(par_tokenize::<Zeros>(&text).is_err());
}
