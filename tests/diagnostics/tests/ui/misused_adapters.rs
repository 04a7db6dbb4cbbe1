use lexgen::Lexgen;

#[derive(Clone, Debug, Default, PartialEq)]
struct BadText;

#[derive(Lexgen)]
#[lexgen(error = BadText)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

fn main() {
    Token::lexer("").triples();
    Token::stream(std::io::stdin()).next();
}
