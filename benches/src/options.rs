//! The command line.

use std::env;
use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::time::Duration;

use crate::Result;
use crate::grammars::{GRAMMARS, Grammar, Language};

pub const USAGE: &str = "\
usage: lexgen-benches [throughput|bulk|build-time] [OPTION...] [FILE...]
       lexgen-benches command --lexgen PATH [OPTION...] [FILE...]
       lexgen-benches antlr [OPTION...] GRAMMAR.g4 INPUT [GRAMMAR.g4 INPUT...]

Without a verb, throughput and build-time both run.

throughput (a token at a time), bulk (into arrays):
  FILE...               .c, .h, .rs, .json, .sql, .py or .js files, in place of that language's
                        default inputs
  --grammar NAME        run only c, c-str, rust, json, sql, python or javascript
  --rounds N            report the best of N rounds [default: 25; for command, 5]

command (`lexgen tokens --format tsv` beside `grep -obE`):
  --lexgen PATH         a release build of the command
  --rules PATH          a .g4 or .rs file to use in place of the benchmark's; needs --grammar
  FILE..., --grammar NAME, --rounds N  as above

build-time:
  --time-limit SECONDS  stop a build that takes longer [default: 300]

antlr (needs java and javac on PATH):
  GRAMMAR.g4 INPUT      a grammar without embedded code, and a UTF-8 file it lexes without errors
  --antlr-jar PATH      the complete jar of ANTLR 4.13.2 [default: $ANTLR_JAR]
  --rounds N, --time-limit SECONDS  as above";

#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
    Throughput,
    Bulk,
    Command,
    BuildTime,
    Antlr,
}

impl Verb {
    fn named(word: &str) -> Option<&'static [Self]> {
        match word {
            "throughput" => Some(&[Self::Throughput]),
            "bulk" => Some(&[Self::Bulk]),
            "command" => Some(&[Self::Command]),
            "build-time" => Some(&[Self::BuildTime]),
            "antlr" => Some(&[Self::Antlr]),
            _ => None,
        }
    }

    fn takes_files(self) -> bool {
        matches!(self, Self::Throughput | Self::Bulk | Self::Command)
    }

    fn takes(self, option: &str) -> bool {
        match option {
            "--grammar" => self.takes_files(),
            "--rounds" => self != Self::BuildTime,
            "--time-limit" => matches!(self, Self::BuildTime | Self::Antlr),
            "--lexgen" | "--rules" => self == Self::Command,
            "--antlr-jar" => self == Self::Antlr,
            _ => true,
        }
    }
}

pub struct Options {
    pub help: bool,
    pub verbs: &'static [Verb],
    pub grammars: &'static [Grammar],
    pub files: Vec<(Language, PathBuf)>,
    pub rounds: u32,
    pub time_limit: Duration,
    pub lexgen: Option<PathBuf>,
    pub rules: Option<PathBuf>,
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
        let named = arguments.peek().and_then(|first| Verb::named(first.to_str()?));
        arguments.next_if(|_| named.is_some());
        let verbs = named.unwrap_or(&[Verb::Throughput, Verb::BuildTime]);
        let mut options = Self {
            help: false,
            verbs,
            grammars: &GRAMMARS,
            files: Vec::new(),
            rounds: if verbs == [Verb::Command] { 5 } else { 25 },
            time_limit: Duration::from_mins(5),
            lexgen: None,
            rules: None,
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
                _ if Verb::named(word).is_some() => {
                    return Err(format!("the verb `{word}` must be the first argument").into());
                }
                _ if !verbs.iter().any(|verb| verb.takes(word)) => {
                    return Err(format!("{word} does not apply to this verb").into());
                }
                "--time-limit" => {
                    options.time_limit = Duration::from_secs(positive(word, &value()?)?.into());
                }
                "--grammar" => options.grammars = grammar(&value()?)?,
                "--rounds" => options.rounds = positive(word, &value()?)?,
                "--lexgen" => options.lexgen = Some(value()?.into()),
                "--rules" => options.rules = Some(value()?.into()),
                "--antlr-jar" => options.antlr_jar = Some(value()?.into()),
                _ if word.starts_with('-') => return Err(format!("unknown option `{word}`").into()),
                _ if verbs == [Verb::Antlr] => unpaired.push(PathBuf::from(&argument)),
                _ if verbs.iter().any(|verb| verb.takes_files()) => {
                    options.files.push(file(PathBuf::from(&argument))?);
                }
                _ => return Err(format!("build-time takes no files, but got `{word}`").into()),
            }
        }
        if options.rules.is_some() && options.grammars.len() > 1 {
            return Err("--rules needs --grammar, which says whose inputs to lex".into());
        }
        if verbs == [Verb::Antlr] && !options.help {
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
