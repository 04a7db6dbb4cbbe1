//! The programs whose builds are timed.

use super::keywords;

#[derive(Clone, Copy)]
pub enum Generator {
    Logos,
    Lexgen,
}

impl Generator {
    pub fn library(self) -> &'static str {
        match self {
            Self::Logos => "logos",
            Self::Lexgen => "lexgen",
        }
    }

    fn derive(self) -> &'static str {
        match self {
            Self::Logos => "Logos",
            Self::Lexgen => "Lexgen",
        }
    }
}

/// A program that lexes its argument and prints the number of each token's kind, so that no part
/// of the lexer is dead code.
pub struct Program {
    keywords: Vec<String>,
    name_regex: &'static str,
}

impl Program {
    /// So small that a cold build is all dependencies.
    pub fn small() -> Self {
        Self {
            keywords: ["let", "if", "else"].map(String::from).into(),
            name_regex: "[A-Za-z_][A-Za-z0-9_]*",
        }
    }

    pub fn with_keywords(count: usize) -> Self {
        Self { keywords: keywords::generate(count), name_regex: r"\p{XID_Start}\p{XID_Continue}*" }
    }

    pub fn source(&self, generator: Generator) -> String {
        let (library, derive) = (generator.library(), generator.derive());
        let name_regex = self.name_regex;
        let keywords = (self.keywords.iter().enumerate())
            .map(|(index, word)| {
                format!("    #[token({word:?}, ignore(case))]\n    Keyword{index},")
            })
            .collect::<Vec<_>>()
            .join("\n");
        format!(
            r#"#[derive({library}::{derive})]
#[{library}(skip r"[ \t\r\n]+")]
enum Token {{
{keywords}
    #[regex({name_regex:?})]
    Name,
}}

fn main() {{
    let text = std::env::args().nth(1).unwrap();
    for token in {library}::Lexer::<Token>::new(&text) {{
        println!("{{}}", token.unwrap() as usize);
    }}
}}
"#
        )
    }

    /// An argument that holds each kind of token once, in the enum's order.
    pub fn sample(&self) -> String {
        self.keywords.join(" ").to_uppercase() + " name1"
    }

    pub fn is_output_for_sample(&self, output: &str) -> bool {
        output.lines().map(str::parse).eq((0..=self.keywords.len()).map(Ok))
    }
}
