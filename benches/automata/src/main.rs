//! Times the way from a pattern to its minimal DFA, here and in regex-automata.
//!
//! Each measurement is a process of its own, which gives its peak memory and can be ended.

use std::error::Error;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};

const TIME_LIMIT: Duration = Duration::from_secs(30);
const CASES: [&str; 2] = ["[ab]*b[ab]{15}", "2,000 words"];
const ENGINES: [&str; 2] = ["automata-core", "regex-automata"];

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn pattern(case: &str) -> String {
    if case == CASES[0] {
        return case.into();
    }
    let mut seed = 1_u64;
    let mut below = |bound: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        u8::try_from((seed >> 33) % bound).unwrap_or_default()
    };
    let word = |_| (0..4 + below(9)).map(|_| char::from(b'a' + below(26))).collect::<String>();
    (0..2000).map(word).collect::<Vec<_>>().join("|")
}

/// Prints the best time of the rounds that fit in a second, and the peak memory.
fn measure(engine: &str, pattern: &str) -> Result<()> {
    let config = dense::Config::new().minimize(true).accelerate(false);
    let config = config.start_kind(StartKind::Anchored).match_kind(MatchKind::All);
    let (begun, mut best) = (Instant::now(), Duration::MAX);
    while begun.elapsed() < Duration::from_secs(1) {
        let start = Instant::now();
        if engine == ENGINES[0] {
            std::hint::black_box(automata_core::Dfa::parse(pattern)?);
        } else {
            std::hint::black_box(dense::Builder::new().configure(config.clone()).build(pattern)?);
        }
        best = best.min(start.elapsed());
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown");
    print!("{:>9.1} ms, peak memory {}", best.as_secs_f64() * 1000.0, peak.trim());
    Ok(())
}

fn in_own_process(engine: &str, case: &str) -> Result<String> {
    let mut command = Command::new(std::env::current_exe()?);
    let (mut child, start) =
        (command.args([engine, case]).stdout(Stdio::piped()).spawn()?, Instant::now());
    while child.try_wait()?.is_none() {
        if start.elapsed() > TIME_LIMIT {
            child.kill()?;
            child.wait()?;
            return Ok(format!("not done after {TIME_LIMIT:?}"));
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    let output = child.wait_with_output()?;
    if output.status.success() {
        Ok(String::from_utf8(output.stdout)?)
    } else {
        Err(format!("{engine} failed").into())
    }
}

fn main() -> Result<()> {
    if let [engine, case] = &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        return measure(engine, &pattern(case));
    }
    for case in CASES {
        println!("{case}: {} states", automata_core::Dfa::parse(&pattern(case))?.state_count());
        for engine in ENGINES {
            println!("  {engine:15} {}", in_own_process(engine, case)?);
        }
    }
    Ok(())
}
