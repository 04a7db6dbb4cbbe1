use lexgen::Lexgen;

macro_rules! lexer {
    ($text:literal, $option:meta) => {
        #[derive(Lexgen)]
        enum FromMacro {
            #[token($text)]
            From,
            #[token("where", $option)]
            Where,
        }
    };
}

#[derive(Lexgen)]
#[lexgen(max_states = 10k)]
enum Token {
    #[token("select"i)]
    Select,
}

lexer!("from"i, priorty = 3);

fn main() {}
