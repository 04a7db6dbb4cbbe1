//! What the user may choose for a .g4 grammar, since the file itself stays as ANTLR has it.

use std::path::PathBuf;

use automata_core::Limit;
use lexgen_codegen::diagnostic::{Diagnostics, printable};
use lexgen_codegen::grammar::Grammar;
use quote::{ToTokens, quote};
use syn::parse::Parser;

use crate::Error;
use crate::error::shown;
use crate::g4::{self, Companions, Treatment};
use crate::source::Sources;

/// What a file with hooks declares beside the enum.
const NAMES_OF_HOOKS: [&str; 2] = ["Hooks", "Lex"];

#[derive(Clone, Debug, Default)]
pub(crate) struct AntlrOptions {
    pub ignore_code: bool,
    pub hooks: Option<String>,
    pub folders: Vec<PathBuf>,
    pub enum_name: Option<String>,
    pub crate_path: Option<String>,
}

impl AntlrOptions {
    /// Reads the first of `sources`.
    pub fn read(
        &self,
        sources: &mut Sources,
        limit: Limit,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<(Grammar, Companions)>, Error> {
        let treatment = match (&self.hooks, self.ignore_code) {
            (None, false) => Treatment::Refuse,
            (None, true) => Treatment::Ignore,
            (Some(_), false) => Treatment::Hook,
            (Some(_), true) => {
                return Err(Error::plain(
                    "a grammar's code either runs as hooks or is ignored; choose one",
                ));
            }
        };
        let name = self.enum_name.as_deref().unwrap_or("Token");
        let ident = syn::parse_str(name).map_err(|_| refusal(name, "cannot name an enum"))?;
        let runtime =
            path(self.crate_path.as_deref().unwrap_or("::lexgen"), "is no path of a crate")?;
        let extras = self
            .hooks
            .as_deref()
            .map(|text| path(text, "is no path of a type, such as `crate::Context`"))
            .transpose()?;
        if let Some(hooks) = &self.hooks {
            let mut names = [name, hooks.trim()].into_iter();
            if let Some(taken) =
                names.find(|own| NAMES_OF_HOOKS.contains(own)).or((name == hooks).then_some(name))
            {
                return Err(refusal(
                    taken,
                    "would name two items of the generated file; choose another name",
                ));
            }
        }
        if let Some(folder) = self.folders.iter().find(|folder| !folder.is_dir()) {
            return Err(Error::plain(format!(
                "`{}` is no folder, so no grammar can be looked for there",
                shown(folder)
            )));
        }
        sources.folders.clone_from(&self.folders);

        let mut read = g4::read(sources, (ident, treatment), limit, diagnostics);
        if let Some((Grammar { token, .. }, _)) = &mut read {
            (token.error, token.runtime) = (quote!(#runtime::Error), runtime);
            token.extras = extras.unwrap_or(quote!(()));
        }
        Ok(read)
    }

    /// `ignore_code` and the folders have no effect there, but the others would be missed.
    pub fn check_for_rust_file(&self) -> Result<(), Error> {
        match [&self.hooks, &self.enum_name, &self.crate_path] {
            [None, None, None] => Ok(()),
            _ => Err(Error::plain(
                "hooks, the enum's name and the runtime's path are chosen so only for a .g4 grammar; \
                 a Rust file has callbacks, its own names, and `#[lexgen(crate = ..)]`",
            )),
        }
    }
}

fn path(text: &str, complaint: &str) -> Result<proc_macro2::TokenStream, Error> {
    // With no generic arguments, the parser does not recurse.
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "_:# ".contains(c));
    let path = is_plain.then(|| syn::Path::parse_mod_style.parse_str(text).ok()).flatten();
    path.map(|path| path.to_token_stream()).ok_or_else(|| refusal(text, complaint))
}

fn refusal(text: &str, complaint: &str) -> Error {
    Error::plain(format!("`{}` {complaint}", printable(text)))
}
