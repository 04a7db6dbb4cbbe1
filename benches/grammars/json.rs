//! JSON, as in RFC 8259.

lexers! {
    #[skip(r"[ \t\r\n]+")]
    enum Token {
        #[token("true")] True,
        #[token("false")] False,
        #[token("null")] Null,

        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token(":")] Colon,
        #[token(",")] Comma,

        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Number,
        #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*""#)]
        String,
    }
}
