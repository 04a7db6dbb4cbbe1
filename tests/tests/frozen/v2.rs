//! Files that name `__private::v2`.

use lexgen::{AntlrToken, describe, tokenize};
use lexgen_tests::listed;

// Later compilers may have more lints.
#[allow(warnings, clippy::all, clippy::pedantic)]
mod frozen {
    include!("../../frozen/v2/rules.generated.rs");
    include!("../../frozen/v2/Rules.g4.generated.rs");
    include!("../../frozen/v2/wide.generated.rs");
    include!("../../frozen/v2/fallback.generated.rs");

    pub mod channels {
        include!("../../frozen/v2/Channels.g4.generated.rs");
    }
}

#[path = "every_version.rs"]
mod every_version;

#[allow(warnings, clippy::all, clippy::pedantic)]
mod added {
    include!("../../frozen/v2/context.generated.rs");
    include!("../../frozen/v2/Hooked.g4.generated.rs");
}

use added::{Context, Crowded, Hooks, Lex, Rest, Token};

const IN_CONTEXT: &str = "yield / x (/p/ yield) [=[ ]] ]=] 12px <ab>; --> #00ff7f 'é' ... ";

#[test]
fn guards_groups_modes_and_the_queue() {
    assert_eq!(
        listed(Context::lexer(IN_CONTEXT)),
        "Name 0..5, Slash 6..7, Name 8..9, Open 10..11, Pattern 11..14, Yield 15..20, Close 20..21, \
         LongText 22..32, Length 33..37, Tag 38..42, Sign 42..43, Sign 44..47, Sign 48..55, \
         Sign 56..60, Sign 61..64, End 65..65"
    );
    let length = Context::lexer("12px").next().unwrap().unwrap();
    assert_eq!(length, Context::Length { amount: "12", unit: Some("px") });
    assert_eq!(describe(&length).to_string(), "a length");
    assert_eq!(
        listed(Rest::lexer("abcabcbcabcde=and all the rest")),
        "Short 0..1, error 1..2, error 2..3, Asked 3..8, Short 8..13, All 13..30"
    );
    assert_eq!(listed(Crowded::lexer("aak cut cux")), "Keyword 0..3, Keyword 4..7, Name 8..11");
}

#[test]
fn a_checkpoint_holds_a_queued_token() {
    let mut lexer = Context::lexer("a b");
    lexer.next();
    lexer.emit(Context::End(lexer.slice()), 0..1);
    let checkpoint = lexer.checkpoint();
    lexer.nth(1);
    lexer.rewind(&checkpoint);
    assert_eq!(lexer.next(), Some(Ok(Context::End("a"))));
}

#[test]
fn a_buffer_is_skimmed() {
    let (text, before) = ("ab + cd, ".repeat(200), lexgen::__private::probe::in_bulk());
    let (tokens, expected) = (tokenize::<Context>(&text).unwrap(), Context::lexer(&text));
    assert_eq!(tokens.tokens(), expected.map(Result::unwrap).collect::<Vec<_>>());
    assert!(lexgen::__private::probe::in_bulk() > before);
}

#[derive(Clone, Default)]
pub struct Notes(Vec<String>);

impl Hooks for Notes {
    fn is_at(&mut self, lex: &mut Lex<'_>, offset: i32) -> bool {
        offset.try_into() == Ok(lex.span().end)
    }

    fn note(&mut self, lex: &mut Lex<'_>, word: &str) {
        self.0.push(format!("{word} {}", lex.text()));
    }

    fn make(&mut self, lex: &mut Lex<'_>) {
        lex.emit_on(Self::NOTES, Token::Made, lex.span());
    }
}

#[test]
fn hooks() {
    let text = "#123 + <>..!ab;-#<>$ the text after the end";
    assert_eq!(
        listed(Token::lexer(text)),
        "FIRST 0..1, LAST 1..3, error 3..4, SIGN 5..6, INNER 7..9, PATH 9..12, NAME 12..14, MADE 12..14, \
         NOTE 14..15, SIGN 15..16, error 16..17, error 17..19"
    );
    let (mut lexer, mut channels) = (Token::lexer(&text[9..]), Vec::new());
    while let Some(Ok(token)) = lexer.next() {
        channels.push((token.number(), lexer.channel()));
    }
    assert_eq!(channels, [(5, 0), (6, 0), (1, 2), (7, 2), (8, 1)]);
    assert_eq!(lexer.extras.0, ["dot .", "dot .."]);
}
