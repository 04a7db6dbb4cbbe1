//! Finds and reads the texts to lex.

use std::path::{Path, PathBuf};
use std::{fs, io};

use interface::Text;

use crate::Result;
use crate::grammars::Language;
use crate::metadata::Metadata;

pub struct Input {
    pub name: String,
    pub text: Text,
}

impl Input {
    fn new(name: String, text: String) -> Result<Self> {
        if text.is_empty() {
            return Err(format!("{name} is empty").into());
        }
        let text = Text::new(text)
            .ok_or_else(|| format!("{name} holds a NUL, which re2c takes for the end"))?;
        Ok(Self { name, text })
    }

    pub fn megabytes(&self) -> f64 {
        megabytes(self.text.as_str())
    }
}

#[expect(clippy::cast_precision_loss, reason = "exact up to petabytes")]
pub fn megabytes(text: &str) -> f64 {
    text.len() as f64 / 1e6
}

/// The named files that are in this language, or else its defaults.
pub fn load(
    language: Language,
    files: &[(Language, PathBuf)],
    metadata: &Metadata,
) -> Result<Vec<Input>> {
    let named = files
        .iter()
        .filter(|(file_language, _)| *file_language == language)
        .map(|(_, path)| named_file(path))
        .collect::<Result<Vec<_>>>()?;
    Ok(match language {
        _ if !named.is_empty() => named,
        Language::C => vec![sqlite(metadata)?],
        Language::Rust => {
            vec![crate_sources("syn", metadata)?, crate_sources("regex-automata", metadata)?]
        }
        // No dependency ships real text of a useful size in these.
        Language::Json | Language::Sql | Language::Python | Language::JavaScript => Vec::new(),
    })
}

fn named_file(path: &Path) -> Result<Input> {
    let name = path.file_name().unwrap_or_default().display().to_string();
    Input::new(name, read(path)?)
}

fn sqlite(metadata: &Metadata) -> Result<Input> {
    let package = metadata.dependency("libsqlite3-sys")?;
    let text = read(&package.folder.join("sqlite3/sqlite3.c"))?;
    Input::new(format!("sqlite3.c (libsqlite3-sys {})", package.version), text)
}

/// All Rust files in a crate's `src`, joined in the order of their paths.
fn crate_sources(name: &str, metadata: &Metadata) -> Result<Input> {
    let package = metadata.dependency(name)?;
    let mut paths = rust_files(&package.folder.join("src"))?;
    paths.sort();
    let text = paths.iter().map(|path| read(path)).collect::<Result<_>>()?;
    Input::new(format!("{name} {} src/**/*.rs", package.version), text)
}

fn rust_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            paths.extend(rust_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            paths.push(path);
        }
    }
    Ok(paths)
}

fn read(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    // lexgen skips a byte-order mark where the others report an error.
    Ok(text.trim_start_matches('\u{FEFF}').to_owned())
}
