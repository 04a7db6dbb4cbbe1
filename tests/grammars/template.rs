//! Modes, lookahead, nesting and errors with a place.

#[derive(Debug, PartialEq)]
#[lexgen(error = lexgen::Error, skip_nested("(*", "*)"))]
pub enum Token {
    #[regex("[a-z]+", followed_by = r"\(")]
    Call,
    #[regex("[a-z]+")]
    Name,
    #[token("\"", push = "string")]
    #[token("\"", mode = "string", pop)]
    Quote,
    #[regex(r#"([^"\\]|\\.)+"#, mode = "string")]
    Text,
}
