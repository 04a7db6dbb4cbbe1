//! Prints the tokens that a parser would see of the settings in the first argument.

use std::process::ExitCode;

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

fn main() -> ExitCode {
    match visible_tokens(std::env::args().nth(1).as_deref().unwrap_or(SAMPLE)) {
        Ok(tokens) => {
            println!("{tokens}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn tokens_of_the_sample() {
    insta::assert_snapshot!(visible_tokens(SAMPLE).unwrap());
}

#[test]
fn reports_text_that_no_rule_matches() {
    assert_eq!(
        visible_tokens("tls = ?").unwrap_err().to_string(),
        "unrecognized text at bytes 6..7"
    );
}
