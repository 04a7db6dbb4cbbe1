//! The files that paths stand for.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use crate::failure::{Failure, shown};

pub struct Files {
    pub paths: Vec<PathBuf>,
    /// Unless one is a pipe.
    pub bytes: Option<u64>,
}

impl Files {
    pub fn find(paths: &[PathBuf]) -> Result<Self, Failure> {
        let mut files = Self { paths: Vec::new(), bytes: Some(0) };
        for path in paths {
            let count = files.paths.len();
            if path.as_os_str() == "-" {
                files.add(path.clone(), None);
                continue;
            }
            let metadata = path.metadata().map_err(|error| Failure::file("read", path, &error))?;
            if metadata.is_dir() {
                files.add_folder(path)?;
            } else {
                files.add(path.clone(), metadata.is_file().then_some(metadata.len()));
            }
            if files.paths.len() == count {
                return Err(Failure::Other(format!("the folder `{}` has no files", shown(path))));
            }
        }
        Ok(files)
    }

    fn add(&mut self, path: PathBuf, bytes: Option<u64>) {
        self.paths.push(path);
        self.bytes = self.bytes.zip(bytes).map(|(sum, bytes)| sum + bytes);
    }

    /// Hidden names are left out. So are links to folders, which may lead in a circle.
    fn add_folder(&mut self, folder: &Path) -> Result<(), Failure> {
        let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let mut entries = entries.map_err(|error| Failure::file("read", folder, &error))?;
        entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in entries {
            let path = entry.path();
            let metadata = path.metadata().map_err(|error| Failure::file("read", &path, &error))?;
            if metadata.is_file() {
                self.add(path, Some(metadata.len()));
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                self.add_folder(&path)?;
            }
        }
        Ok(())
    }
}
