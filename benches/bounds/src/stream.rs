//! A stream from a pipe, beside the same text in memory. Linux only, for the memory figure.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::{Result, lexers};

/// The verb of the process that reads the pipe.
pub const CHILD: &str = "read-pipe";
const BYTES: usize = 2_000_000_000;
const ROUNDS: usize = 5;

pub fn run(path: &str) -> Result<()> {
    let (lexers, piece) = (lexers::for_file(path)?, lexers::read(path)? + "\n");
    let count = BYTES.div_ceil(piece.len());
    let whole = piece.repeat(count);
    let (mut in_memory, mut piped, mut peaks) = (Duration::MAX, [Duration::MAX; 2], [0; 2]);
    for _ in 0..ROUNDS {
        let start = Instant::now();
        let expected = (lexers.guarded)(&whole);
        in_memory = in_memory.min(start.elapsed());
        for way in 0..2 {
            let start = Instant::now();
            let (checksum, peak) = through_pipe(path, way, &piece, count)?;
            piped[way] = piped[way].min(start.elapsed());
            peaks[way] = peaks[way].max(peak);
            if checksum != expected {
                return Err(format!("the stream of `{path}` has other tokens").into());
            }
        }
    }
    let speed = whole.len() as u128 / in_memory.as_micros();
    println!("{path}, repeated to 2 GB, best of {ROUNDS}: {speed} MB/s in memory");
    for (way, (name, _)) in lexers.streams.iter().enumerate() {
        let percent = 100.0 * in_memory.div_duration_f64(piped[way]);
        println!("  {name:10} {percent:3.0}% of that, in {} KB", peaks[way]);
    }
    Ok(())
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
    let checksum = lexers::for_file(path)?.streams[way].1(&mut std::io::stdin().lock())?;
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
    println!("{checksum} {}", peak.ok_or("the kernel does not tell the peak memory")?);
    Ok(())
}
