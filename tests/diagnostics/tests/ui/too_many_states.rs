use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(max_states = 1000)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[01]*1[01]{30}")]
    Tail,
}

fn main() {
    Token::lexer("").next();
}
