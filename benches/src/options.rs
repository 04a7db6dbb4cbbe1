//! The command line.

use std::env;
use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::time::Duration;

use crate::Result;
use crate::grammars::{GRAMMARS, Grammar, Language};

pub const USAGE: &str = "\
usage: lexgen-benches [throughput|build-time] [OPTION...] [FILE...]
       lexgen-benches antlr [OPTION...] GRAMMAR.g4 INPUT [GRAMMAR.g4 INPUT...]

Without a verb, throughput and build-time both run.

throughput:
  FILE...               .c, .h, .rs, .json or .sql files, in place of that language's default inputs
  --grammar NAME        run only c, c-str, rust, json or sql
  --rounds N            report the best of N rounds [default: 25]

build-time:
  --time-limit SECONDS  stop a build that takes longer [default: 300]

antlr (needs java and javac on PATH):
  GRAMMAR.g4 INPUT      a grammar without embedded code, and a UTF-8 file it lexes without errors
  --antlr-jar PATH      the complete jar of ANTLR 4.13.2 [default: $ANTLR_JAR]
  --rounds N, --time-limit SECONDS  as above";

const VERBS: [&str; 3] = ["throughput", "build-time", "antlr"];

#[expect(clippy::struct_excessive_bools, reason = "one for each thing that the command can do")]
pub struct Options {
    pub help: bool,
    pub throughput: bool,
    pub build_time: bool,
    pub antlr: bool,
    pub grammars: &'static [Grammar],
    pub files: Vec<(Language, PathBuf)>,
    pub rounds: u32,
    pub time_limit: Duration,
    pub antlr_jar: Option<PathBuf>,
    pub pairs: Vec<Pair>,
}

/// An ANTLR grammar and a file to lex with it.
pub struct Pair {
    pub grammar: PathBuf,
    pub input: PathBuf,
}

impl Options {
    pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Self> {
        let mut arguments = arguments.peekable();
        let verb = arguments.next_if(|first| VERBS.iter().any(|verb| first == verb));
        let mut options = Self {
            help: false,
            throughput: verb.as_ref().is_none_or(|verb| verb == "throughput"),
            build_time: verb.as_ref().is_none_or(|verb| verb == "build-time"),
            antlr: verb.as_ref().is_some_and(|verb| verb == "antlr"),
            grammars: &GRAMMARS,
            files: Vec::new(),
            rounds: 25,
            time_limit: Duration::from_mins(5),
            antlr_jar: env::var_os("ANTLR_JAR").filter(|jar| !jar.is_empty()).map(PathBuf::from),
            pairs: Vec::new(),
        };
        let mut unpaired = Vec::new();

        while let Some(argument) = arguments.next() {
            let word = &*argument.to_string_lossy();
            let mut value = || match arguments.next() {
                Some(value) => Ok(value.to_string_lossy().into_owned()),
                None => Err(format!("{word} needs a value")),
            };
            match word {
                "-h" | "--help" => options.help = true,
                _ if VERBS.contains(&word) => {
                    return Err(format!("the verb `{word}` must be the first argument").into());
                }
                "--time-limit" if options.build_time || options.antlr => {
                    options.time_limit = Duration::from_secs(positive(word, &value()?)?.into());
                }
                "--time-limit" => {
                    return Err(format!("{word} applies only to build-time and antlr").into());
                }
                "--grammar" if options.throughput => options.grammars = grammar(&value()?)?,
                "--grammar" => return Err(format!("{word} applies only to throughput").into()),
                "--rounds" if options.throughput || options.antlr => {
                    options.rounds = positive(word, &value()?)?;
                }
                "--rounds" => {
                    return Err(format!("{word} applies only to throughput and antlr").into());
                }
                "--antlr-jar" if options.antlr => options.antlr_jar = Some(value()?.into()),
                "--antlr-jar" => return Err(format!("{word} applies only to antlr").into()),
                _ if word.starts_with('-') => return Err(format!("unknown option `{word}`").into()),
                _ if options.antlr => unpaired.push(PathBuf::from(&argument)),
                _ if options.throughput => options.files.push(file(PathBuf::from(&argument))?),
                _ => return Err(format!("build-time takes no files, but got `{word}`").into()),
            }
        }
        if options.antlr && !options.help {
            options.pairs = pairs(&unpaired)?;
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

fn pairs(paths: &[PathBuf]) -> Result<Vec<Pair>> {
    let (pairs @ [_, ..], []) = paths.as_chunks() else {
        return Err("antlr needs one or more grammars, each followed by an input".into());
    };
    if let Some(missing) = paths.iter().find(|path| !path.is_file()) {
        return Err(format!("there is no file `{}`", missing.display()).into());
    }
    let pair = |[grammar, input]: &[PathBuf; 2]| {
        if grammar.extension().is_none_or(|extension| extension != "g4") {
            return Err(format!("`{}` is not a .g4 grammar", grammar.display()).into());
        }
        Ok(Pair { grammar: std::path::absolute(grammar)?, input: input.clone() })
    };
    pairs.iter().map(pair).collect()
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
