//! Standard output, whose reader may leave early.

use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

/// Drops all that is written once the pipe has closed, so that a command still comes to its answer.
pub struct Output {
    buffer: BufWriter<StdoutLock<'static>>,
    is_closed: bool,
}

impl Output {
    pub fn new() -> Self {
        Self { buffer: BufWriter::with_capacity(1 << 16, io::stdout().lock()), is_closed: false }
    }

    /// Whether the reader, such as `head`, has seen enough. Output with no end has to ask.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    fn unless_closed<T>(
        &mut self,
        dropped: T,
        send: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<T>,
    ) -> io::Result<T> {
        if !self.is_closed {
            match send(&mut self.buffer) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => self.is_closed = true,
                result => return result,
            }
        }
        Ok(dropped)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(bytes.len(), |buffer| buffer.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed((), |buffer| buffer.flush())
    }
}
