#![deny(warnings)]

use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex("[a-z]+", priority = 20)]
    Name,
    #[token("while")]
    While,
    #[regex("[^']+", mode = "string")]
    Text,
    #[regex("//.*?")]
    Comment,
    #[token("}", pop)]
    Close,
    #[regex("[0-9]+", followed_by = ".*;")]
    BeforeEnd,
    #[regex("[A-Z]+", followed_by = r"\s*\(")]
    Linear,
}

#[derive(Lexgen)]
#[allow(deprecated, dead_code)]
enum Silenced {
    #[token("a", mode = "other")]
    A,
}

fn main() {
    Token::lexer("").next();
}
