use lexgen::Lexgen;

#[derive(Lexgen)]
struct Token;

#[derive(Lexgen)]
enum Lifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

fn main() {}
