//! What can go wrong.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use lexgen_codegen::diagnostic::printable;

/// Why no lexer was generated.
///
/// Both `Display` and `Debug` give the full report with its excerpts, so that `?` in `main` and
/// `unwrap` show it.
pub struct Error {
    messages: Vec<Message>,
    cause: Option<io::Error>,
}

/// One mistake or warning. It displays with an excerpt of its file; with `{:#}`, in colour.
#[derive(Clone, Debug)]
pub struct Message {
    pub(crate) is_warning: bool,
    pub(crate) summary: String,
    pub(crate) place: Option<(PathBuf, usize)>,
    pub(crate) report: String,
    pub(crate) coloured_report: String,
}

impl Error {
    /// All that was found, in the order of the file, warnings included.
    #[must_use]
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    pub(crate) fn new(messages: Vec<Message>) -> Self {
        Self { messages, cause: None }
    }

    pub(crate) fn plain(summary: impl Into<String>) -> Self {
        let summary = summary.into();
        let report = format!("error: {summary}");
        let coloured_report = report.clone();
        Self::new(vec![Message {
            is_warning: false,
            summary,
            place: None,
            report,
            coloured_report,
        }])
    }

    pub(crate) fn io(verb: &str, path: &Path, cause: io::Error) -> Self {
        let summary = format!("cannot {verb} `{}`: {cause}", shown(path));
        Self { cause: Some(cause), ..Self::plain(summary) }
    }
}

/// A path as messages have it.
#[must_use]
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

impl Message {
    /// Whether a lexer can be generated in spite of this.
    #[must_use]
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// What is wrong, in one line.
    #[must_use]
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The file and the line, counted from 1, if the message is about one.
    #[must_use]
    pub fn place(&self) -> Option<(&Path, usize)> {
        self.place.as_ref().map(|(path, line)| (path.as_path(), *line))
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if f.alternate() { &self.coloured_report } else { &self.report })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reports: Vec<&str> = self.messages.iter().map(|message| &*message.report).collect();
        f.write_str(&reports.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `main` puts "Error: " before this, and the excerpts need to start on a fresh line.
        write!(f, "lexgen could not generate the lexer\n\n{self}")
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.cause.as_ref().map(|cause| cause as _)
    }
}
