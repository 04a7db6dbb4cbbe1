//! Texts on which the other threads of `par_tokenize` can only guess wrong.

use super::measure::race;
use crate::Result;
use crate::columns::labels;
use crate::grammars::Language;
use crate::inputs::megabytes;
use crate::options::Options;

const BYTES: usize = 8_000_000;
const CODE: &str = "    if (count < limit) { total += weigh(items[count++], 42); }\n";

struct Case {
    name: &'static str,
    language: Language,
    text: fn() -> String,
}

const CASES: [Case; 3] = [
    Case { name: "one huge comment", language: Language::C, text: comment },
    // The threads are at work by the time the comment opens.
    Case {
        name: "a huge comment after 100 KB of code",
        language: Language::C,
        text: || repeated(CODE, 100_000) + &comment() + CODE,
    },
    // Every line starts inside a string, so a guess takes code for strings and strings for code.
    Case {
        name: "quotes that mislead every guess",
        language: Language::Rust,
        text: || repeated("let sum = add(left, \"one + two\nthree + four\", 42); ", BYTES),
    },
];

fn comment() -> String {
    format!("/*\n{}*/\n", repeated(CODE, BYTES))
}

fn repeated(part: &str, bytes: usize) -> String {
    part.repeat(bytes / part.len())
}

pub fn run(options: &Options) -> Result<()> {
    println!("\nWorst cases, in MB/s, and the time of par_tokenize relative to one thread's\n");
    print_row(
        &labels("grammar", "input"),
        ["MB", "tokenize", "par_tokenize", "time"].map(String::from),
    );
    for grammar in options.grammars {
        let Some(fillers) = &grammar.fillers else { continue };
        for case in CASES.iter().filter(|case| case.language == grammar.language) {
            let (text, ways) = ((case.text)(), [fillers.tokenize, fillers.par_tokenize]);
            let [alone, parallel] = race(ways, grammar.lexgen.kinds, &[&text], options.rounds)
                .map_err(|error| format!("{}: {error}", case.name))?;
            let cells = [
                format!("{:.1}", megabytes(&text)),
                format!("{alone:.0}"),
                format!("{parallel:.0}"),
                format!("{:.2}x", alone / parallel),
            ];
            print_row(&labels(grammar.name, case.name), cells);
        }
    }
    Ok(())
}

fn print_row(labels: &str, [size, alone, parallel, time]: [String; 4]) {
    println!("{labels} {size:>4} | {alone:>8} {parallel:>12} {time:>6}");
}
