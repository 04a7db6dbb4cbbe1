use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip(" ", |_| 1_u8))]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice())]
    Int(u64),
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Word,
    #[regex("[A-Z]+")]
    Owned(String),
    #[regex("#[0-9]+", |lex| lex.slice()[1..].parse::<u8>())]
    Byte(u8),
}

fn main() {
    Token::lexer("").next();
}
