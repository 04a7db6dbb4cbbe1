//! Python, as far as it is regular: a line break is a token even inside brackets, indentation is
//! skipped, soft keywords are names, and an f-string is one token.

lexers! {
    #[skip(r"[ \t\x0C]+")]
    #[skip(r"\\\r?\n")]
    #[skip(r"#[^\r\n]*", allow_greedy = true)]
    enum Token {
        #[token("False")] False,
        #[token("None")] None,
        #[token("True")] True,
        #[token("and")] And,
        #[token("as")] As,
        #[token("assert")] Assert,
        #[token("async")] Async,
        #[token("await")] Await,
        #[token("break")] Break,
        #[token("class")] Class,
        #[token("continue")] Continue,
        #[token("def")] Def,
        #[token("del")] Del,
        #[token("elif")] Elif,
        #[token("else")] Else,
        #[token("except")] Except,
        #[token("finally")] Finally,
        #[token("for")] For,
        #[token("from")] From,
        #[token("global")] Global,
        #[token("if")] If,
        #[token("import")] Import,
        #[token("in")] In,
        #[token("is")] Is,
        #[token("lambda")] Lambda,
        #[token("nonlocal")] Nonlocal,
        #[token("not")] Not,
        #[token("or")] Or,
        #[token("pass")] Pass,
        #[token("raise")] Raise,
        #[token("return")] Return,
        #[token("try")] Try,
        #[token("while")] While,
        #[token("with")] With,
        #[token("yield")] Yield,

        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token(":")] Colon,
        #[token(".")] Dot,
        #[token("...")] Ellipsis,
        #[token("->")] Arrow,
        #[token(":=")] Walrus,
        #[token("@")] At,
        #[token("//")] SlashSlash,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("**")] StarStar,
        #[token("/")] Slash,
        #[token("%")] Percent,
        #[token("&")] Ampersand,
        #[token("|")] Bar,
        #[token("^")] Caret,
        #[token("~")] Tilde,
        #[token("<<")] Shl,
        #[token(">>")] Shr,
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
        #[token("**=")] StarStarEq,
        #[token("/=")] SlashEq,
        #[token("%=")] PercentEq,
        #[token("&=")] AmpersandEq,
        #[token("|=")] BarEq,
        #[token("^=")] CaretEq,
        #[token("<<=")] ShlEq,
        #[token(">>=")] ShrEq,
        #[token("@=")] AtEq,
        #[token("//=")] SlashSlashEq,

        #[regex(r"\r?\n")]
        Newline,
        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
        Name,
        #[regex("[0-9](_?[0-9])*|0[xX](_?[0-9A-Fa-f])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
        Integer,
        #[regex(r"([0-9](_?[0-9])*\.([0-9](_?[0-9])*)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?")]
        #[regex("[0-9](_?[0-9])*[eE][+-]?[0-9](_?[0-9])*")]
        Float,
        #[regex(r"([0-9](_?[0-9])*(\.([0-9](_?[0-9])*)?)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?[jJ]")]
        Imaginary,
        #[regex(r#"([uU]|[bBfF][rR]?|[rR][bBfF]?)?"([^"\\\n]|\\(.|\r?\n))*""#)]
        #[regex(r"([uU]|[bBfF][rR]?|[rR][bBfF]?)?'([^'\\\n]|\\(.|\r?\n))*'")]
        String,
        #[regex(r#"([uU]|[bBfF][rR]?|[rR][bBfF]?)?"{3}("{0,2}([^"\\]|\\(.|\n)))*"{3}"#)]
        #[regex(r"([uU]|[bBfF][rR]?|[rR][bBfF]?)?'{3}('{0,2}([^'\\]|\\(.|\n)))*'{3}")]
        LongString,
    }
}
