use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(mode("a", extends = "b"), mode("b", extends = "a"), mode("c", extends = "defualt"), mode("c"), mode = "d")]
enum Names {
    #[token("a", after(Clse), not_after())]
    Open,
    #[token("b", after = "Open", preceded_by = "[a-z]+x")]
    Close,
    #[regex("(?<=a)c")]
    #[lexgen(describe = 3)]
    Behind,
}

#[derive(Lexgen)]
enum Patterns {
    #[token("a", preceded_by = r"x\b")]
    A,
    #[regex(r"\bb|(?-u:\b)c")]
    B,
}

#[derive(Lexgen)]
#[lexgen(mode("more", extends = "default"))]
enum Ties {
    #[token("a", after(A, B))]
    A,
    #[token("a", after(B, C))]
    B,
    #[token("c", when = |_| true)]
    C,
    #[token("c", when = |_| false)]
    D,
}

#[derive(Lexgen)]
#[lexgen(at_end = |_| 3)]
enum Code {
    #[token("a", when = |lex| lex.slice().len())]
    A,
}

fn main() {}
