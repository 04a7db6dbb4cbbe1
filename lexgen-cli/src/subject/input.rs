//! A text to lex, whole and in memory.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lexgen_codegen::spec::Unit;

use super::lines::Lines;
use crate::decode::Decoder;
use crate::failure::{Failure, shown};
use crate::interpreter::reading::BYTE_ORDER_MARK;
use crate::interpreter::trace::{Step, Tracer};

pub struct Input {
    pub name: String,
    /// As far as it can be decoded.
    pub text: Vec<u8>,
    /// What is wrong after that.
    pub fault: Option<&'static str>,
}

impl Input {
    /// `-` is standard input.
    pub fn read(path: &Path, unit: Unit) -> Result<Self, Failure> {
        let result = if path.as_os_str() == "-" {
            Self::from_reader("<stdin>".into(), io::stdin().lock(), unit)
        } else {
            File::open(path).and_then(|file| Self::from_reader(shown(path), file, unit))
        };
        result.map_err(|error| Failure::file("read", path, &error))
    }

    fn from_reader(name: String, mut reader: impl Read, unit: Unit) -> io::Result<Self> {
        let mut text = Vec::new();
        if unit == Unit::Byte {
            reader.read_to_end(&mut text)?;
            return Ok(Self { name, text, fault: None });
        }
        let mut decoder = Decoder::new(reader);
        decoder.read_to_end(&mut text)?;
        let valid = str::from_utf8(&text).map_or_else(|error| error.valid_up_to(), str::len);
        let fault = (valid < text.len()).then(|| decoder.fault());
        text.truncate(valid);
        Ok(Self { name, text, fault })
    }

    /// A byte-order mark that is in no token has no column.
    pub fn lines(&self, tracer: &'static Tracer) -> Lines<'_> {
        let mark = BYTE_ORDER_MARK.len();
        let is_in_token = |first: Step| first.token_start < mark;
        let has_bare_mark = self.text.starts_with(BYTE_ORDER_MARK)
            && !tracer.trace(&self.text).find(Step::is_item).is_some_and(is_in_token);
        Lines::new(&self.text, if has_bare_mark { mark } else { 0 })
    }
}
