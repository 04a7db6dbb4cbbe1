//! How a command ends.

use std::io;
use std::path::Path;

pub use lexgen_build::__cli::shown;

use crate::terminal;

pub enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(is_yes: bool) -> Self {
        if is_yes { Self::Yes } else { Self::No }
    }
}

pub enum Failure {
    Grammar(lexgen_build::Error),
    Output(io::Error),
    Other(String),
}

impl Failure {
    pub fn file(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::Other(format!("cannot {verb} `{}`: {error}", shown(path)))
    }

    pub fn report(&self) {
        match self {
            Self::Grammar(error) => terminal::messages(error.messages()),
            Self::Output(error) => terminal::error(&format!("cannot write the output: {error}")),
            Self::Other(message) => terminal::error(message),
        }
    }
}

impl From<lexgen_build::Error> for Failure {
    fn from(error: lexgen_build::Error) -> Self {
        Self::Grammar(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
