//! A grammar in a file, with options.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use automata_core::Limit;
use lexgen_codegen::diagnostic::{Diagnostics, Location};
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::spec::DEFAULT_MAX_STATES;
use proc_macro2::TokenStream;

use crate::antlr_options::AntlrOptions;
use crate::code::{self, Generated};
use crate::error::shown;
use crate::g4::Companions;
use crate::output::Origin;
use crate::report::Written;
use crate::rust_file::RustFile;
use crate::source::Sources;
use crate::stack::on_large_stack;
use crate::{Error, Message, expansion, output, report};

/// A grammar file with options. [`compile`](crate::compile) is short for one with none.
///
/// ```no_run
/// lexgen_build::GrammarFile::new("src/ScriptLexer.g4").hooks("crate::Context").compile()?;
/// # Ok::<(), lexgen_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing happens until `compile` or `generate` is called"]
pub struct GrammarFile {
    path: PathBuf,
    max_states: Option<usize>,
    antlr: AntlrOptions,
}

impl GrammarFile {
    /// An ANTLR 4 grammar if the name ends in `.g4`, or a Rust file with token enums if in `.rs`.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned(), max_states: None, antlr: AntlrOptions::default() }
    }

    /// Runs the actions and predicates of an ANTLR grammar as methods of the type at `path`, which becomes the
    /// lexer's extras. It implements the trait `Hooks` of the output; `lexgen hooks` prints a skeleton.
    pub fn hooks(mut self, path: impl AsRef<str>) -> Self {
        self.antlr.hooks = Some(path.as_ref().into());
        self
    }

    /// Drops the actions of an ANTLR grammar and takes its predicates as true, with a warning.
    /// Without this or [`hooks`](Self::hooks) they are errors, since they are code in another language.
    pub fn ignore_code(mut self) -> Self {
        self.antlr.ignore_code = true;
        self
    }

    /// Adds a folder in which to look for an ANTLR grammar's imports and `tokenVocab`, after the grammar's own.
    pub fn lib(mut self, folder: impl AsRef<Path>) -> Self {
        self.antlr.folders.push(folder.as_ref().into());
        self
    }

    /// The name of an ANTLR grammar's enum. Without this it is `Token`.
    pub fn enum_name(mut self, name: impl AsRef<str>) -> Self {
        self.antlr.enum_name = Some(name.as_ref().into());
        self
    }

    /// The path of the runtime crate in an ANTLR grammar's lexer. Without this it is `::lexgen`.
    pub fn crate_path(mut self, path: impl AsRef<str>) -> Self {
        self.antlr.crate_path = Some(path.as_ref().into());
        self
    }

    /// The most states that the automaton may have. This overrides what a token enum says.
    pub fn max_states(mut self, states: usize) -> Self {
        self.max_states = Some(states);
        self
    }

    /// Does what [`compile`](crate::compile) does.
    ///
    /// # Errors
    /// If a file cannot be read, a rule is wrong, or the output cannot be written.
    pub fn compile(&self) -> Result<(), Error> {
        self.write(self.path.file_stem().unwrap_or_default())
    }

    /// Like [`compile`](Self::compile), but writes `$OUT_DIR/<name>.rs`. This keeps apart the lexers of
    /// files that have one name.
    ///
    /// # Errors
    /// If a file cannot be read, a rule is wrong, or the output cannot be written.
    pub fn compile_as(&self, name: impl AsRef<str>) -> Result<(), Error> {
        self.write(name.as_ref().as_ref())
    }

    /// The code that [`compile`](Self::compile) would write.
    ///
    /// # Errors
    /// If a file cannot be read, or a rule is wrong.
    pub fn generate(&self) -> Result<String, Error> {
        on_large_stack(|| Ok(Loaded::from_file(self)?.without_drawings().generate()?.code))
    }

    fn write(&self, name: &OsStr) -> Result<(), Error> {
        let generated = on_large_stack(|| {
            let mut sources = Sources::default();
            let contents = self.read(&mut sources);
            for path in &sources.paths {
                output::rerun_if_changed(path);
            }
            Loaded::new(sources, contents?).generate()
        })?;
        output::write(name, Origin::file(&self.path), &generated)
    }

    fn read(&self, sources: &mut Sources) -> Result<Contents, Error> {
        sources.read(&self.path)?;
        let mut contents = Contents::default();
        let diagnostics = &mut contents.diagnostics;
        let limit = Limit::states(self.max_states.unwrap_or(DEFAULT_MAX_STATES));
        match self.path.extension().map(OsStr::to_ascii_lowercase) {
            Some(extension) if extension == "g4" => {
                let (grammar, companions) = self.antlr.read(sources, limit, diagnostics)?.unzip();
                contents.grammars.extend(grammar);
                contents.companions = companions;
            }
            Some(extension) if extension == "rs" => {
                self.antlr.check_for_rust_file()?;
                contents.rust_file =
                    RustFile::read(&sources[0], &mut contents.grammars, diagnostics);
            }
            _ => {
                let path = shown(&self.path);
                return Err(Error::plain(format!(
                    "`{path}` is no grammar: its name must end in .g4 or .rs"
                )));
            }
        }
        for grammar in contents.grammars.iter_mut().filter(|_| self.max_states.is_some()) {
            grammar.spec.limit = limit;
        }
        Ok(contents)
    }
}

#[derive(Default)]
struct Contents {
    grammars: Vec<Grammar>,
    rust_file: Option<RustFile>,
    companions: Option<Companions>,
    diagnostics: Diagnostics,
}

/// A file that has been read, and all that is wrong with it so far.
#[allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]
pub struct Loaded {
    pub grammars: Vec<Grammar>,
    pub diagnostics: Diagnostics,
    rust_file: Option<RustFile>,
    companions: Option<Companions>,
    sources: Sources,
}

#[allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]
impl Loaded {
    pub fn from_file(file: &GrammarFile) -> Result<Self, Error> {
        let mut sources = Sources::default();
        let contents = file.read(&mut sources)?;
        Ok(Self::new(sources, contents))
    }

    fn new(
        sources: Sources,
        Contents { grammars, rust_file, companions, diagnostics }: Contents,
    ) -> Self {
        Self { grammars, diagnostics, rust_file, companions, sources }
    }

    /// Makes [`generate`](Self::generate) write no file, whatever `export_dir` asks for.
    #[must_use]
    pub fn without_drawings(mut self) -> Self {
        for grammar in &mut self.grammars {
            grammar.token.export = None;
        }
        self
    }

    pub fn generate(self) -> Result<Generated, Error> {
        let Self { mut grammars, mut diagnostics, rust_file, companions, sources } = self;
        let hooks = companions.and_then(|companions| companions.hooks);
        let items = match rust_file {
            Some(file) => expansion::expand(file, &mut grammars, &mut diagnostics),
            None => (grammars.iter_mut())
                .map(|grammar| {
                    let hooks = hooks.as_ref().map(|hooks| hooks.declaration(&grammar.token));
                    code::declaration(grammar, &TokenStream::new(), hooks, &mut diagnostics)
                })
                .collect(),
        };
        code::finish(&items, &sources, &diagnostics)
    }

    /// The `impl Hooks` to fill in, if this is an ANTLR grammar that was loaded with hooks.
    pub fn skeleton(&self) -> Option<String> {
        Some(self.companions.as_ref()?.hooks.as_ref()?.skeleton(&self.grammars.first()?.token))
    }

    /// ANTLR's `.tokens` file, if this is an ANTLR grammar and its `tokenVocab` was found.
    pub fn vocabulary(&self) -> Option<&str> {
        self.companions.as_ref()?.vocabulary.as_deref()
    }

    pub fn is_read_from(&self, path: &Path) -> bool {
        let Ok(path) = path.canonicalize() else { return false };
        self.sources
            .paths
            .iter()
            .any(|source| source.canonicalize().is_ok_and(|source| source == path))
    }

    pub fn written(&self, location: &Location) -> Option<Written<'_>> {
        Written::at(location, &self.sources)
    }

    /// The warnings, if there is no error.
    pub fn report(&self) -> Result<Vec<Message>, Error> {
        let messages = report::messages(&self.diagnostics, &self.sources);
        if self.diagnostics.error_count() == 0 { Ok(messages) } else { Err(Error::new(messages)) }
    }
}
