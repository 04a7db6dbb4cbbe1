//! Reading grammar files, however they were saved.

use std::ops::{Index, Range};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::error::shown;

pub(crate) struct SourceFile {
    pub path: PathBuf,
    /// With no byte-order mark, and with LF for every line ending.
    pub text: String,
    /// Where `text` has U+FFFD for something that could not be decoded. That is harmless in a comment.
    damage: Vec<usize>,
}

impl SourceFile {
    pub const DAMAGED: &str = "this is not valid UTF-8 or UTF-16";
    pub const DAMAGED_HELP: &str =
        "the file may be in Latin-1 or another code page; save it as UTF-8";

    pub fn read(path: &Path) -> Result<Self, Error> {
        let bytes = std::fs::read(path).map_err(|error| Error::io("read", path, error))?;
        if let [0xFF, 0xFE, 0, 0, ..]
        | [1..=0xFF, 0, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [0, 0, 0, 1..=0xFF, ..] = bytes[..]
        {
            return Err(Error::plain(format!("`{}` is in UTF-32; save it as UTF-8", shown(path))));
        }
        let mut file = Self { path: path.to_owned(), text: String::new(), damage: Vec::new() };
        let mut previous = None;
        for character in decode(&bytes) {
            match (previous.replace(character), character) {
                (None, Some('\u{FEFF}')) | (Some(Some('\r')), Some('\n')) => {}
                (_, Some('\r')) => file.text.push('\n'),
                (_, Some(c)) => file.text.push(c),
                (_, None) => {
                    file.damage.push(file.text.len());
                    file.text.push(char::REPLACEMENT_CHARACTER);
                }
            }
        }
        Ok(file)
    }

    /// The first character in `range` that could not be decoded.
    pub fn damage_within(&self, range: Range<usize>) -> Option<Range<usize>> {
        let start = *self.damage.get(self.damage.partition_point(|&start| start < range.start))?;
        range.contains(&start).then_some(start..start + char::REPLACEMENT_CHARACTER.len_utf8())
    }
}

/// A grammar starts with ASCII, so a zero in its first two bytes shows UTF-16 even with no mark.
fn decode(bytes: &[u8]) -> Vec<Option<char>> {
    let unit = match bytes {
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => u16::from_be_bytes,
        _ => {
            let chunks = bytes.utf8_chunks().flat_map(|chunk| {
                chunk.valid().chars().map(Some).chain(chunk.invalid().first().map(|_| None))
            });
            return chunks.collect();
        }
    };
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    characters.chain(odd_byte.iter().map(|_| None)).collect()
}

/// The files of one grammar. The first is the one that the user named.
#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<SourceFile>,
    /// Also those that could not be read.
    pub paths: Vec<PathBuf>,
    /// Where else to look for the files that a grammar names.
    pub folders: Vec<PathBuf>,
}

impl Sources {
    /// Returns the file's number.
    pub fn read(&mut self, path: &Path) -> Result<usize, Error> {
        self.paths.push(path.to_owned());
        self.files.push(SourceFile::read(path)?);
        Ok(self.files.len() - 1)
    }

    /// The file `name` with the first of `extensions` that exists: beside the file of that `number`, or else in
    /// the first of the folders that has one.
    pub fn find(&self, number: usize, name: &str, extensions: &[&str]) -> Option<PathBuf> {
        let folders =
            self[number].path.parent().into_iter().chain(self.folders.iter().map(PathBuf::as_path));
        folders
            .flat_map(|folder| {
                extensions.iter().map(move |extension| folder.join(format!("{name}.{extension}")))
            })
            .find(|path| path.exists())
    }

    pub fn get(&self, number: usize) -> Option<&SourceFile> {
        self.files.get(number)
    }
}

impl Index<usize> for Sources {
    type Output = SourceFile;

    fn index(&self, number: usize) -> &SourceFile {
        &self.files[number]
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
