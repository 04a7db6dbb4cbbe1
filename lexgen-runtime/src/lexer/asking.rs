//! Lets the table scanner ask a rule's `when`.

use core::cell::RefCell;

use super::Lexer;
use super::act::{Act, Rule};
use crate::engine::Undecided;
use crate::engine::scanners::Scanners;
use crate::engine::tables::next_match::Next;
use crate::text::source::Span;

/// The slow path of a lexer with `when`. A copy of the engine scans, while the lexer is shown around.
pub(super) fn advance_asking<'s, S: Scanners<Rule: Rule>, Token: Act<'s, S::Rule>>(
    lexer: &mut Lexer<'s, Token>,
    scanners: S,
    undecided: Undecided,
) -> Next<S::Rule> {
    let mut engine = lexer.engine.clone();
    let shown = RefCell::new(&mut *lexer);
    let ask = |rule: S::Rule, Span { start, end }| {
        let mut lexer = shown.borrow_mut();
        let window = lexer.engine.window();
        (lexer.engine.cursor.start, lexer.engine.cursor.end) = (start, end);
        lexer.engine.note_groups(rule.details());
        if window.is_whole {
            Some(Token::answer_of_when(rule, &lexer))
        } else if end <= window.last_end() {
            let (loan, answer) = (lexer.lend(), Token::answer_of_when(rule, &lexer));
            lexer.take_back(loan).then_some(answer)
        } else {
            None
        }
    };
    let next = engine.advance_slowly(scanners, undecided, Some(&ask));
    lexer.engine = engine;
    next
}
