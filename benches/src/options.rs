//! The command line.

use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::time::Duration;

use crate::Result;
use crate::grammars::{GRAMMARS, Grammar, Language};

pub const USAGE: &str = "\
usage: lexgen-benches [throughput|build-time] [OPTION...] [FILE...]

Without a verb, both benchmarks run.

throughput:
  FILE...               .c, .h, .rs, .json or .sql files, in place of that language's default inputs
  --grammar NAME        run only c, c-str, rust, json or sql
  --rounds N            report the best of N rounds [default: 25]

build-time:
  --time-limit SECONDS  stop a build that takes longer [default: 300]";

pub struct Options {
    pub help: bool,
    pub throughput: bool,
    pub build_time: bool,
    pub grammars: &'static [Grammar],
    pub files: Vec<(Language, PathBuf)>,
    pub rounds: u32,
    pub time_limit: Duration,
}

impl Options {
    pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Self> {
        let mut arguments = arguments.peekable();
        let verb = arguments.next_if(|first| first == "throughput" || first == "build-time");
        let mut options = Self {
            help: false,
            throughput: verb.as_ref().is_none_or(|verb| verb == "throughput"),
            build_time: verb.as_ref().is_none_or(|verb| verb == "build-time"),
            grammars: &GRAMMARS,
            files: Vec::new(),
            rounds: 25,
            time_limit: Duration::from_mins(5),
        };

        while let Some(argument) = arguments.next() {
            let word = &*argument.to_string_lossy();
            let mut value = || match arguments.next() {
                Some(value) => Ok(value.to_string_lossy().into_owned()),
                None => Err(format!("{word} needs a value")),
            };
            match word {
                "-h" | "--help" => options.help = true,
                "throughput" | "build-time" => {
                    return Err(format!("the verb `{word}` must be the first argument").into());
                }
                "--time-limit" if options.build_time => {
                    options.time_limit = Duration::from_secs(positive(word, &value()?)?.into());
                }
                "--time-limit" => return Err(format!("{word} applies only to build-time").into()),
                "--grammar" if options.throughput => options.grammars = grammar(&value()?)?,
                "--rounds" if options.throughput => options.rounds = positive(word, &value()?)?,
                "--grammar" | "--rounds" => {
                    return Err(format!("{word} applies only to throughput").into());
                }
                _ if word.starts_with('-') => return Err(format!("unknown option `{word}`").into()),
                _ if options.throughput => options.files.push(file(PathBuf::from(&argument))?),
                _ => return Err(format!("build-time takes no files, but got `{word}`").into()),
            }
        }
        Ok(options)
    }
}

fn positive(option: &str, value: &str) -> Result<u32> {
    match value.parse::<NonZeroU32>() {
        Ok(number) => Ok(number.get()),
        Err(_) => Err(format!("{option} needs a positive whole number, not `{value}`").into()),
    }
}

fn grammar(name: &str) -> Result<&'static [Grammar]> {
    let found = GRAMMARS.iter().find(|grammar| grammar.name == name);
    Ok(std::slice::from_ref(found.ok_or_else(|| format!("unknown grammar `{name}`"))?))
}

fn file(path: PathBuf) -> Result<(Language, PathBuf)> {
    let shown = path.display();
    let language = path
        .extension()
        .and_then(|extension| Language::from_extension(extension.to_str()?))
        .ok_or_else(|| format!("`{shown}` is neither a verb nor a file with a known extension"))?;
    if !path.is_file() {
        return Err(format!("there is no file `{shown}`").into());
    }
    Ok((language, path))
}
