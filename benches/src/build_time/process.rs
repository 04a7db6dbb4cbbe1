//! Runs a command under a time limit and records what it used. Unix only.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{io, mem, thread};

use crate::Result;

const POLL_INTERVAL: Duration = Duration::from_millis(2);
const BYTES_PER_MAXRSS_UNIT: u64 = if cfg!(target_os = "macos") { 1 } else { 1024 };

#[derive(Clone, Copy)]
pub struct Outcome {
    /// False if the command was killed at the time limit.
    pub finished: bool,
    pub time: Duration,
    /// The peak resident memory of the command or of its largest descendant, if it finished.
    pub peak_bytes: u64,
}

/// A command that fails within the time limit is an error.
pub fn run(command: &mut Command, time_limit: Duration) -> Result<Outcome> {
    let start = Instant::now();
    // A group of its own lets one signal end cargo together with the compilers it started.
    let mut child = command.stdin(Stdio::null()).process_group(0).spawn()?;
    let pid = libc::pid_t::try_from(child.id())?;

    while start.elapsed() < time_limit {
        match try_reap(pid)? {
            Some((status, usage)) if status.success() => {
                let peak_bytes = u64::try_from(usage.ru_maxrss)? * BYTES_PER_MAXRSS_UNIT;
                return Ok(Outcome { finished: true, time: start.elapsed(), peak_bytes });
            }
            Some((status, _)) => return Err(status.to_string().into()),
            None => thread::sleep(POLL_INTERVAL),
        }
    }

    // SAFETY: `killpg` takes no pointers. The child is not reaped yet, so the id is still its own.
    if unsafe { libc::killpg(pid, libc::SIGKILL) } != 0 {
        return Err(io::Error::last_os_error().into());
    }
    child.wait()?;
    Ok(Outcome { finished: false, time: time_limit, peak_bytes: 0 })
}

/// Like `Child::try_wait`, which does not report resource usage.
fn try_reap(pid: libc::pid_t) -> io::Result<Option<(ExitStatus, libc::rusage)>> {
    let mut status = 0;
    // SAFETY: `rusage` holds only integers, so all zeros is a valid value.
    let mut usage: libc::rusage = unsafe { mem::zeroed() };
    // SAFETY: both pointers are to locals that outlive the call.
    match unsafe { libc::wait4(pid, &raw mut status, libc::WNOHANG, &raw mut usage) } {
        -1 => Err(io::Error::last_os_error()),
        0 => Ok(None),
        _ => Ok(Some((ExitStatus::from_raw(status), usage))),
    }
}
