//! Lets the table scanner ask the user's code: a rule's `when`, or a grammar's predicates.

use core::cell::RefCell;

use super::Lexer;
use super::act::{Act, Rule};
use crate::engine::Undecided;
use crate::engine::memory::Memory;
use crate::engine::scanners::Scanners;
use crate::engine::tables::longest_match::Question;
use crate::engine::tables::next_match::Next;
use crate::text::source::Span;

/// The slow path of a lexer with such code. A copy of the engine scans, while the lexer is shown around.
pub(super) fn advance_asking<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    scanners: S,
    undecided @ Undecided { pos, is_joined }: Undecided,
) -> Next<S::Rule> {
    if Token::is_waiting(lexer) {
        return lexer.engine.arrive((Next::Pending, pos, pos), is_joined);
    }
    let mut scout = lexer.engine.clone();
    let shown = RefCell::new(&mut *lexer);
    let ask = |question, span| match question {
        Question::End(rule) if !Token::HAS_HOOKS => ask_when(rule, span, &mut shown.borrow_mut()),
        _ => Token::answer_of_hooks(question, span, &mut shown.borrow_mut()),
    };
    let found @ (_, start, _) = scout.scan_slowly(scanners, undecided, Some(&ask));
    if Token::HAS_HOOKS && start != pos {
        // A byte-order mark has been passed over, and the predicates are to be asked after it.
        lexer.engine.cursor.end = start;
        lexer.engine.cursor.memory.forget_answers();
        Token::may_begin(lexer);
        return advance_asking(lexer, scanners, Undecided { pos: start, is_joined });
    }
    let engine = &mut lexer.engine;
    (engine.cursor.start, engine.cursor.memo) = (scout.cursor.start, scout.cursor.memo);
    let next = engine.arrive(found, is_joined);
    engine.note_groups(None);
    engine.choose_path();
    next
}

fn ask_when<'s, R: Rule, Token: Act<'s, R>>(
    rule: R,
    Span { start, end }: Span,
    lexer: &mut Lexer<'s, Token>,
) -> Option<bool> {
    let window = lexer.engine.window();
    (lexer.engine.cursor.start, lexer.engine.cursor.end) = (start, end);
    lexer.engine.note_groups(rule.details());
    if window.is_whole {
        Some(Token::answer_of_when(rule, lexer))
    } else if end <= window.last_end() {
        let (loan, answer) = (lexer.lend(), Token::answer_of_when(rule, lexer));
        lexer.take_back(loan).then_some(answer)
    } else {
        None
    }
}
