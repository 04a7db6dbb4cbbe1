#[derive(Debug, PartialEq)]
#[lexgen(skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip_nested("{-", "-}"))]
#[lexgen(skip("#", |lex| lex.extras += 1), extras = u32, error = lexgen::Error)]
pub enum Text<'s> {
    #[token("if")]
    If,
    #[token("select", ignore(case))]
    Select,
    #[token("current_timestamp", ignore(ascii_case))]
    Now,
    #[regex(r"[a-zA-Zé_]+")]
    Name(&'s str),
    #[regex("r'[^']*'")]
    Raw,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    Real,
    #[regex(r"[-+=/;]|\.\.\.\.|->|\+\+|==")]
    Sign,
    #[regex("(?m)^%", |lex| lex.extras > 0)]
    Title,
    #[regex("^!")]
    Start,
    #[token("\"", push = "string")]
    #[token("\"", mode = "string", pop)]
    Quote,
    #[regex("[^\"]+", mode = "string")]
    Part,
}

#[derive(Debug, PartialEq)]
#[lexgen(utf8 = false, error(usize, |lex| lex.span().start))]
pub enum Bytes {
    #[token("go")]
    Go,
    #[regex(b"[a-z\xFF]+")]
    Word,
    #[regex(b"(\x01\x02)+|\x03(\x02\x01)+\x02", |lex| lex.slice().len() < 6)]
    Alternating,
    #[fallback]
    Other,
}
