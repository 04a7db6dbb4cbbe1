//! Talking to Cargo, and writing into `OUT_DIR`.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::code::Generated;
use crate::error::shown;

pub(crate) fn rerun_if_changed(path: &Path) {
    // A directive is one line of UTF-8. Where the path is not, a folder above it can stand in.
    let is_one_line = |text: &&str| !text.contains(['\n', '\r']) && text.trim() == *text;
    let watched = path.ancestors().find_map(|path| path.to_str().filter(is_one_line));
    println!("cargo:rerun-if-changed={}", watched.filter(|path| !path.is_empty()).unwrap_or("."));
}

/// Passes the warnings on, and writes `$OUT_DIR/<name>.rs`.
pub(crate) fn write(name: &OsStr, generated: &Generated) -> Result<(), Error> {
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
    let path = with_suffix(&Path::new(&folder).join(name), ".rs");
    replace_if_changed(&path, &generated.code).map_err(|error| Error::io("write", &path, error))
}

/// Whoever reads the file sees the old text or the new, never a part.
#[allow(clippy::missing_errors_doc)]
pub fn replace_if_changed(path: &Path, text: &str) -> std::io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let draft = with_suffix(path, &format!(".{}.tmp", std::process::id()));
    fs::write(&draft, text).and_then(|()| fs::rename(&draft, path)).inspect_err(|_| {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    })
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut path = path.as_os_str().to_owned();
    path.push(suffix);
    path.into()
}
