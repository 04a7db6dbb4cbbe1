//! Runs a command whose output goes to a pipe. With `/dev/null`, grep would stop at its first match.

use std::io::{self, BufReader};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Result;

/// What a pipe holds on Linux.
const READ_BYTES: usize = 64 * 1024;

pub struct Run {
    pub time: Duration,
    pub lines: usize,
}

/// A first run, which also shows that the command works.
pub fn count_lines(command: &mut Command) -> Result<Run> {
    let program = command.get_program().display().to_string();
    let start = Instant::now();
    let output = command.output().map_err(|error| format!("cannot run {program}: {error}"))?;
    let time = start.elapsed();
    let lines = output.stdout.split_inclusive(|&byte| byte == b'\n').count();
    // lexgen ends with 1 if some text was no token.
    if lines == 0 || !matches!(output.status.code(), Some(0 | 1)) {
        let messages = String::from_utf8_lossy(&output.stderr);
        return Err(
            format!("{program} printed {lines} lines ({})\n{messages}", output.status).into()
        );
    }
    Ok(Run { time, lines })
}

pub fn time(command: &mut Command) -> Result<Duration> {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    let pipe = child.stdout.take().ok_or("the command has no pipe")?;
    io::copy(&mut BufReader::with_capacity(READ_BYTES, pipe), &mut io::sink())?;
    let status = child.wait()?;
    if !matches!(status.code(), Some(0 | 1)) {
        return Err(format!("{} failed ({status})", command.get_program().display()).into());
    }
    Ok(start.elapsed())
}
