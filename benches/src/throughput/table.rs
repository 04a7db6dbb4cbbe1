//! Prints the throughput table, a row at a time.

use baselines::HAS_RE2C;

use super::inputs::Input;
use super::measure::{Measurement, Speed, Speeds};

const GRAMMAR_WIDTH: usize = 8;
const INPUT_WIDTH: usize = 36;

pub fn print_header() {
    let re2c = if HAS_RE2C { "re2c" } else { "" };
    let engines = cells("logos", "lexgen", re2c);
    println!();
    print_row("", "", "", "", "plain loop", "next() behind a call");
    print_row("grammar", "input", "MB", "errors", &engines, &engines);
}

pub fn print_input(grammar: &str, input: &Input, measurement: &Measurement) {
    let size = format!("{:.1}", input.megabytes());
    let errors = measurement.errors.to_string();
    let [plain_loop, behind_call] = speed_cells(&measurement.speeds);
    print_row(grammar, &input.name, &size, &errors, &plain_loop, &behind_call);
}

pub fn print_mean(grammar: &str, label: &str, mean: &Speeds) {
    let [plain_loop, behind_call] = speed_cells(mean);
    print_row(grammar, label, "", "", &plain_loop, &behind_call);
}

pub fn print_note(grammar: &str, note: &str) {
    println!("{grammar:GRAMMAR_WIDTH$} {note}");
}

fn speed_cells(speeds: &Speeds) -> [String; 2] {
    let ways: [fn(Speed) -> f64; 2] = [|speed| speed.plain_loop, |speed| speed.behind_call];
    ways.map(|way| {
        let logos = way(speeds.logos);
        let compared = |speed| format!("{:.0} {:.2}x", way(speed), way(speed) / logos);
        let re2c = speeds.re2c.map(compared).unwrap_or_default();
        cells(&format!("{logos:.0}"), &compared(speeds.lexgen), &re2c)
    })
}

fn cells(logos: &str, lexgen: &str, re2c: &str) -> String {
    format!("{logos:>5} {lexgen:>11} {re2c:>11}").trim_end().to_owned()
}

fn print_row(
    grammar: &str,
    input: &str,
    size: &str,
    errors: &str,
    plain_loop: &str,
    behind_call: &str,
) {
    let width = if HAS_RE2C { 29 } else { 17 };
    println!(
        "{grammar:GRAMMAR_WIDTH$} {input:INPUT_WIDTH$} {size:>4} {errors:>6} | {plain_loop:width$} | {behind_call}"
    );
}
