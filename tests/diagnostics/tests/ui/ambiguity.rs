use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9a-f]+")]
    Hex,
    #[token("=>")]
    Arrow,
    #[token("=>")]
    FatArrow,
}

fn main() {
    Token::lexer("").next();
}
