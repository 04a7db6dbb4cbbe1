//! The ways to run each language's lexer. All of them give a checksum of the kinds and spans.

use std::io::Read;
use std::ops::Range;

use lexgen::{Lexgen, StreamError};

use crate::Result;

type StreamRun = fn(&mut dyn Read) -> std::result::Result<u64, StreamError>;

pub struct Lexers {
    pub guarded: fn(&str) -> u64,
    pub unguarded: fn(&str) -> u64,
    pub streams: [(&'static str, StreamRun); 2],
}

#[inline]
fn add(checksum: u64, kind: u64, span: Range<u64>) -> u64 {
    checksum.rotate_left(5).wrapping_add(kind ^ span.start << 8 ^ span.end << 32)
}

macro_rules! in_memory {
    ($token:ty) => {
        |text| {
            <$token>::lexer(text).spanned().fold(0, |checksum, (token, span)| {
                add(checksum, token.map_or(255, |t| t as u64), span.start as u64..span.end as u64)
            })
        }
    };
}

macro_rules! lexers {
    ($name:literal) => {{
        mod generated {
            lexgen::include_lexer!($name);
        }
        Lexers {
            guarded: in_memory!(generated::guarded::Token),
            unguarded: in_memory!(generated::unguarded::Token),
            streams: [
                ("next_batch", |reader| {
                    let (mut stream, mut checksum) = (generated::batched::Token::stream(reader), 0);
                    while let Some(mut batch) = stream.next_batch()? {
                        while let Some(token) = batch.next() {
                            checksum = add(checksum, token.map_or(255, |t| t as u64), batch.span());
                        }
                    }
                    Ok(checksum)
                }),
                ("next", |reader| {
                    let (mut stream, mut checksum) =
                        (generated::iterated::Token::stream(reader), 0);
                    while let Some(token) = stream.next() {
                        checksum = add(checksum, token?.map_or(255, |t| t as u64), stream.span());
                    }
                    Ok(checksum)
                }),
            ],
        }
    }};
}

pub fn for_file(path: &str) -> Result<Lexers> {
    Ok(match path.rsplit('.').next() {
        Some("c") => lexers!("c"),
        Some("json") => lexers!("json"),
        Some("rs") => lexers!("rust"),
        Some("sql") => lexers!("sql"),
        _ => return Err(format!("no grammar has the extension of `{path}`").into()),
    })
}

pub fn read(path: &str) -> Result<String> {
    match std::fs::read_to_string(path) {
        Ok(text) if text.is_empty() => Err(format!("`{path}` is empty").into()),
        Ok(text) => Ok(text),
        Err(error) => Err(format!("cannot read `{path}`: {error}").into()),
    }
}
