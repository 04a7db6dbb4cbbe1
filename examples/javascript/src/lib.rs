//! The tokens of JavaScript, with the spans that the parser acorn gives them.
//!
//! Only a parser can be sure what a `/` is. The lexer goes by the token before it, which fails for
//! `if (a) /b/.test(c)` and for `a = {} / b / c`. A parser that expects the other reading calls
//! `rescan_in("pattern")` or `rescan_in("operator")`.

use lexgen::{Error, Lexer, Lexgen, Skip};

/// A token. Words that are reserved only in some places, such as `let` and `of`, are names.
#[rustfmt::skip]
#[allow(missing_docs)]
#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(error = Error, at_end = end_of_input)]
#[lexgen(mode("substitution", extends = "default"), mode("pattern"), mode("operator"))]
#[lexgen(skip r"[\t\v\f\u{FEFF}\p{Zs}(?&break)]+")]
#[lexgen(skip "//[^(?&break)]*", skip "^#![^(?&break)]*", skip(r"/\*", until = "*/"))]
#[lexgen(subpattern break = r"[\n\r\u{2028}\u{2029}]")]
#[lexgen(subpattern code_point = r"\\u([[:xdigit:]]{4}|\{[[:xdigit:]]+\})")]
#[lexgen(subpattern part = r"[$\p{ID_Continue}\u{200C}\u{200D}]")]
#[lexgen(subpattern name = r"([$_\p{ID_Start}]|(?&code_point))((?&part)|(?&code_point))*")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*", subpattern integer = "0|[1-9](_?[0-9])*")]
// With a leading zero, a number is octal if it can be, and then has no fraction.
#[lexgen(subpattern decimal = r"((?&integer)|0[0-9]*[89][0-9]*)(\.(?&digits)?)?|\.(?&digits)")]
#[lexgen(subpattern radix = "0[bB][01](_?[01])*|0[oO][0-7](_?[0-7])*|0[xX](?&hex)(_?(?&hex))*")]
#[lexgen(subpattern hex = "[[:xdigit:]]", subpattern escape = r"\\(\r\n|(?s:.))")]
// In a pattern's class, a `/` needs no backslash.
#[lexgen(subpattern pair = r"\\[^(?&break)]")]
#[lexgen(subpattern class = r"\[([^\]\\(?&break)]|(?&pair))*\]")]
#[lexgen(subpattern atom = r"[^*/\[\\(?&break)]|(?&pair)|(?&class)")]
#[lexgen(subpattern pattern = r"/(?&atom)((?&atom)|\*)*/[[:alpha:]]*")]
#[lexgen(subpattern text = r"(?s)([^\\]|\\.)*?")]
pub enum Token {
    #[regex("(?&name)")]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex("(?&radix)|0[0-7]+|(?&decimal)([eE][+-]?(?&digits))?")]
    Number,
    #[regex("((?&radix)|(?&integer))n")]
    BigInt,
    #[regex(r#"'([^'\\\n\r]|(?&escape))*'|"([^"\\\n\r]|(?&escape))*""#)]
    String,
    // No pattern follows an operand, and the keyword in `a.in / b` is one.
    #[regex(
        "(?&pattern)",
        not_after(Name, PrivateName, Number, BigInt, String, Pattern, Backtick, This, Null, True,
                  False, CloseParen, CloseBracket, PlusPlus, MinusMinus),
        not_preceded_by = r"[^.]\.[a-z]{2,10} ?"
    )]
    #[regex("(?&pattern)", mode = "pattern")]
    Pattern,

    #[token("`", push = "template")]
    Backtick,
    /// It stands before each `${` and each closing backtick, even if it is empty.
    #[regex(r"(?&text)(`|\$\{)", template_text, mode = "template")]
    TemplateText,
    DollarBrace,
    // Braces need counting only in a template, to find the one that leads back to its text.
    #[token("{")]
    #[token("{", mode = "substitution", push = "substitution")]
    OpenBrace,
    #[token("}")]
    #[token("}", mode = "substitution", pop)]
    CloseBrace,

    #[token("/", mode = "default", mode = "operator")]
    Slash,
    #[token("/=", mode = "default", mode = "operator")]
    SlashEqual,
    // `a?.5:1` is a choice.
    #[token("?.", not_followed_by = "[0-9]")]
    QuestionDot,

    #[token("(")]    OpenParen,
    #[token(")")]    CloseParen,
    #[token("[")]    OpenBracket,
    #[token("]")]    CloseBracket,
    #[token(".")]    Dot,
    #[token("...")]  Ellipsis,
    #[token(";")]    Semicolon,
    #[token(",")]    Comma,
    #[token(":")]    Colon,
    #[token("?")]    Question,
    #[token("=>")]   Arrow,
    #[token("~")]    Tilde,
    #[token("!")]    Bang,
    #[token("=")]    Equal,
    #[token("==")]   EqualEqual,
    #[token("===")]  EqualEqualEqual,
    #[token("!=")]   BangEqual,
    #[token("!==")]  BangEqualEqual,
    #[token("<")]    Less,
    #[token("<=")]   LessEqual,
    #[token(">")]    Greater,
    #[token(">=")]   GreaterEqual,
    #[token("++")]   PlusPlus,
    #[token("--")]   MinusMinus,
    #[token("+")]    Plus,
    #[token("+=")]   PlusEqual,
    #[token("-")]    Minus,
    #[token("-=")]   MinusEqual,
    #[token("*")]    Star,
    #[token("*=")]   StarEqual,
    #[token("**")]   StarStar,
    #[token("**=")]  StarStarEqual,
    #[token("%")]    Percent,
    #[token("%=")]   PercentEqual,
    #[token("<<")]   ShiftLeft,
    #[token("<<=")]  ShiftLeftEqual,
    #[token(">>")]   ShiftRight,
    #[token(">>=")]  ShiftRightEqual,
    #[token(">>>")]  UnsignedShift,
    #[token(">>>=")] UnsignedShiftEqual,
    #[token("&")]    Amp,
    #[token("&=")]   AmpEqual,
    #[token("|")]    Bar,
    #[token("|=")]   BarEqual,
    #[token("^")]    Caret,
    #[token("^=")]   CaretEqual,
    #[token("&&")]   AmpAmp,
    #[token("&&=")]  AmpAmpEqual,
    #[token("||")]   BarBar,
    #[token("||=")]  BarBarEqual,
    #[token("??")]   Coalesce,
    #[token("??=")]  CoalesceEqual,

    #[token("await")]      Await,
    #[token("break")]      Break,
    #[token("case")]       Case,
    #[token("catch")]      Catch,
    #[token("class")]      Class,
    #[token("const")]      Const,
    #[token("continue")]   Continue,
    #[token("debugger")]   Debugger,
    #[token("default")]    Default,
    #[token("delete")]     Delete,
    #[token("do")]         Do,
    #[token("else")]       Else,
    #[token("enum")]       Enum,
    #[token("export")]     Export,
    #[token("extends")]    Extends,
    #[token("false")]      False,
    #[token("finally")]    Finally,
    #[token("for")]        For,
    #[token("function")]   Function,
    #[token("if")]         If,
    #[token("import")]     Import,
    #[token("in")]         In,
    #[token("instanceof")] Instanceof,
    #[token("new")]        New,
    #[token("null")]       Null,
    #[token("return")]     Return,
    #[token("super")]      Super,
    #[token("switch")]     Switch,
    #[token("this")]       This,
    #[token("throw")]      Throw,
    #[token("true")]       True,
    #[token("try")]        Try,
    #[token("typeof")]     Typeof,
    #[token("var")]        Var,
    #[token("void")]       Void,
    #[token("while")]      While,
    #[token("with")]       With,
    #[token("yield")]      Yield,
}

fn template_text(lex: &mut Lexer<Token>) -> Skip {
    let (token, length) = if lex.slice().ends_with('`') {
        lex.pop_mode();
        (Token::Backtick, 1)
    } else {
        lex.push_mode("substitution");
        (Token::DollarBrace, 2)
    };
    let span = lex.span();
    lex.emit(Token::TemplateText, span.start..span.end - length);
    lex.emit(token, span.end - length..span.end);
    Skip
}

fn end_of_input(lex: &mut Lexer<Token>) -> Result<(), &'static str> {
    if lex.mode_depth() == 0 { Ok(()) } else { Err("a template is never closed") }
}

#[cfg(test)]
mod tests;
