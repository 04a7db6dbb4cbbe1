//! Reading a grammar file.

use std::path::{Path, PathBuf};

use crate::Error;

pub(crate) struct SourceFile {
    pub path: PathBuf,
    /// With no byte-order mark, and with LF for every line ending.
    pub text: String,
}

impl SourceFile {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let text = std::fs::read_to_string(path).map_err(|error| Error::io("read", path, error))?;
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { path: path.to_owned(), text })
    }
}

/// Finds a file of the build script. rustc names it relative to the workspace, and the script runs
/// in its package, which may be further down.
pub(crate) fn find_script(file: &str) -> Option<PathBuf> {
    if Path::new(file).is_file() {
        return Some(file.into());
    }
    let package = std::env::current_dir().ok()?;
    package.ancestors().map(|folder| folder.join(file)).find(|path| path.is_file())
}
