//! How fast `lexgen tokens` is as a whole process, beside `grep -ob`.

mod drain;
mod grep;

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::columns::{compared, labels, print_no_input};
use crate::metadata::Metadata;
use crate::options::Options;
use crate::{Result, inputs};
use drain::Run;

pub fn run(options: &Options, metadata: &Metadata) -> Result<()> {
    let program = options.lexgen.as_ref().ok_or("command needs `--lexgen PATH`")?;
    let folder = metadata.target_folder()?.join("command");
    fs::create_dir_all(&folder)?;
    println!(
        "Whole processes writing to a pipe, in MB/s of input and relative to grep, best of {} rounds\n",
        options.rounds
    );
    print_row(
        &labels("grammar", "input"),
        "MB",
        ["grep -obE", "lines", "lexgen tokens", "lines"].map(String::from),
    );

    for grammar in options.grammars.iter().filter(|grammar| grammar.in_overall_mean) {
        let own_rules = folder.join(grammar.name).with_extension("rs");
        fs::write(&own_rules, grammar.rust_file)?;
        let inputs = inputs::load(grammar.language, &options.files, metadata)?;
        if inputs.is_empty() {
            print_no_input(grammar.name);
        }
        for input in inputs {
            // A default input may be several files joined.
            let path = folder.join("input");
            fs::write(&path, input.text.as_str())?;
            let rules = options.rules.as_ref().unwrap_or(&own_rules);
            let [grep, lexgen] = race(
                [grep::command(grammar.language, &path), tokens(program, rules, &path)],
                options.rounds,
            )?;
            let speed = |run: &Run| input.megabytes() / run.time.as_secs_f64();
            let cells = [
                format!("{:.1}", speed(&grep)),
                grep.lines.to_string(),
                compared(speed(&lexgen), speed(&grep)),
                lexgen.lines.to_string(),
            ];
            print_row(
                &labels(grammar.name, &input.name),
                &format!("{:.1}", input.megabytes()),
                cells,
            );
        }
    }
    Ok(())
}

fn tokens(program: &Path, rules: &Path, input: &Path) -> Command {
    let mut command = Command::new(program);
    command.arg("tokens").args([rules, input]).args(["--format", "tsv"]);
    command
}

/// The best run of each. They take turns, so that a change in the machine's load hits both.
fn race(mut commands: [Command; 2], rounds: u32) -> Result<[Run; 2]> {
    let mut best = [drain::count_lines(&mut commands[0])?, drain::count_lines(&mut commands[1])?];
    for _ in 0..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            best.time = best.time.min(drain::time(command)?);
        }
    }
    Ok(best)
}

fn print_row(labels: &str, size: &str, [grep, grep_lines, lexgen, lexgen_lines]: [String; 4]) {
    println!("{labels} {size:>4} | {grep:>9} {grep_lines:>9} | {lexgen:>13} {lexgen_lines:>9}");
}
