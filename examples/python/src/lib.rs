//! The tokens of Python 3.12, with the kinds and spans that its `tokenize` module gives them.

use lexgen::{Error, Indent, Indentation, Lexer, Lexgen, Skip};

/// A token. Soft keywords, such as `match`, are names.
#[rustfmt::skip]
#[allow(missing_docs, clippy::duplicated_attributes)]
#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(extras = Layout, error = Error, at_end = end_of_input, skip r"[ \t\f]+")]
#[lexgen(skip r"\\(?&break)", skip(r"^[ \t\f](?&margin)", |lex| start_line(lex, 0), priority = 3))]
// A line up to its first character, which tells whether it holds code.
#[lexgen(subpattern margin = r"([ \t\f]|\\(?&break))*[^ \t\f]?", subpattern break = r"\r?\n|\r")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexgen(subpattern prefix = "[uU]|[bB]?[rR]?|[rR][bB]", subpattern escape = r"\\(\r\n|(?s:.))")]
// An f-string has a mode for its quote. Only `\N{DASH}` sets it apart from a raw one.
#[lexgen(mode("r'", extends = "text"), mode("'", extends = "r'"))]
#[lexgen(mode("r\"", extends = "text"), mode("\"", extends = "r\""))]
#[lexgen(mode("r'''", extends = "text"), mode("'''", extends = "r'''"))]
#[lexgen(mode("r\"\"\"", extends = "text"), mode("\"\"\"", extends = "r\"\"\""))]
#[lexgen(mode("raw spec", extends = "text"), mode("spec", extends = "raw spec"))]
#[lexgen(mode("text"), mode("field", extends = "default"))]
#[lexgen(subpattern pair = r"\\(\r\n|[^{}])", subpattern named = r"\\N\{[^{}\r\n]*\}")]
#[lexgen(subpattern s1 = r"[^'\\{}\r\n]|(?&pair)", subpattern s3 = r"'?'?([^'\\{}]|(?&pair))")]
#[lexgen(subpattern d1 = r#"[^"\\{}\r\n]|(?&pair)"#, subpattern d3 = r#""?"?([^"\\{}]|(?&pair))"#)]
#[lexgen(subpattern spec = r"[^\\{}]|(?&pair)", subpattern braces = r"\\|\\?(\{\{|\}\})")]
pub enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex("0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[[:xdigit:]])+")]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))(?&exponent)?[jJ]?")]
    Number,
    #[regex(r#"(?&prefix)('([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*")"#)]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*'''")]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#)]
    #[regex(r#"(?&prefix)('''|""")"#, |_| Err::<(), _>("this string is never closed"))]
    String,

    #[regex(r#"([fF][rR]?|[rR][fF])('|"|'''|""")"#, open_string)]
    FStringStart,
    #[regex("(?&s1)+|(?&s1)*(?&braces)", text, mode = "r'")]
    #[regex("(?&d1)+|(?&d1)*(?&braces)", text, mode = "r\"")]
    #[regex("(?&s3)+|(?&s3)*'{0,2}(?&braces)", text, mode = "r'''")]
    #[regex("(?&d3)+|(?&d3)*\"{0,2}(?&braces)", text, mode = "r\"\"\"")]
    #[regex("(?&s3)*'{1,2}", followed_by = r"\{", mode = "r'''")]
    #[regex("(?&d3)*\"{1,2}", followed_by = r"\{", mode = "r\"\"\"")]
    #[regex("(?&s1)*(?&named)", mode = "'")]
    #[regex("(?&d1)*(?&named)", mode = "\"")]
    #[regex("(?&s3)*'{0,2}(?&named)", mode = "'''")]
    #[regex("(?&d3)*\"{0,2}(?&named)", mode = "\"\"\"")]
    #[regex("(?&spec)*(?&named)", mode = "spec")]
    #[regex(r"(?&spec)+|(?&spec)*\\", mode = "raw spec")]
    #[regex(r"(?&spec)*\\?\}", close_spec, mode = "raw spec", pop)]
    FStringMiddle,
    #[token("'", mode = "r'", pop)]
    #[token("\"", mode = "r\"", pop)]
    #[token("'''", mode = "r'''", pop)]
    #[token("\"\"\"", mode = "r\"\"\"", pop)]
    FStringEnd,

    #[regex(r"#[^\r\n]*")]
    #[regex(r"^#[^\r\n]*", |lex| lex.extras.line = Line::Blank)]
    Comment,
    /// The end of a statement.
    #[regex("(?&break)(?&margin)", line_break)]
    #[regex("^(?&break)(?&margin)", |lex| { lex.extras.line = Line::Empty; line_break(lex) })]
    Newline,
    /// Any other line break.
    Nl,
    Indent,
    Dedent,
    EndMarker,

    // The mode stack counts the open brackets, and leads back from a field to its f-string.
    #[token("(", push = "default")] LPar,
    #[token("[", push = "default")] LSqb,
    #[token("{", mode = "text", push = "field")]
    #[token("{", push = "default")] LBrace,
    #[token(")", pop)]              RPar,
    #[token("]", pop)]              RSqb,
    #[token("}", pop)]              RBrace,
    #[regex(":=?", open_spec, mode = "field", priority = 5)]
    #[token(":")]                   Colon,

    #[token(",")]   Comma,
    #[token(";")]   Semi,
    #[token(".")]   Dot,
    #[token("...")] Ellipsis,
    #[token("->")]  RArrow,
    #[token("!")]   Exclamation,
    #[token("~")]   Tilde,
    #[token("=")]   Equal,
    #[token(":=")]  ColonEqual,
    #[token("==")]  EqEqual,
    #[token("!=")]  NotEqual,
    #[token("<")]   Less,
    #[token("<=")]  LessEqual,
    #[token(">")]   Greater,
    #[token(">=")]  GreaterEqual,
    #[token("+")]   Plus,
    #[token("+=")]  PlusEqual,
    #[token("-")]   Minus,
    #[token("-=")]  MinEqual,
    #[token("*")]   Star,
    #[token("*=")]  StarEqual,
    #[token("**")]  DoubleStar,
    #[token("**=")] DoubleStarEqual,
    #[token("/")]   Slash,
    #[token("/=")]  SlashEqual,
    #[token("//")]  DoubleSlash,
    #[token("//=")] DoubleSlashEqual,
    #[token("%")]   Percent,
    #[token("%=")]  PercentEqual,
    #[token("@")]   At,
    #[token("@=")]  AtEqual,
    #[token("&")]   Amper,
    #[token("&=")]  AmperEqual,
    #[token("|")]   VBar,
    #[token("|=")]  VBarEqual,
    #[token("^")]   Circumflex,
    #[token("^=")]  CircumflexEqual,
    #[token("<<")]  LeftShift,
    #[token("<<=")] LeftShiftEqual,
    #[token(">>")]  RightShift,
    #[token(">>=")] RightShiftEqual,

    #[token("False")]    False,
    #[token("None")]     None,
    #[token("True")]     True,
    #[token("and")]      And,
    #[token("as")]       As,
    #[token("assert")]   Assert,
    #[token("async")]    Async,
    #[token("await")]    Await,
    #[token("break")]    Break,
    #[token("class")]    Class,
    #[token("continue")] Continue,
    #[token("def")]      Def,
    #[token("del")]      Del,
    #[token("elif")]     Elif,
    #[token("else")]     Else,
    #[token("except")]   Except,
    #[token("finally")]  Finally,
    #[token("for")]      For,
    #[token("from")]     From,
    #[token("global")]   Global,
    #[token("if")]       If,
    #[token("import")]   Import,
    #[token("in")]       In,
    #[token("is")]       Is,
    #[token("lambda")]   Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")]      Not,
    #[token("or")]       Or,
    #[token("pass")]     Pass,
    #[token("raise")]    Raise,
    #[token("return")]   Return,
    #[token("try")]      Try,
    #[token("while")]    While,
    #[token("with")]     With,
    #[token("yield")]    Yield,
}

/// What the lexer knows of the lines so far.
#[derive(Clone, Default, PartialEq)]
pub struct Layout {
    blocks: Indentation,
    line: Line,
}

/// What the present line holds. Rules with `^` correct that for the first one.
#[derive(Clone, Copy, Default, PartialEq)]
enum Line {
    #[default]
    Code,
    Blank,
    Empty,
}

fn line_break(lex: &mut Lexer<Token>) -> Result<Token, Error> {
    let ends_statement = lex.mode_depth() == 0 && lex.extras.line == Line::Code;
    start_line(lex, if lex.slice().starts_with("\r\n") { 2 } else { 1 })?;
    Ok(if ends_statement { Token::Newline } else { Token::Nl })
}

/// Gives back the margin that starts at `offset` in the match, and opens or closes blocks for it.
fn start_line(lex: &mut Lexer<Token>, offset: usize) -> Result<(), Error> {
    let (margin, end) = (&lex.slice().as_bytes()[offset..], lex.span().end);
    lex.shorten(margin.len() - usize::from(offset == 0));
    lex.extras.line = match margin.last() {
        _ if lex.mode_depth() > 0 => return Ok(()),
        None => Line::Empty,
        Some(b' ' | b'\t' | b'\x0C' | b'#' | b'\r' | b'\n') => Line::Blank,
        Some(_) => Line::Code,
    };
    if lex.extras.line != Line::Code {
        return Ok(());
    }
    // Of lines that backslashes join, the first with blanks counts, and the last has the token.
    let joints = margin.iter().take_while(|byte| matches!(byte, b'\\' | b'\r' | b'\n')).count();
    let line = || end - margin.iter().rev().take_while(|b| !matches!(b, b'\r' | b'\n')).count();
    let code = || end - margin.iter().rev().take_while(|b| !b.is_ascii_whitespace()).count();
    match lex.extras.blocks.line(&margin[joints..]) {
        Ok(Indent::Same) => {}
        Ok(Indent::Deeper) => lex.emit(Token::Indent, line()..code()),
        Ok(Indent::Shallower(by)) => (0..by).for_each(|_| lex.emit(Token::Dedent, code()..code())),
        Err(error) => return Err(Error::new(line()..code(), error.reason())),
    }
    Ok(())
}

fn end_of_input(lex: &mut Lexer<Token>) -> Result<(), &'static str> {
    match lex.extras.line {
        Line::Code if lex.span().end > 0 => lex.emit(Token::Newline, lex.span()),
        Line::Blank => lex.emit(Token::Nl, lex.span()),
        _ => {}
    }
    (0..lex.extras.blocks.close_all()).for_each(|_| lex.emit(Token::Dedent, lex.span()));
    lex.emit(Token::EndMarker, lex.span());
    if lex.mode_depth() == 0 { Ok(()) } else { Err("a bracket or an f-string is never closed") }
}

fn open_string(lex: &mut Lexer<Token>) {
    lex.push_mode(&lex.slice().to_lowercase().replace('f', ""));
}

/// The second of two braces is part of no token.
fn text(lex: &mut Lexer<Token>) -> Skip {
    let is_doubled = lex.slice().ends_with(['{', '}']);
    lex.emit(Token::FStringMiddle, lex.span().start..lex.span().end - usize::from(is_doubled));
    Skip
}

/// In `f"{x:=9}"` the `=` is a part of the format.
fn open_spec(lex: &mut Lexer<Token>) {
    lex.shorten(lex.slice().len() - 1);
    lex.pop_mode();
    lex.push_mode(if lex.mode().starts_with('r') { "raw spec" } else { "spec" });
}

/// A format ends with text, even if that is empty.
fn close_spec(lex: &mut Lexer<Token>) -> Skip {
    let brace = lex.span().end - 1;
    lex.emit(Token::FStringMiddle, lex.span().start..brace);
    lex.emit(Token::RBrace, brace..brace + 1);
    Skip
}

#[cfg(test)]
mod tests;
