//! The grammar that a command works on.

use std::path::PathBuf;

use lexgen_build::__cli::Loaded;
use lexgen_build::GrammarFile;
use lexgen_codegen::diagnostic::listed;

use crate::failure::Failure;

#[derive(clap::Args)]
#[group(id = "grammar_file")]
pub struct Arguments {
    /// An ANTLR 4 grammar (.g4), or a Rust file with a token enum (.rs)
    grammar: PathBuf,
    /// Drop the actions of a .g4 grammar, and take its predicates as true
    #[arg(long)]
    ignore_code: bool,
    /// The most states that the automaton may have [default: 50000]
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
}

impl Arguments {
    pub fn load(&self) -> Result<Loaded, Failure> {
        let file = GrammarFile::new(&self.grammar);
        let file = if self.ignore_code { file.ignore_code() } else { file };
        Ok(Loaded::from_file(&self.max_states.into_iter().fold(file, GrammarFile::max_states))?)
    }
}

/// For commands that work on one lexer.
#[derive(clap::Args)]
pub struct Choice {
    /// The token enum to use, where a Rust file has several
    #[arg(long = "enum", value_name = "NAME")]
    token_enum: Option<String>,
}

impl Choice {
    /// The index of the chosen grammar.
    pub fn among(&self, loaded: &Loaded) -> Result<usize, Failure> {
        let names: Vec<String> =
            loaded.grammars.iter().map(|g| g.token.ident.to_string()).collect();
        let chosen = match &self.token_enum {
            Some(wanted) => names.iter().position(|name| name == wanted),
            None => (names.len() == 1).then_some(0),
        };
        chosen.ok_or_else(|| match loaded.report() {
            Err(error) => error.into(),
            Ok(_) => Failure::Other(format!("`--enum` must name {}", listed(&names, "or"))),
        })
    }
}
