//! A stream from a pipe, beside the same text in memory. Linux only, for the memory figure.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::{Result, lexers};

/// The verb of the process that reads the pipe.
pub const CHILD: &str = "read-pipe";
const BYTES: usize = 2_000_000_000;
const ROUNDS: usize = 3;

/// The way to read a pipe that only drains it.
const DRAIN: usize = usize::MAX;

pub fn run(path: &str) -> Result<()> {
    let (lexers, piece) = (lexers::for_file(path)?, lexers::read(path)? + "\n");
    let count = BYTES.div_ceil(piece.len());
    let whole = piece.repeat(count);
    let [mut in_memory, mut drained] = [Best::default(); 2];
    let (mut sliced, mut piped, mut peak) = ([Best::default(); 2], [Best::default(); 2], 0);
    for _ in 0..ROUNDS {
        let expected = in_memory.time(|| (lexers.guarded)(&whole));
        drained.time(|| through_pipe(path, DRAIN, &piece, count))?;
        for (way, (_, stream)) in lexers.streams.iter().enumerate() {
            let of_slice = sliced[way].time(|| stream(&mut whole.as_bytes()))?;
            let (of_pipe, memory) = piped[way].time(|| through_pipe(path, way, &piece, count))?;
            peak = peak.max(memory);
            if [of_slice, of_pipe] != [expected; 2] {
                return Err(format!("the stream of `{path}` has other tokens").into());
            }
        }
    }
    let speed = |best: Best| whole.len() as u128 / best.0.as_micros();
    println!("{path}, repeated to 2 GB, best of {ROUNDS}");
    println!("  in memory {} MB/s; the bare pipe {} MB/s", speed(in_memory), speed(drained));
    for (way, (name, _)) in lexers.streams.iter().enumerate() {
        let [slice, pipe] = [sliced[way], piped[way]].map(|t| 100 * speed(t) / speed(in_memory));
        println!("  {name:10} {slice:3}% from a slice, {pipe:3}% from a pipe");
    }
    println!("  peak memory of the pipe's reader: {peak} KB");
    Ok(())
}

#[derive(Clone, Copy)]
struct Best(Duration);

impl Default for Best {
    fn default() -> Self {
        Self(Duration::MAX)
    }
}

impl Best {
    fn time<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.0 = self.0.min(start.elapsed());
        result
    }
}

/// The checksum, and the reader's peak memory in kilobytes.
fn through_pipe(path: &str, way: usize, piece: &str, count: usize) -> Result<(u64, u64)> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args([CHILD, path, &way.to_string()]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn()?;
    let mut pipe = child.stdin.take().ok_or("no pipe")?;
    (0..count).try_for_each(|_| pipe.write_all(piece.as_bytes()))?;
    drop(pipe);
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (checksum, peak) = output.trim().split_once(' ').ok_or("the reader failed")?;
    Ok((checksum.parse()?, peak.parse()?))
}

pub fn child(path: &str, way: usize) -> Result<()> {
    let input = &mut std::io::stdin().lock();
    let checksum = if way == DRAIN {
        let mut buffer = vec![0; 64 * 1024];
        while input.read(&mut buffer)? > 0 {}
        0
    } else {
        lexers::for_file(path)?.streams[way].1(input)?
    };
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
    println!("{checksum} {}", peak.ok_or("the kernel does not tell the peak memory")?);
    Ok(())
}
