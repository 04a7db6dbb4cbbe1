//! What can go wrong with a stream, beside its tokens.

use core::fmt;
use std::boxed::Box;
use std::io;

/// A failure to read a [`Stream`](crate::Stream). It comes after all the tokens before it.
///
/// It converts into an [`io::Error`], so `?` works in a function that returns `io::Result`.
#[derive(Debug)]
pub struct StreamError(Box<(u64, StreamErrorKind)>);

/// Why a [`Stream`](crate::Stream) failed, and whether it goes on.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed. After `WouldBlock` and `TimedOut` the stream goes on where it was. Any
    /// other error ends it, and [`slice`](crate::Stream::slice) is the text that made no token.
    Io(io::Error),
    /// Some bytes are not UTF-8. The text before them was lexed as if it ended there, and the stream
    /// goes on after them.
    #[non_exhaustive]
    InvalidUtf8 {
        /// How many bytes: one to three.
        length: usize,
    },
    /// A token is still open at the [limit](crate::Stream::max_token_length). This ends the stream.
    #[non_exhaustive]
    TokenTooLong {
        /// The limit in bytes.
        limit: usize,
    },
    /// A callback wanted more text than [`read_ahead`](crate::Stream::read_ahead) promised, and than
    /// had been read. This ends the stream.
    #[non_exhaustive]
    ReadAheadTooShort {
        /// The bytes that were promised.
        read_ahead: usize,
    },
    /// A batch was dropped while an emitted token waited that borrows more than slices of the text. This
    /// ends the stream.
    QueueLost,
}

impl StreamError {
    pub(super) fn new(offset: u64, kind: StreamErrorKind) -> Self {
        Self(Box::new((offset, kind)))
    }

    /// Where the read failed, the invalid bytes are, or the token starts.
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.0.0
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> &StreamErrorKind {
        &self.0.1
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset();
        match self.kind() {
            StreamErrorKind::Io(error) => write!(f, "cannot read at byte {offset}: {error}"),
            StreamErrorKind::InvalidUtf8 { .. } => write!(f, "invalid UTF-8 at byte {offset}"),
            StreamErrorKind::TokenTooLong { limit } => {
                write!(f, "the token at byte {offset} is longer than the limit of {limit} bytes")
            }
            StreamErrorKind::ReadAheadTooShort { read_ahead } => write!(
                f,
                "the callback of the token at byte {offset} needs more than the {read_ahead} bytes of \
                 `Stream::read_ahead`"
            ),
            StreamErrorKind::QueueLost => write!(
                f,
                "a token emitted at byte {offset} borrows what a stream cannot keep; read its batch to the end"
            ),
        }
    }
}

impl core::error::Error for StreamError {}

impl From<StreamError> for io::Error {
    fn from(error: StreamError) -> Self {
        let kind = match error.kind() {
            StreamErrorKind::Io(error) => error.kind(),
            _ => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
