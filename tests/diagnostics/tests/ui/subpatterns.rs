use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern list = r"\((?&item)*\)")]
#[lexgen(subpattern item = "[a-z]|(?&list)")]
#[lexgen(subpattern arrow = "->")]
enum Token {
    #[regex("(?&list)")]
    List,
    #[regex("(?&item)!")]
    Item,
    #[regex("[^ (?&arrow)]+")]
    Word,
}

fn main() {
    Token::lexer("").next();
}
