//! C before preprocessing: a directive is `#` followed by ordinary tokens.

/// The rules, with or without a field on names and literals.
macro_rules! c_lexers {
    ($(<$lifetime:lifetime>, $field:tt)?) => {
        lexers! {
            #[skip(r"[ \t\r\n\x0B\x0C]+")]
            #[skip(r"\\\r?\n")]
            #[skip(r"//[^\n]*", allow_greedy = true)]
            #[skip(r"/\*([^*]|\*+[^*/])*\*+/")]
            enum Token $(<$lifetime>)? {
                #[token("auto")] Auto,
                #[token("break")] Break,
                #[token("case")] Case,
                #[token("char")] Char,
                #[token("const")] Const,
                #[token("continue")] Continue,
                #[token("default")] Default,
                #[token("do")] Do,
                #[token("double")] Double,
                #[token("else")] Else,
                #[token("enum")] Enum,
                #[token("extern")] Extern,
                #[token("float")] Float,
                #[token("for")] For,
                #[token("goto")] Goto,
                #[token("if")] If,
                #[token("inline")] Inline,
                #[token("int")] Int,
                #[token("long")] Long,
                #[token("register")] Register,
                #[token("restrict")] Restrict,
                #[token("return")] Return,
                #[token("short")] Short,
                #[token("signed")] Signed,
                #[token("sizeof")] Sizeof,
                #[token("static")] Static,
                #[token("struct")] Struct,
                #[token("switch")] Switch,
                #[token("typedef")] Typedef,
                #[token("union")] Union,
                #[token("unsigned")] Unsigned,
                #[token("void")] Void,
                #[token("volatile")] Volatile,
                #[token("while")] While,

                #[token("(")] OpenParen,
                #[token(")")] CloseParen,
                #[token("[")] OpenBracket,
                #[token("]")] CloseBracket,
                #[token("{")] OpenBrace,
                #[token("}")] CloseBrace,
                #[token(",")] Comma,
                #[token(";")] Semicolon,
                #[token(":")] Colon,
                #[token("?")] Question,
                #[token(".")] Dot,
                #[token("...")] Ellipsis,
                #[token("->")] Arrow,
                #[token("#")] Hash,
                #[token("+")] Plus,
                #[token("-")] Minus,
                #[token("*")] Star,
                #[token("/")] Slash,
                #[token("%")] Percent,
                #[token("&")] And,
                #[token("|")] Or,
                #[token("^")] Caret,
                #[token("~")] Tilde,
                #[token("!")] Not,
                #[token("<<")] Shl,
                #[token(">>")] Shr,
                #[token("&&")] AndAnd,
                #[token("||")] OrOr,
                #[token("<")] Less,
                #[token(">")] Greater,
                #[token("<=")] LessEq,
                #[token(">=")] GreaterEq,
                #[token("==")] EqEq,
                #[token("!=")] NotEq,
                #[token("=")] Eq,
                #[token("+=")] PlusEq,
                #[token("-=")] MinusEq,
                #[token("*=")] StarEq,
                #[token("/=")] SlashEq,
                #[token("%=")] PercentEq,
                #[token("&=")] AndEq,
                #[token("|=")] OrEq,
                #[token("^=")] CaretEq,
                #[token("<<=")] ShlEq,
                #[token(">>=")] ShrEq,
                #[token("++")] Increment,
                #[token("--")] Decrement,
                #[token("##")] HashHash,

                #[regex("[A-Za-z_][A-Za-z0-9_]*")]
                Name $($field)?,
                #[regex("([0-9]+|0[xX][0-9A-Fa-f]+)([uU](ll?|LL?)?|(ll?|LL?)[uU]?)?")]
                IntLiteral $($field)?,
                #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?")]
                #[regex("[0-9]+[eE][+-]?[0-9]+[fFlL]?")]
                #[regex(r"0[xX]([0-9A-Fa-f]+(\.[0-9A-Fa-f]*)?|\.[0-9A-Fa-f]+)[pP][+-]?[0-9]+[fFlL]?")]
                FloatLiteral $($field)?,
                #[regex(r"[LuU]?'([^'\\\n]|\\.)+'")]
                CharLiteral $($field)?,
                #[regex(r#"(u8|[LuU])?"([^"\\\n]|\\(.|\r?\n))*""#)]
                StringLiteral $($field)?,
            }
        }
    };
}

c_lexers!();

/// The same lexer, whose names and literals carry their text.
pub mod with_text {
    c_lexers!(<'s>, (&'s str));
}
