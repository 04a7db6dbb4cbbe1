use lexgen::Lexgen;

#[derive(Lexgen)]
enum Fields<'s> {
    #[regex("(?<amount>[0-9]+)(?<unit>px)?")]
    Length { amont: &'s str, unit: &'s str },
    #[regex("a(?<tail>b)")]
    #[regex("c")]
    Either { tail: &'s str },
    #[fallback]
    Other { text: &'s str },
}

#[derive(Lexgen)]
enum Untils {
    #[regex(r"\[(?<level>=*)\[", until = "]{levl}]")]
    Long,
    #[token("<", until = "{")]
    Open,
    #[token("(", until = "")]
    Empty,
    #[nested("/*", "*/", until = "!")]
    Nest,
}

type Text<'s> = &'s str;

#[derive(Lexgen)]
enum Types<'s> {
    #[regex("(?<amount>[0-9]+)(?<unit>px)?")]
    Length { amount: u32, unit: Text<'s> },
}

fn main() {}
