//! The grammar that a command works on.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use lexgen_build::__cli::Loaded;
use lexgen_build::GrammarFile;
use lexgen_codegen::diagnostic::listed;
use lexgen_codegen::grammar::Grammar;

use crate::failure::{Failure, shown};
use crate::terminal;

/// Where the grammar's files are.
#[derive(clap::Args)]
pub struct Files {
    /// An ANTLR 4 grammar (.g4), or a Rust file with a token enum (.rs)
    grammar: PathBuf,
    /// Where else to look for a .g4 grammar's imports and `tokenVocab`; may be repeated
    #[arg(long, value_name = "DIR")]
    lib: Vec<PathBuf>,
}

impl Files {
    pub fn file(&self) -> GrammarFile {
        self.lib.iter().fold(GrammarFile::new(&self.grammar), GrammarFile::lib)
    }

    /// For a command that has no meaning for a Rust file. `what` is what it prints.
    pub fn antlr_file(&self, what: &str) -> Result<GrammarFile, Failure> {
        if self.grammar.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs")) {
            return Err(Failure::Other(format!("only a .g4 grammar has {what}")));
        }
        Ok(self.file())
    }
}

/// How the rules are to be taken.
#[derive(clap::Args)]
#[group(id = "grammar_file")]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// Drop the actions of a .g4 grammar, and take its predicates as true
    #[arg(long)]
    ignore_code: bool,
    /// The most states that the automaton may have [default: 50000]
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
}

impl Arguments {
    pub fn file(&self) -> GrammarFile {
        let file = self.max_states.into_iter().fold(self.files.file(), GrammarFile::max_states);
        if self.ignore_code { file.ignore_code() } else { file }
    }

    pub fn load(&self) -> Result<Loaded, Failure> {
        Ok(Loaded::from_file(&self.file())?)
    }

    /// The words of a command that takes the same lexer, for an `input`.
    pub fn words(&self, input: &Path, choice: &Choice) -> String {
        let mut words = vec![shown(&self.files.grammar), shown(input)];
        words.extend(self.files.lib.iter().flat_map(|folder| ["--lib".into(), shown(folder)]));
        words.extend(self.ignore_code.then(|| "--ignore-code".into()));
        words.extend(self.max_states.map(|states| format!("--max-states={states}")));
        words.extend(choice.token_enum.iter().map(|name| format!("--enum={name}")));
        words.iter().map(|word| terminal::shell_word(word)).collect::<Vec<_>>().join(" ")
    }
}

/// The names in the code of a .g4 grammar.
#[derive(clap::Args)]
pub struct Names {
    /// The name of a .g4 grammar's enum [default: Token]
    #[arg(long = "enum", value_name = "NAME")]
    enum_name: Option<String>,
    /// The path of the runtime crate in a .g4 grammar's code [default: ::lexgen]
    #[allow(clippy::doc_markdown)] // It is the help text.
    #[arg(long = "crate", value_name = "PATH")]
    crate_path: Option<String>,
}

impl Names {
    pub fn given_to(&self, file: GrammarFile) -> GrammarFile {
        self.crate_path
            .iter()
            .fold(self.enum_name.iter().fold(file, GrammarFile::enum_name), GrammarFile::crate_path)
    }
}

/// A grammar with all that its code depends on.
#[derive(clap::Args)]
pub struct ForCode {
    #[command(flatten)]
    grammar: Arguments,
    /// Run a .g4 grammar's code as methods of this type; see `lexgen hooks`
    #[arg(long, value_name = "TYPE", conflicts_with = "ignore_code")]
    hooks: Option<String>,
    #[command(flatten)]
    names: Names,
}

impl ForCode {
    pub fn load(&self) -> Result<Loaded, Failure> {
        let file = self.hooks.iter().fold(self.grammar.file(), GrammarFile::hooks);
        Ok(Loaded::from_file(&self.names.given_to(file))?)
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
        choose_enum(self.token_enum.as_deref(), loaded)
    }
}

/// The index of the grammar that is `wanted`, or else of the only one.
pub fn choose_enum(wanted: Option<&str>, loaded: &Loaded) -> Result<usize, Failure> {
    let names: Vec<String> = loaded.grammars.iter().map(|g| g.token.ident.to_string()).collect();
    let chosen = match wanted {
        Some(wanted) => names.iter().position(|name| name == wanted),
        None => (names.len() == 1).then_some(0),
    };
    chosen.ok_or_else(|| match loaded.report() {
        Err(error) => error.into(),
        Ok(_) => Failure::Other(format!("`--enum` must name {}", listed(&names, "or"))),
    })
}

pub fn say_what_is_not_run(Grammar { spec, token }: &Grammar) {
    let whens: BTreeSet<_> = spec.rules.iter().filter_map(|rule| rule.action.when).collect();
    if token.callbacks.len() > whens.len() {
        terminal::say("note: callbacks are Rust code, and are not run");
    }
    if !whens.is_empty() {
        terminal::say("note: every `when` is taken to hold");
    }
}
