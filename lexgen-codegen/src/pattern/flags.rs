//! The flags of the regex syntax, such as `(?i)`.

use automata_core::CharSet;
use regex_syntax::ast;

use super::{Case, Unit};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(clippy::struct_excessive_bools)] // They are the independent flags of the regex syntax.
pub(super) struct Flags {
    pub case: Case,
    pub unicode: bool,
    pub multi_line: bool,
    pub dot_matches_newline: bool,
    pub crlf: bool,
    pub swap_greed: bool,
    pub verbose: bool,
}

impl Flags {
    pub fn new(case: Case, unicode: bool) -> Self {
        let (multi_line, dot_matches_newline, crlf, swap_greed, verbose) = Default::default();
        Self { case, unicode, multi_line, dot_matches_newline, crlf, swap_greed, verbose }
    }

    pub fn apply(&mut self, flags: &ast::Flags) {
        if let Some(ignore) = flags.flag_state(ast::Flag::CaseInsensitive) {
            self.case = if ignore { Case::IgnoreUnicode } else { Case::Exact };
        }
        for (flag, value) in [
            (ast::Flag::Unicode, &mut self.unicode),
            (ast::Flag::MultiLine, &mut self.multi_line),
            (ast::Flag::DotMatchesNewLine, &mut self.dot_matches_newline),
            (ast::Flag::CRLF, &mut self.crlf),
            (ast::Flag::SwapGreed, &mut self.swap_greed),
            (ast::Flag::IgnoreWhitespace, &mut self.verbose),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
    }

    pub fn case(self) -> Case {
        if self.unicode { self.case } else { self.case.min(Case::IgnoreAscii) }
    }

    pub fn negate(self, set: &CharSet) -> CharSet {
        if self.unicode { set.complement() } else { Unit::Byte.all().difference(set) }
    }
}
