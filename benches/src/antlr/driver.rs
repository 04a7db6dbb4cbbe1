//! Talks to a process that holds one lexer and one input.
//!
//! Both programs in `drivers` take the input's path as their last argument. They answer each line
//! on their standard input with a line of numbers:
//!
//! - `check`: the fields of a [`Summary`], in order.
//! - `time`: the nanoseconds of one pass over the input, and the count of its tokens.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

use crate::Result;

#[derive(Clone, Copy, PartialEq)]
pub struct Summary {
    /// Of all channels, without `EOF`.
    pub tokens: u64,
    /// Of each token's length in code points and its channel, in order.
    pub checksum: u64,
    pub errors: u64,
    /// Counted from 1, or 0 without errors.
    pub first_error_line: u64,
}

pub struct Driver {
    pub name: &'static str,
    child: Child,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
}

impl Driver {
    pub fn start(name: &'static str, mut command: Command, input: &Path) -> Result<Self> {
        let mut child = command.arg(input).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let requests = child.stdin.take().expect("stdin is piped");
        let answers = BufReader::new(child.stdout.take().expect("stdout is piped"));
        Ok(Self { name, child, requests, answers })
    }

    pub fn check(&mut self) -> Result<Summary> {
        let [tokens, checksum, errors, first_error_line] = self.ask("check")?;
        Ok(Summary { tokens, checksum, errors, first_error_line })
    }

    /// Lexes the input once, which must give that many `tokens`.
    pub fn time(&mut self, tokens: u64) -> Result<Duration> {
        let [nanoseconds, counted] = self.ask("time")?;
        if counted != tokens {
            return Err(format!("{} gave {tokens} tokens, then {counted}", self.name).into());
        }
        Ok(Duration::from_nanos(nanoseconds))
    }

    fn ask<const N: usize>(&mut self, request: &str) -> Result<[u64; N]> {
        let mut answer = String::new();
        if writeln!(self.requests, "{request}").is_err()
            || self.answers.read_line(&mut answer)? == 0
        {
            return Err(format!("{}'s driver ended ({})", self.name, self.child.wait()?).into());
        }
        let numbers: Option<Vec<u64>> =
            answer.split_whitespace().map(|word| word.parse().ok()).collect();
        (numbers.and_then(|numbers| numbers.try_into().ok()))
            .ok_or_else(|| format!("{}'s driver answered `{}`", self.name, answer.trim()).into())
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        // These fail only if the process is gone already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
