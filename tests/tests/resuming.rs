//! Input in chunks, and an editor that lexes only the lines whose context has changed.

use lexgen::{Checkpoint, Lexer, Lexgen};
use lexgen_tests::listed;

/// No token goes past the end of a line.
#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip(r"[ \n]", mode = "*"))]
enum Token<'s> {
    #[regex(r"\b[a-z]+")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Number,
    #[regex("(?m)^#.*")]
    Heading,
    #[regex("^!")]
    First,
    #[token("/", after(Name, Number))]
    Slash,
    #[regex("/[a-z]*/", not_after(Name, Number))]
    Pattern,
    #[token("-", preceded_by = r"-\n?")]
    MoreDashes,
    #[token("-")]
    Dash,
    #[token("(", mode = "*", push = "comment")]
    Open,
    #[token(")", mode = "comment", pop)]
    Close,
    #[regex(r"[^() \n]+", mode = "comment")]
    Remark,
}

type Saved = Checkpoint<Token<'static>>;
/// A token's name, and its span in its line or text.
type Found = (&'static str, usize, usize);

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        usize::try_from(self.0 >> 33).unwrap() % bound
    }

    fn text(&mut self, most_pieces: usize) -> String {
        let pieces = [
            "ab", "1", " ", " ", "#", "!", "/", "/", "-", "-", "\u{FEFF}", "(x)", "((y", ")", ")",
            ")", ")",
        ];
        (0..self.below(most_pieces + 1)).map(|_| pieces[self.below(pieces.len())]).collect()
    }
}

fn drain<'s>(lexer: &mut Lexer<'s, Token<'s>>, offset: usize, found: &mut Vec<Found>) {
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        found.push((
            token.map_or("error", |token| token.name()),
            offset + span.start,
            offset + span.end,
        ));
    }
}

fn whole(text: &str) -> Vec<Found> {
    let mut found = Vec::new();
    drain(&mut Token::lexer(text), 0, &mut found);
    found
}

#[test]
fn a_resumed_lexer_knows_its_mode_its_previous_token_and_the_text_before() {
    let after = |text: &str, rest: &str| {
        let mut lexer = Token::lexer(text);
        lexer.by_ref().count();
        listed(Lexer::resume(rest, &lexer.checkpoint()))
    };
    let padding = " ".repeat(20);
    for (text, rest, expected) in [
        ("", "!", "First 0..1"),
        (" ", "!", "error 0..1"),
        ("a ", "#", "error 0..1"),
        ("(", "#", "Remark 0..1"),
        ("a\n", "/", "Slash 0..1"),
        ("-", "\n-", "MoreDashes 1..2"),
        ("1", "a", "error 0..1"),
        ("\n", "\u{FEFF}#", "error 0..3, error 3..4"),
    ] {
        assert_eq!(after(text, rest), expected);
        assert_eq!(after(text, &format!("{rest}{padding}")), expected);
    }
}

#[test]
fn chunks_give_the_tokens_of_the_whole_text() {
    let random = &mut Random(1);
    for _ in 0..2000 {
        let text = [(); 4].map(|()| random.text(8)).join("\n");
        let (mut buffer, mut offset, mut found) = (String::new(), 0, Vec::new());
        let mut saved: Saved = Token::lexer("").checkpoint();
        for chunk in text.chars().collect::<Vec<_>>().chunks(1 + random.below(24)) {
            buffer.extend(chunk);
            let mut lexer = Lexer::resume_partial(&buffer, &saved);
            drain(&mut lexer, offset, &mut found);
            saved = lexer.checkpoint();
            let done = buffer.len() - lexer.remainder().len();
            offset += buffer.drain(..done).as_str().len();
        }
        drain(&mut Lexer::resume(&buffer, &saved), offset, &mut found);
        assert_eq!(found, whole(&text), "{text:?}");
    }
}

struct Line {
    text: String,
    start: Saved,
    tokens: Vec<Found>,
}

/// Lexes from line `first` on, until a line starts as it did before. Returns how many it has lexed.
fn refresh(lines: &mut [Line], first: usize) -> usize {
    for index in first..lines.len() {
        let Line { text, start, tokens } = &mut lines[index];
        let mut lexer = Lexer::resume(text, start);
        tokens.clear();
        drain(&mut lexer, 0, tokens);
        let end = lexer.checkpoint();
        match lines.get_mut(index + 1) {
            Some(next) if !end.same_context(&next.start) => next.start = end,
            _ => return index + 1 - first,
        }
    }
    0
}

#[test]
fn an_editor_lexes_only_the_lines_whose_context_has_changed() {
    const LINES: usize = 60;
    const EDITS: usize = 2000;
    let (random, start) = (&mut Random(2), Token::lexer("").checkpoint());
    let line = |_| Line { text: "\n".into(), start: start.clone(), tokens: Vec::new() };
    let mut lines: Vec<Line> = (0..LINES).map(line).collect();
    assert_eq!(refresh(&mut lines, 0), LINES);

    let mut lexed = 0;
    for _ in 0..EDITS {
        let edited = random.below(LINES);
        lines[edited].text = random.text(6) + "\n";
        lexed += refresh(&mut lines, edited);

        let (mut text, mut found) = (String::new(), Vec::new());
        for line in &lines {
            found.extend(
                line.tokens
                    .iter()
                    .map(|&(name, from, to)| (name, text.len() + from, text.len() + to)),
            );
            text += &line.text;
        }
        assert_eq!(found, whole(&text), "{text:?}");
    }
    assert!((2 * EDITS..EDITS * LINES / 8).contains(&lexed), "{lexed} lines were lexed");
}

#[test]
fn only_what_guards_can_see_is_part_of_the_context() {
    let after = |text| {
        let mut lexer = Token::lexer(text);
        lexer.by_ref().count();
        lexer.checkpoint()
    };
    assert!(after("abc\n").same_context(&after("- 12\n")));
    for other in ["abc ", "-\n", "(abc\n"] {
        assert!(!after("- \n").same_context(&after(other)), "{other:?}");
    }
}

#[test]
fn rewinding_after_every_token_keeps_time_linear() {
    #[derive(Lexgen)]
    #[lexgen(mode("again", extends = "default"))]
    enum Slow {
        #[token("k")]
        K,
        #[regex("k+!")]
        Shout,
    }

    let steps = |length| {
        let (text, before) = ("k".repeat(length), lexgen::__private::probe::steps());
        let mut lexer = Slow::lexer(&text);
        while lexer.next().is_some() {
            lexer.rescan_in("again");
            let checkpoint = lexer.checkpoint();
            lexer.nth(2);
            lexer.rewind(&checkpoint);
        }
        lexgen::__private::probe::steps() - before
    };
    assert!(steps(5000) < 11 * steps(500));
}
