//! The grammar's code. `lexgen hooks src/TaskLexer.g4` printed the skeleton of this file.

use crate::tasks::{Hooks, Lex, Token};

#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The widths of the open blocks.
    indents: Vec<usize>,
    fence: usize,
}

impl Hooks for Context {
    fn is_after_value(&mut self, lex: &mut Lex<'_>) -> bool {
        matches!(lex.previous(), Some(Token::Name | Token::Number | Token::Pattern))
    }

    fn indent(&mut self, lex: &mut Lex<'_>) {
        let (width, here) = (lex.column(), lex.span().end);
        if width > self.width() {
            self.indents.push(width);
            lex.emit(Token::Indent, here - width..here);
        }
        while width < self.width() {
            self.indents.pop();
            lex.emit(Token::Dedent, here..here);
        }
        if width != self.width() {
            lex.fail("indentation matches no open block");
        }
    }

    fn open_fence(&mut self, lex: &mut Lex<'_>) {
        self.fence = lex.text().len();
    }

    fn is_fence(&mut self, lex: &mut Lex<'_>) -> bool {
        lex.text().len() == self.fence
    }

    fn on_end(&mut self, lex: &mut Lex<'_>) {
        if lex.mode() == "IN_SCRIPT" {
            lex.fail("the script is not closed");
        }
        for _ in self.indents.drain(..) {
            lex.emit(Token::Dedent, lex.span());
        }
    }
}

impl Context {
    fn width(&self) -> usize {
        self.indents.last().copied().unwrap_or(0)
    }
}
