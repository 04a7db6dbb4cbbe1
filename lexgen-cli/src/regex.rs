//! `lexgen regex`.

use std::io::Write;

use automata_core::{CharSet, Dfa, Drawing, Explanation, Limit, Nfa, Regex, Tag, TooLarge};
use lexgen_codegen::diagnostic::printable;

use crate::failure::{Answer, Failure};
use crate::graph::{Stage, Style};
use crate::output::Output;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    question: Question,
    /// The most states that an automaton may have
    #[arg(long, global = true, value_name = "N", default_value_t = Limit::default().max_states())]
    max_states: usize,
    /// The most characters that a printed regex may have
    #[arg(long, global = true, value_name = "N", default_value_t = 10_000)]
    max_length: usize,
}

#[derive(clap::Args)]
struct One {
    /// A regex, in the syntax of the regex crate, that matches whole words
    #[arg(allow_hyphen_values = true)]
    a: String,
}

#[derive(clap::Args)]
struct Two {
    #[command(flatten)]
    first: One,
    /// Another
    #[arg(allow_hyphen_values = true)]
    b: String,
}

#[derive(clap::Subcommand)]
enum Question {
    /// Tells whether A and B match the same words; if not, shows a shortest one that differs
    Equiv(Two),
    /// Tells whether B matches all that A does; if not, shows a shortest word that it lacks
    Subset(Two),
    /// Prints a regex for the words of both A and B
    Intersect(Two),
    /// Prints a regex for the words of A that B lacks
    Minus(Two),
    /// Prints a regex for the words that A lacks
    Complement {
        #[command(flatten)]
        regex: One,
        /// The characters that words are made of, as a class
        #[arg(long, value_name = "CLASS", default_value = "(?s).")]
        alphabet: String,
    },
    /// Prints the size of the minimal DFA, the dead state not counted
    States(One),
    /// Prints the number of words of one length
    Count {
        #[command(flatten)]
        regex: One,
        /// The length, in characters
        #[arg(long, value_name = "N")]
        length: usize,
    },
    /// Prints the first words in order of length, one on each line
    Sample {
        #[command(flatten)]
        regex: One,
        /// How many
        #[arg(long, value_name = "N", default_value_t = 10)]
        count: usize,
    },
    /// Prints the numbered expression, its initials and followers, and the DFA's table
    Explain(One),
    /// Draws an automaton
    Graph {
        #[command(flatten)]
        regex: One,
        #[command(flatten)]
        style: Style,
    },
    /// Prints a right-linear grammar
    Grammar(One),
}

impl From<TooLarge> for Failure {
    fn from(error: TooLarge) -> Self {
        Self::Other(format!("{error}; `--max-states` raises it"))
    }
}

fn parse(pattern: &str) -> Result<Regex, Failure> {
    Regex::parse(pattern).map_err(|error| {
        Failure::Other(error.to_string().lines().map(printable).collect::<Vec<_>>().join("\n"))
    })
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let limit = Limit::states(arguments.max_states);
    let minimal = |pattern: &str| Ok::<_, Failure>(Dfa::from_regex(&parse(pattern)?, limit)?);
    let both = |two: &Two| Ok::<_, Failure>((minimal(&two.first.a)?, minimal(&two.b)?));
    let as_regex = |dfa: Dfa| match dfa.to_regex(arguments.max_length) {
        Ok(regex) => Ok(regex.to_string()),
        Err(error) => Err(Failure::Other(format!("{error}; see `--max-length`"))),
    };
    let line = match &arguments.question {
        Question::Equiv(two) | Question::Subset(two) => {
            let (a, b) = both(two)?;
            let (witness, yes) = match arguments.question {
                Question::Equiv(_) => {
                    (a.distinguishing_word(&b, limit)?, "they match the same words")
                }
                _ => (a.word_not_in(&b, limit)?, "the second matches every word of the first"),
            };
            let Some(word) = witness else {
                return Ok(writeln!(out, "yes: {yes}").map(|()| Answer::Yes)?);
            };
            writeln!(
                out,
                "no: only the {} matches {word:?}",
                if a.accepts(&word) { "first" } else { "second" }
            )?;
            return Ok(Answer::No);
        }
        Question::Intersect(two) => {
            both(two).and_then(|(a, b)| as_regex(a.intersection(&b, limit)?))?
        }
        Question::Minus(two) => both(two).and_then(|(a, b)| as_regex(a.difference(&b, limit)?))?,
        Question::Complement { regex, alphabet } => {
            as_regex(minimal(&regex.a)?.complement(&class(&minimal(alphabet)?)?, limit)?)?
        }
        Question::States(regex) => minimal(&regex.a)?.state_count().to_string(),
        Question::Count { regex, length } => {
            minimal(&regex.a)?.count_words(*length, limit)?.to_string()
        }
        Question::Sample { regex, count } => {
            for word in minimal(&regex.a)?.words().take(*count) {
                writeln!(out, "{}", printable(&word.replace('\\', r"\\")))?;
                if out.is_closed() {
                    break;
                }
            }
            return Ok(Answer::Yes);
        }
        Question::Explain(regex) => Explanation::new(&parse(&regex.a)?, limit)?.to_string(),
        Question::Graph { regex, style } => {
            return style.write(&drawing(&parse(&regex.a)?, style.stage, limit)?, out);
        }
        Question::Grammar(regex) => minimal(&regex.a)?.to_grammar().to_string(),
    };
    writeln!(out, "{}", line.trim_end_matches('\n'))?;
    Ok(Answer::Yes)
}

fn class(dfa: &Dfa) -> Result<CharSet, Failure> {
    match &dfa.arcs()[..] {
        [(from, set, to)] if from != to && !dfa.accepts("") => Ok(set.clone()),
        _ => Err(Failure::Other("`--alphabet` takes a class of characters, such as `[ab]`".into())),
    }
}

fn drawing(regex: &Regex, stage: Stage, limit: Limit) -> Result<Drawing, TooLarge> {
    let (nfa, no_name) = (Nfa::thompson(regex, Tag::default(), limit)?, |_| String::new());
    Ok(match stage {
        Stage::Nfa => Drawing::of_nfa(&nfa, no_name),
        Stage::Dfa => Drawing::of_dfa(&Dfa::berry_sethi(&nfa, limit)?, no_name),
        Stage::Minimal => Drawing::of_dfa(&Dfa::berry_sethi(&nfa, limit)?.minimize(), no_name),
    })
}
