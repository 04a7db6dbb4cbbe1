use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip = " ", utf8 = 1, error = u8, error = u16)]
#[token("x")]
enum Token {
    #[token]
    Bare,
    #[token('+')]
    Char,
    #[token("a", "b")]
    Two,
    #[token("c", priority = -1)]
    Negative,
    #[token("d")]
    Pair(u8, u8),
    #[fallback]
    First,
    #[fallback]
    Second,
    #[token("e", |_| (), callback = |_| ())]
    TwoCallbacks,
}

fn main() {
    Token::lexer("").next();
}
