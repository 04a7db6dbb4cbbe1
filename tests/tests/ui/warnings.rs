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
