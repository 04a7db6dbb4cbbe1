//! Talking to Cargo, and writing into `OUT_DIR`.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fmt, fs};

use lexgen_codegen::diagnostic::{Caller, printable};

use crate::Error;
use crate::code::Generated;
use crate::error::shown;
use crate::replace::replace_if_changed;

/// The files that this run of the build script has written.
static WRITTEN: Mutex<BTreeMap<PathBuf, Origin>> = Mutex::new(BTreeMap::new());

/// Where the rules of an output came from.
pub(crate) enum Origin {
    File { named: PathBuf, canonical: Option<PathBuf> },
    Builder(Caller),
}

impl Origin {
    pub fn file(path: &Path) -> Self {
        Self::File { named: path.to_owned(), canonical: path.canonicalize().ok() }
    }

    /// Whether writing the `code` of `later` to `path` would replace this lexer with another.
    fn is_lost_to(&self, later: &Self, path: &Path, code: &str) -> bool {
        match (self, later) {
            (Self::File { canonical: a, .. }, Self::File { canonical: b, .. }) => a != b,
            _ => !fs::read(path).is_ok_and(|old| old == code.as_bytes()),
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File { named, .. } => write!(f, "`{}`", shown(named)),
            Self::Builder(call) => {
                write!(f, "the `Builder` at {}:{}", printable(call.file()), call.line())
            }
        }
    }
}

pub(crate) fn rerun_if_changed(path: &Path) {
    // A directive is one line of UTF-8. Where the path is not, a folder above it can stand in.
    let is_one_line = |text: &&str| !text.contains(['\n', '\r']) && text.trim() == *text;
    let watched = path.ancestors().find_map(|path| path.to_str().filter(is_one_line));
    println!("cargo:rerun-if-changed={}", watched.filter(|path| !path.is_empty()).unwrap_or("."));
}

/// Passes the warnings on, and writes `$OUT_DIR/<name>.rs`.
pub(crate) fn write(name: &OsStr, origin: Origin, generated: &Generated) -> Result<(), Error> {
    let folder = std::env::var_os("OUT_DIR").ok_or_else(|| {
        let advice = "call `compile` from a build script, or `generate` to get the code";
        Error::plain(format!("OUT_DIR is not set: {advice}"))
    })?;
    if Path::new(name).file_name() != Some(name) {
        let name = shown(name.as_ref());
        return Err(Error::plain(format!(
            "`{name}` cannot name a lexer: it must be a plain file name"
        )));
    }
    for line in generated.warnings.iter().flat_map(|warning| warning.report.lines()) {
        println!("cargo:warning={}", line.strip_prefix("warning: ").unwrap_or(line));
    }
    let mut file_name = name.to_owned();
    file_name.push(".rs");
    let path = Path::new(&folder).join(file_name);

    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    // The canonical path also shows a name that differs only in case, where that makes no difference.
    if let Some(earlier) = path.canonicalize().ok().and_then(|path| written.get(&path))
        && earlier.is_lost_to(&origin, &path, &generated.code)
    {
        return Err(Error::plain(format!(
            "{earlier} and {origin} would both be written to `{}`; give one another name, \
             with `GrammarFile::compile_as` or `Builder::compile`",
            shown(path.file_name().unwrap_or_default().as_ref()),
        )));
    }
    replace_if_changed(&path, &generated.code).map_err(|error| Error::io("write", &path, error))?;
    written.insert(path.canonicalize().unwrap_or(path), origin);
    Ok(())
}
