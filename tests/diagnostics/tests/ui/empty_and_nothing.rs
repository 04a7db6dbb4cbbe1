use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip " *")]
enum Token {
    #[token("")]
    Empty,
    #[regex("[a&&b]")]
    Nothing,
    #[regex("[0-9]+", except = r"\d+")]
    AllExcepted,
    #[nested("'", "'")]
    Same,
}

fn main() {
    Token::lexer("").next();
}
