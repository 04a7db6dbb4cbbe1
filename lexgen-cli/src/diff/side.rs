//! One of the two grammars.

use std::path::Path;

use lexgen_build::__cli::Loaded;
use lexgen_build::{GrammarFile, Message};
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::machine::{Machine, compile};

use super::code::Code;
use crate::failure::{Failure, shown};
use crate::grammar::choose_enum;

pub struct Side {
    /// Its path, as messages show it.
    pub title: String,
    pub grammar: Grammar,
    pub machine: Machine,
    pub code: Code,
    /// Those of reading it. What the automaton's checks warn of is for `lexgen check`.
    pub warnings: Vec<Message>,
}

impl Side {
    pub fn load(
        path: &Path,
        file: &GrammarFile,
        token_enum: Option<&str>,
        ignores_code: bool,
    ) -> Result<Self, Failure> {
        let mut loaded = Loaded::from_file(&if ignores_code {
            file.clone().ignore_code()
        } else {
            file.clone()
        })?;
        let mut hooks = None;
        // Code in a .g4 grammar is an error, unless it is made into hooks or ignored.
        if loaded.report().is_err()
            && let Ok(hooked) = Loaded::from_file(&file.clone().hooks("Context"))
            && let ([grammar], Ok(_)) = (&hooked.grammars[..], hooked.report())
        {
            hooks = Some(Code::of_hooks(&grammar.spec));
            loaded = Loaded::from_file(&file.clone().ignore_code())?;
        }
        let warnings = loaded.report()?;
        let is_antlr = loaded.grammars.iter().all(|grammar| grammar.token.is_declared);
        let index =
            choose_enum(token_enum.filter(|_| !is_antlr), &loaded).map_err(
                |failure| match failure {
                    Failure::Other(message) => {
                        Failure::Other(format!("for `{}`, {message}", shown(path)))
                    }
                    failure => failure,
                },
            )?;
        let machine = compile(&loaded.grammars[index].spec, &mut loaded.diagnostics);
        loaded.report()?;
        let machine =
            machine.ok_or_else(|| Failure::Other(format!("`{}` has no lexer", shown(path))))?;
        let warnings = if hooks.is_none() { warnings } else { Vec::new() };
        let mut grammar = loaded.grammars.swap_remove(index);
        let code = hooks.unwrap_or_else(|| {
            if ignores_code { Code::default() } else { Code::of_enum(&mut grammar) }
        });
        Ok(Self { title: shown(path), grammar, machine, code, warnings })
    }
}
