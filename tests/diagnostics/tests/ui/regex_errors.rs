use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex("[a-z]+(\\.[z-a]*)?")]
    Range,
    #[regex(r"(ab|\p{Leter}")]
    Unclosed,
    #[regex(r"\p{Leter}+")]
    Property,
    #[regex(r"[0-9]+(?=px)")]
    Ahead,
    #[regex(r"[0-9]+(?!\.)")]
    NotAhead,
    #[regex(r"(?<=\.)[a-z]+")]
    Behind,
    #[regex(r"(['`]).*\1")]
    Back,
    #[regex(b"\xFF+")]
    Bytes,
    #[regex(r"wo\brd")]
    Boundary,
    #[regex("a^b")]
    Caret,
}

fn main() {
    Token::lexer("").next();
}
