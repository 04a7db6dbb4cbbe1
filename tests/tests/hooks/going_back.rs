//! Hooks under `peek`, `clone`, checkpoints and `rescan_in`.

use crate::script::{Script, Token, acting, shown};

fn counting() -> Script {
    acting(|state, lex, _| {
        state.count += 1;
        state.note((state.count, lex.line(), lex.previous()));
        lex.emit_on(4, Token::Made, lex.span());
    })
}

#[test]
fn peek_runs_hooks_on_a_copy() {
    let mut lexer = counting().lexer("a");
    assert_eq!(lexer.peek(), Some(Ok(Token::Word)));
    assert_eq!(lexer.extras.state.count, 0);
    lexer.next();
    assert_eq!(lexer.peek(), Some(Ok(Token::Made)));
    assert_eq!((shown(&mut lexer), lexer.extras.state.count), ("MADE<a>@4".into(), 1));
}

#[test]
fn a_clone_and_a_checkpoint_have_the_queue_the_lines_and_the_previous_token() {
    let mut lexer = counting().lexer("\na\nb 1\nc");
    lexer.next();
    let (clone, checkpoint) = (lexer.clone(), lexer.checkpoint());
    lexer.by_ref().for_each(drop);
    lexer.rewind(&checkpoint);
    for mut lexer in [lexer, clone] {
        assert_eq!(shown(&mut lexer), "MADE<a>@4 WORD<b> MADE<b>@4 NUMBER<1> WORD<c> MADE<c>@4");
        assert_eq!(
            lexer.extras.state.notes,
            ["(1, 2, None)", "(2, 3, Some(Word))", "(3, 4, Some(Number))"]
        );
    }
}

#[test]
fn on_end_runs_again_after_a_rewind() {
    let script = Script { on_end: |_, lex| lex.emit(Token::Made, lex.span()), ..Script::default() };
    let mut lexer = script.lexer("a");
    let checkpoint = lexer.checkpoint();
    assert_eq!(shown(&mut lexer), "WORD<a> MADE<>");
    lexer.rewind(&checkpoint);
    assert_eq!(shown(&mut lexer), "WORD<a> MADE<>");
}

#[test]
fn a_rescan_drops_made_tokens_and_sees_the_token_before_the_old_one() {
    let script = Script {
        holds: |state, lex, _| {
            state.note((lex.previous().map(|token| token.name()), lex.start_column()));
            true
        },
        ..acting(|_, lex, _| lex.emit(Token::Made, lex.span()))
    };
    let mut lexer = script.lexer("?do!");
    assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
    assert_eq!(lexer.rescan_in("TIES"), Some(Ok(Token::First)));
    assert_eq!(lexer.extras.state.notes.last().unwrap(), "(Some(ANY), 1)");
    assert_eq!((lexer.mode(), &*shown(&mut lexer)), ("DEFAULT_MODE", "ANY<!>"));
}

#[test]
fn checkpoints_differ_in_all_that_a_hook_could_see() {
    let after = |text: &str| {
        let mut lexer = Script::default().lexer(text);
        lexer.by_ref().for_each(drop);
        lexer.checkpoint()
    };
    let far = " ".repeat(256);
    let same = |one: &str, other: &str| {
        after(&format!("{one}{far}")).same_context(&after(&format!("{other}{far}")))
    };
    assert!(same("ab", "cd"));
    assert!(!same("ab", "12"), "the previous token");
    assert!(!same("ab", "abc"), "the column");
    assert!(!same("a\n", "a\n\n"), "the line");
    assert!(!after("ab").same_context(&after("cd")), "the text behind");
}
