use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern digits = "[0-9]+", extra = u8, source = [u8])]
enum Token {
    #[regex("(?&digit)")]
    Int,
    #[token("'", push = "strnig")]
    Quote,
    #[regex("[^']+", mode = "string", priorty = 3)]
    Text,
    #[token("if", ignore(cse))]
    If,
}

fn main() {
    Token::lexer("").next();
}
