//! Prints the tokens of a settings file that a parser would see.

mod settings {
    lexgen::include_lexer!("Settings");
}

const SAMPLE: &str = r#"[server] /* not /* yet */ public */ tls = ON root = "$home/größe""#;

fn visible_tokens(text: &str) -> Result<String, lexgen::Error> {
    let mut lexer = settings::Token::lexer(text);
    let mut lines = Vec::new();
    while let Some(token) = lexer.next().transpose()? {
        if lexer.channel() == 0 {
            lines.push(format!("{:8} {}", token.name(), lexer.slice()));
        }
    }
    Ok(lines.join("\n"))
}

fn main() -> Result<(), lexgen::Error> {
    println!("{}", visible_tokens(SAMPLE)?);
    Ok(())
}

#[test]
fn tokens_of_the_sample() {
    insta::assert_snapshot!(visible_tokens(SAMPLE).unwrap());
}
