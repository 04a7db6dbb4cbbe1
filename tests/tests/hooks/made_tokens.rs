//! Tokens that hooks make, and the hooks that see tokens go out and the input end.

use crate::script::{Hooks, Script, Token, acting, shown};

#[test]
fn made_tokens_follow_the_present_one_each_on_its_channel() {
    let script = acting(|_, lex, _| {
        lex.set_channel(Script::HIDDEN);
        lex.emit(Token::Made, 0..1);
        lex.emit_on(Script::NOTES, Token::Other, 2..2);
    });
    assert_eq!(script.tokens("ab1"), "WORD<ab>@1 MADE<a> OTHER<>@2 NUMBER<1>");
}

#[test]
fn emit_present_places_the_token_as_it_is_in_the_end_and_only_once() {
    let script = acting(|_, lex, _| {
        lex.emit(Token::Made, 0..0);
        lex.emit_present();
        lex.emit(Token::Other, 0..0);
        lex.emit_present();
        lex.set_channel(5);
        lex.bump(1);
    });
    assert_eq!(script.tokens("a12"), "MADE<> WORD<a1>@5 OTHER<> NUMBER<2>");
}

#[test]
fn made_tokens_outlast_a_skip_and_follow_an_error() {
    let script = acting(|_, lex, _| {
        lex.emit(Token::Made, lex.span());
        lex.emit_present();
        if lex.text() == "a" { lex.skip() } else { lex.fail("no") }
    });
    assert_eq!(script.tokens("a b"), r#"MADE<a> Message("no")<b> MADE<b>"#);
}

#[test]
fn tokens_made_during_more_come_first_and_leave_the_collected_token_alone() {
    let script = acting(|_, lex, name| match name {
        "quote" => lex.set_channel(5),
        "piece" => {
            lex.emit_present();
            lex.emit(Token::Made, lex.span().end - 1..lex.span().end);
        }
        _ => {}
    });
    assert_eq!(script.tokens("\"xy\"1"), "MADE<x> MADE<y> STRING<\"xy\">@5 NUMBER<1>");
}

#[test]
fn on_yield_sees_every_token_in_order_and_on_token_none_that_is_made() {
    let script = Script {
        on_token: |state, lex, token| {
            state.note(token);
            lex.emit_on(3, Token::Made, 0..0);
        },
        on_yield: |state, token, span, channel| state.note((token, span, channel)),
        ..Script::default()
    };
    assert_eq!(
        script.notes("a #"),
        [
            "Word",
            "(Word, 0..1, 0)",
            "(Made, 0..0, 3)",
            "Note",
            "(Note, 2..3, 2)",
            "(Made, 0..0, 3)"
        ]
    );
}

#[test]
fn a_token_can_be_kept_until_the_next_is_known() {
    let script = Script {
        on_token: |state, lex, token| {
            if let Some((kept, span)) = state.kept.replace((token, lex.span())) {
                lex.emit(if token == Token::Sign { Token::Other } else { kept }, span);
            }
            lex.skip();
        },
        on_end: |state, lex| {
            state.kept.take().into_iter().for_each(|(own, span)| lex.emit(own, span));
        },
        ..Script::default()
    };
    assert_eq!(script.tokens("a b + c"), "WORD<a> OTHER<b> SIGN<+> WORD<c>");
}

#[test]
fn on_end_runs_once_however_the_input_ends() {
    let script = Script {
        on_end: |state, lex| {
            state.note((lex.span(), lex.channel()));
            lex.emit(Token::Made, lex.span());
            lex.set_token(Token::Other);
        },
        ..acting(|_, lex, _| lex.set_channel(5))
    };
    for (text, tokens) in
        [("", "MADE<>"), ("1 ", "NUMBER<1> MADE<>"), ("\"a", "MADE<>"), ("$1", "MADE<>")]
    {
        let mut lexer = script.lexer(text);
        assert_eq!(shown(&mut lexer), tokens);
        assert_eq!(lexer.next(), None);
        assert_eq!(lexer.extras.state.notes, [format!("({0}..{0}, 0)", text.len())]);
    }
}

#[test]
fn on_end_can_fail() {
    let script = Script { on_end: |_, lex| lex.fail("open"), ..Script::default() };
    assert_eq!(script.tokens("a"), r#"WORD<a> Message("open")<>"#);
}

#[test]
fn nothing_is_matched_after_on_end() {
    let script = Script { on_end: |_, lex| lex.switch_mode("EMPTY"), ..Script::default() };
    assert_eq!(script.tokens(""), "");
}
