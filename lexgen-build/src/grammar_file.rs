//! A grammar in a file, with options.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use automata_core::Limit;
use lexgen_codegen::diagnostic::Diagnostics;
use lexgen_codegen::grammar::Grammar;
use lexgen_codegen::spec::DEFAULT_MAX_STATES;
use proc_macro2::TokenStream;

use crate::code::{self, Generated};
use crate::error::shown;
use crate::output::Origin;
use crate::rust_file::RustFile;
use crate::source::Sources;
use crate::stack::on_large_stack;
use crate::{Error, Message, expansion, g4, output, report};

/// A grammar file with options. [`compile`](crate::compile) is short for one with none.
///
/// ```no_run
/// lexgen_build::GrammarFile::new("src/Python.g4").ignore_code().compile()?;
/// # Ok::<(), lexgen_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing happens until `compile` or `generate` is called"]
pub struct GrammarFile {
    path: PathBuf,
    ignore_code: bool,
    max_states: Option<usize>,
}

impl GrammarFile {
    /// An ANTLR 4 grammar if the name ends in `.g4`, or a Rust file with token enums if in `.rs`.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned(), ignore_code: false, max_states: None }
    }

    /// Drops the actions of an ANTLR grammar and takes its predicates as true, with a warning.
    /// Without this they are errors, since they are code in another language.
    pub fn ignore_code(mut self) -> Self {
        self.ignore_code = true;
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
                contents.grammars.extend(g4::read(sources, self.ignore_code, limit, diagnostics));
            }
            Some(extension) if extension == "rs" => {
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
    diagnostics: Diagnostics,
}

/// A file that has been read, and all that is wrong with it so far.
#[allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]
pub struct Loaded {
    pub grammars: Vec<Grammar>,
    pub diagnostics: Diagnostics,
    rust_file: Option<RustFile>,
    sources: Sources,
}

#[allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]
impl Loaded {
    pub fn from_file(file: &GrammarFile) -> Result<Self, Error> {
        let mut sources = Sources::default();
        let contents = file.read(&mut sources)?;
        Ok(Self::new(sources, contents))
    }

    fn new(sources: Sources, Contents { grammars, rust_file, diagnostics }: Contents) -> Self {
        Self { grammars, diagnostics, rust_file, sources }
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
        let Self { mut grammars, mut diagnostics, rust_file, sources } = self;
        let items = match rust_file {
            Some(file) => expansion::expand(file, &mut grammars, &mut diagnostics),
            None => (grammars.iter_mut())
                .map(|grammar| code::declaration(grammar, &TokenStream::new(), &mut diagnostics))
                .collect(),
        };
        code::finish(&items, &sources, &diagnostics)
    }

    pub fn is_read_from(&self, path: &Path) -> bool {
        let Ok(path) = path.canonicalize() else { return false };
        self.sources
            .paths
            .iter()
            .any(|source| source.canonicalize().is_ok_and(|source| source == path))
    }

    /// The warnings, if there is no error.
    pub fn report(&self) -> Result<Vec<Message>, Error> {
        let messages = report::messages(&self.diagnostics, &self.sources);
        if self.diagnostics.error_count() == 0 { Ok(messages) } else { Err(Error::new(messages)) }
    }
}
