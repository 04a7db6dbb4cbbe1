//! Writing a file so that no reader sees a part of it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Whoever reads the file sees the old text or the new, never a part. A symbolic link stays, and its
/// target is replaced. A pipe or a device is just written to.
#[allow(clippy::missing_errors_doc)]
pub fn replace_if_changed(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    let target = target(path)?;
    if is_descriptor(&target) || old.as_ref().is_some_and(|old| !old.is_file()) {
        return File::options().append(true).open(path)?.write_all(text.as_bytes());
    }
    let is_as_long = old.as_ref().is_some_and(|old| old.len() == text.len() as u64);
    if is_as_long && fs::read(&target).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let mut draft = target.clone().into_os_string();
    draft.push(format!(".{}.tmp", std::process::id()));
    let replace = || {
        fs::write(&draft, text)?;
        if let Some(old) = &old {
            // Some file systems have no permissions.
            let _ = fs::set_permissions(&draft, old.permissions());
        }
        fs::rename(&draft, &target)
    };
    replace().inspect_err(|_| {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    })
}

/// Where the symbolic links from `path` end. No file need be there yet.
fn target(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        match fs::read_link(&path) {
            Ok(next) if !is_descriptor(&path) => path = path.with_file_name("").join(next),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Such a path, which `/dev/stdout` leads to, stands for a file that is open. A new file under the
/// same name would not reach whoever holds that one.
fn is_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok()).unwrap_or_default();
    folder.ends_with("fd") && (folder.starts_with("/dev") || folder.starts_with("/proc"))
}
