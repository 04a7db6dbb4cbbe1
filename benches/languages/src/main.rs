//! Times the examples' lexers of Python, Rust and JavaScript beside hand-written ones.
//!
//! Both sides hand over each token's kind and span, but their work is not quite the same:
//!
//! | peer | does more | does less |
//! |---|---|---|
//! | ruff | notes a string's prefix and quotes; tells soft keywords from names | its spans are private, so they are not read |
//! | rustc | notes a literal's kind, base and suffix; yields whitespace, as only `lossless` does | tells no keyword from a name |
//! | oxc | notes line breaks; records comments; decodes escapes; tells soft keywords from names | gets strings in place of patterns and templates; leaves `>>` and `>=` to its parser |

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{fs, io};

use lexers::Tally;

mod lexers;

const USAGE: &str = "usage: languages-bench [--rounds N] FILE_OR_FOLDER...";

/// The lexers take turns after about this many bytes, so that both meet the same noise.
const TURN: usize = 1 << 20;

struct Language<'a> {
    name: &'static str,
    extensions: &'static [&'static str],
    peer_name: &'static str,
    /// Ours, and the peer.
    lexers: [&'a mut dyn FnMut(&str) -> Tally; 2],
    text_for_peer: fn(&str) -> String,
}

impl Language<'_> {
    /// A text for each lexer, unless the file is not UTF-8 or either finds an error in it.
    fn texts(&mut self, path: &Path) -> io::Result<Option<[String; 2]>> {
        let Ok(text) = String::from_utf8(fs::read(path)?) else { return Ok(None) };
        let for_peer = (self.text_for_peer)(&text);
        let errors = self.lexers[0](&text).errors + self.lexers[1](&for_peer).errors;
        Ok((errors == 0).then_some([text, for_peer]))
    }

    /// For each lexer, its tokens and the sum of its best times for each turn.
    fn time(&mut self, turns: &[Vec<[String; 2]>], rounds: usize) -> [(usize, Duration); 2] {
        let mut best = [0, 1].map(|_| vec![Duration::MAX; turns.len()]);
        let mut tokens = [0; 2];
        for round in 0..rounds {
            tokens = [0; 2];
            for (index, turn) in turns.iter().enumerate() {
                for side in [round % 2, 1 - round % 2] {
                    let start = Instant::now();
                    for texts in turn {
                        tokens[side] += black_box(self.lexers[side](&texts[side])).tokens;
                    }
                    best[side][index] = best[side][index].min(start.elapsed());
                }
            }
        }
        [0, 1].map(|side| (tokens[side], best[side].iter().sum()))
    }

    #[expect(clippy::cast_precision_loss, reason = "only a few digits are printed")]
    fn print_row(&mut self, files: &[PathBuf], rounds: usize) -> io::Result<()> {
        let (mut turns, mut bytes, mut left_out) = (Vec::new(), 0, 0);
        let mut turn_end = 0;
        for path in files {
            if !self.extensions.iter().any(|&ours| path.extension() == Some(ours.as_ref())) {
                continue;
            }
            let Some(texts) = self.texts(path).map_err(|error| at(path, &error))? else {
                left_out += 1;
                continue;
            };
            if bytes >= turn_end {
                turns.push(Vec::new());
                turn_end = bytes + TURN;
            }
            bytes += texts[0].len();
            turns.last_mut().expect("the first file starts a turn").push(texts);
        }
        let count: usize = turns.iter().map(Vec::len).sum();
        if count + left_out > 0 {
            let [(tokens, time), (peer_tokens, peer_time)] = self.time(&turns, rounds);
            let megabytes = bytes as f64 / 1e6;
            let [ours, peer] = [time, peer_time].map(|time| megabytes / time.as_secs_f64());
            println!(
                "| {} | {count} | {left_out} | {megabytes:.1} | {tokens} | {ours:.0} \
                 | {} | {peer_tokens} | {peer:.0} | {:.2} |",
                self.name,
                self.peer_name,
                ours / peer
            );
        }
        Ok(())
    }
}

fn at(path: &Path, error: &io::Error) -> io::Error {
    io::Error::other(format!("cannot read {}: {error}", path.display()))
}

fn add_files(path: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    if !fs::metadata(path).map_err(|error| at(path, &error))?.is_dir() {
        files.push(path.to_owned());
        return Ok(());
    }
    for entry in fs::read_dir(path).map_err(|error| at(path, &error))? {
        let entry = entry?;
        if !entry.file_type()?.is_symlink() {
            add_files(&entry.path(), files)?;
        }
    }
    Ok(())
}

fn run(arguments: &[String]) -> io::Result<()> {
    let (rounds, paths) = match arguments {
        [flag, number, paths @ ..] if flag == "--rounds" => (number.parse().unwrap_or(0), paths),
        paths => (25, paths),
    };
    if rounds == 0 || paths.is_empty() {
        return Err(io::Error::other(USAGE));
    }
    let mut files = Vec::new();
    for path in paths {
        add_files(Path::new(path), &mut files)?;
    }
    files.sort();

    let mut allocator = oxc_allocator::Allocator::default();
    let languages = [
        Language {
            name: "Python",
            extensions: &["py"],
            peer_name: "ruff",
            lexers: [&mut lexers::python, &mut lexers::ruff],
            text_for_peer: str::to_owned,
        },
        Language {
            name: "Rust",
            extensions: &["rs"],
            peer_name: "rustc",
            lexers: [&mut lexers::rust, &mut lexers::rustc],
            text_for_peer: str::to_owned,
        },
        Language {
            name: "Rust, `lossless`",
            extensions: &["rs"],
            peer_name: "rustc",
            lexers: [&mut lexers::rust_lossless, &mut lexers::rustc],
            text_for_peer: str::to_owned,
        },
        Language {
            name: "JavaScript",
            extensions: &["js", "cjs", "mjs"],
            peer_name: "oxc",
            lexers: [&mut lexers::javascript, &mut |text| lexers::oxc(text, &mut allocator)],
            text_for_peer: lexers::text_for_oxc,
        },
    ];
    println!("| language | files | left out | MB | tokens | MB/s | peer | tokens | MB/s | ratio |");
    println!("|---|---|---|---|---|---|---|---|---|---|");
    languages.into_iter().try_for_each(|mut language| language.print_row(&files, rounds))
}

fn main() -> ExitCode {
    match run(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
